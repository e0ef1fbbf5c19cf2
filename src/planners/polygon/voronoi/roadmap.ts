import type { Vec2 } from "../../../geometry/polygon.ts";
import type { Curve } from "../../../planning/trace.ts";
import type { Arc as GraphArc } from "../../../structures/graph-search.ts";
import { type Arc, lengthOf, type Place, pieceOf, placesOn, type Shape, shareWhere } from "./arc.ts";

/** A link, taken in one direction. Its cost is its length. */
export interface Step extends GraphArc {
  readonly link: number;
  /** The least clearance along it. */
  readonly width: number;
}

/** The nodes of a query's start and goals, and the roadmap that joins them to a diagram. */
export interface Entered {
  readonly roadmap: Roadmap;
  readonly start: number;
  readonly goals: readonly number[];
}

export interface Diagram {
  readonly roadmap: Roadmap;
  enter(start: Vec2, goals: readonly Vec2[]): Entered;
}

const NONE = -1;

/**
 * Numbered nodes, and links between them, in flat lists of numbers. A query adds its own to a roadmap that extends
 * the diagram's, which stays as it is.
 */
export class Roadmap {
  private readonly firstNode: number;
  private readonly firstLink: number;
  /** Of each node: x, y and the clearance. */
  private readonly places: number[] = [];
  /** Of each link: the length and the width. */
  private readonly measures: number[] = [];
  /** Link i has the ends 2i and 2i + 1. Each is at a node, and leads to the end that came to that node before it. */
  private readonly nodes: number[] = [];
  private readonly earlier: number[] = [];
  private readonly latest: number[] = [];

  /** `shapeOf` counts from the first link that is not the base's. */
  constructor(
    private readonly shapeOf: (link: number) => Shape,
    private readonly base?: Roadmap,
  ) {
    this.firstNode = base?.nodeCount ?? 0;
    this.firstLink = base?.linkCount ?? 0;
  }

  get nodeCount(): number {
    return this.firstNode + this.places.length / 3;
  }

  get linkCount(): number {
    return this.firstLink + this.nodes.length / 2;
  }

  add(point: Vec2, clearance: number): number {
    if (!this.base) this.latest.push(NONE);
    this.places.push(point[0], point[1], clearance);
    return this.nodeCount - 1;
  }

  /** By default the link is narrowest at an end. Precondition: `shapeOf` knows it. */
  join(from: number, to: number, width?: number): void {
    const { nodes, earlier, latest } = this;
    const end = nodes.push(from, to) - 2;
    earlier.push(latest[from] ?? NONE, latest[to] ?? NONE);
    latest[from] = end;
    latest[to] = end + 1;
    const arc = this.arcOf(this.linkCount - 1);
    this.measures.push(lengthOf(arc), width ?? Math.min(arc.from.clearance, arc.to.clearance));
  }

  placeOf(node: number): Place {
    if (this.base && node < this.firstNode) return this.base.placeOf(node);
    const at = 3 * (node - this.firstNode);
    return { point: [this.places[at], this.places[at + 1]], clearance: this.places[at + 2] };
  }

  /** 0 for the node at which the link begins, and 1 for the other. */
  endOf(link: number, end: 0 | 1): number {
    if (this.base && link < this.firstLink) return this.base.endOf(link, end);
    return this.nodes[2 * (link - this.firstLink) + end];
  }

  arcOf(link: number): Arc {
    if (this.base && link < this.firstLink) return this.base.arcOf(link);
    const { corner, parabola } = this.shapeOf(link - this.firstLink);
    return { from: this.placeOf(this.endOf(link, 0)), to: this.placeOf(this.endOf(link, 1)), corner, parabola };
  }

  stepsFrom(node: number): Step[] {
    const { nodes, measures } = this;
    const steps = this.base && node < this.firstNode ? this.base.stepsFrom(node) : [];
    for (let end = this.latest[node] ?? NONE; end !== NONE; end = this.earlier[end]) {
      const link = this.firstLink + (end >> 1);
      steps.push({ from: node, to: nodes[end ^ 1], cost: measures[end & ~1], link, width: measures[end | 1] });
    }
    return steps;
  }

  /** The parts of the links that have at least this clearance. Those with no length are left out. */
  curves(least: number): Curve[] {
    const curves: Curve[] = [];
    for (let link = 0; link < this.linkCount; link++) {
      const arc = this.arcOf(link);
      const [first, last] = [arc.from.clearance, arc.to.clearance];
      if (Math.max(first, last) <= least || lengthOf(arc) <= 1e-12 * first) continue;
      const cut = (): number => shareWhere(arc, ({ clearance }) => clearance - least);
      const places = placesOn(pieceOf(arc, first < least ? cut() : 0, last < least ? cut() : 1));
      curves.push({ points: places.map(({ point }) => [...point]), clearances: places.map((at) => at.clearance) });
    }
    return curves;
  }
}
