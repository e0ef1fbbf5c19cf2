import type { Vec2 } from "../../../geometry/polygon.ts";
import type { Curve } from "../../../planning/trace.ts";
import { type Arc, lengthOf, type Place, pieceOf, placesOn, shareWhere } from "./arc.ts";

export interface Node extends Place {
  readonly id: number;
}

/** An arc between two nodes. */
export interface Link extends Arc {
  readonly from: Node;
  readonly to: Node;
  readonly length: number;
  /** The least clearance along it. */
  readonly width: number;
  /** The link that came before it at each end. */
  readonly beforeFrom: Link | undefined;
  readonly beforeTo: Link | undefined;
}

/** The nodes of a query's start and goals, and the roadmap that joins them to a diagram. */
export interface Entered {
  readonly roadmap: Roadmap;
  readonly start: Node;
  readonly goals: readonly Node[];
}

export interface Diagram {
  readonly roadmap: Roadmap;
  enter(start: Vec2, goals: readonly Vec2[]): Entered;
}

/** Nodes and links. A query adds its own to a roadmap that extends the diagram's, which stays as it is. */
export class Roadmap {
  readonly links: Link[] = [];
  private readonly nodes: Node[] = [];
  private readonly firstId: number;
  private readonly latest: (Link | undefined)[] = [];

  constructor(private readonly base?: Roadmap) {
    this.firstId = base?.nodeCount ?? 0;
  }

  get nodeCount(): number {
    return this.firstId + this.nodes.length;
  }

  node(id: number): Node {
    return this.base && id < this.firstId ? this.base.node(id) : this.nodes[id - this.firstId];
  }

  add(point: Vec2, clearance: number): Node {
    if (!this.base) this.latest.push(undefined);
    const node = { point, clearance, id: this.nodeCount };
    this.nodes.push(node);
    return node;
  }

  /** By default the link is narrowest at an end. */
  join(from: Node, to: Node, shape?: Partial<Arc>, width = Math.min(from.clearance, to.clearance)): Link {
    const { corner, parabola } = shape ?? {};
    const length = lengthOf({ from, to, corner, parabola });
    const [beforeFrom, beforeTo] = [this.latestAt(from.id), this.latestAt(to.id)];
    const link = { from, to, corner, parabola, length, width, beforeFrom, beforeTo };
    this.latest[from.id] = link;
    this.latest[to.id] = link;
    this.links.push(link);
    return link;
  }

  linksAt(id: number): Link[] {
    const links: Link[] = [];
    for (let link = this.latestAt(id); link; link = link.from.id === id ? link.beforeFrom : link.beforeTo)
      links.push(link);
    return links;
  }

  /** The parts of the links that have at least this clearance. Those with no length are left out. */
  curves(least: number): Curve[] {
    return this.links.flatMap((link) => {
      const { from, to } = link;
      const widest = Math.max(from.clearance, to.clearance);
      if (widest <= least || link.length <= 1e-12 * widest) return [];
      const cut = (): number => shareWhere(link, ({ clearance }) => clearance - least);
      const places = placesOn(pieceOf(link, from.clearance < least ? cut() : 0, to.clearance < least ? cut() : 1));
      return { points: places.map(({ point }) => [...point]), clearances: places.map(({ clearance }) => clearance) };
    });
  }

  private latestAt(id: number): Link | undefined {
    return this.latest[id] ?? this.base?.latest[id];
  }
}

export function otherEnd(link: Link, id: number): Node {
  return link.from.id === id ? link.to : link.from;
}
