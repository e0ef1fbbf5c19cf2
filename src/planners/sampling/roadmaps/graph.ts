import { InputError } from "../../../errors/input-error.ts";
import type { Edge } from "../../../planning/search.ts";
import type { Space, State } from "../../../spaces/space.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import type { Arc } from "../../../structures/graph-search.ts";
import type { NearestNeighbours } from "../../../structures/nearest-neighbours.ts";

/** One direction of an edge. */
export interface Link extends Arc {
  /** No test has been made of its motion. Never so in a saved roadmap. */
  untested: boolean;
}

/** A state that its space would move by less than this share of each number counts as one of the space's own. */
const ROUNDING = 1e-9;

/**
 * States and the edges between them. It may lie over a `base`, whose nodes keep their numbers and come first. The base
 * is never changed: a node's list of links is copied when the first change to it is made.
 */
export class Graph {
  /** The number of the first node that is not the base's. */
  readonly first: number;
  private readonly index: NearestNeighbours;
  private readonly links: Link[][] = [];
  private readonly changed = new Map<number, Link[]>();
  private readonly scratch: State;

  constructor(
    readonly space: Space,
    readonly directed: boolean,
    private readonly base?: Graph,
  ) {
    this.first = base?.size ?? 0;
    this.index = space.newIndex();
    this.scratch = space.newState();
  }

  get size(): number {
    return this.first + this.links.length;
  }

  add(state: State): number {
    this.links.push([]);
    return this.first + this.index.add(state);
  }

  /** A new copy, which lies in this graph's space even if the base was made for another. */
  state(node: number): State {
    const state = this.read(node, this.space.newState());
    return node < this.first ? confine(this.space, state) : state;
  }

  distance(node: number, state: State): number {
    return this.space.distance(this.read(node, this.scratch), state);
  }

  /** The `count` nearest nodes within `radius`, nearest first. */
  near(state: State, count: number, radius: number): number[] {
    const own = this.links.length > 0 ? this.index.near(state, count, radius) : [];
    if (!this.base) return own;
    return [...this.base.near(state, count, radius), ...own.map((node) => this.first + node)]
      .map((node) => ({ node, distance: this.distance(node, state) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, count)
      .map(({ node }) => node);
  }

  linksFrom(node: number): readonly Link[] {
    if (node >= this.first) return this.links[node - this.first];
    return this.changed.get(node) ?? (this.base as Graph).linksFrom(node);
  }

  linkBetween(from: number, to: number): Link | undefined {
    return this.linksFrom(from).find((link) => link.to === to);
  }

  /** Adds an edge, which runs both ways unless the graph is directed. */
  join(from: number, to: number, cost: number, untested = false): void {
    this.editable(from).push({ from, to, cost, untested });
    if (!this.directed) this.editable(to).push({ from: to, to: from, cost, untested });
  }

  cut({ from, to }: Link): void {
    this.unlink(from, to);
    if (!this.directed) this.unlink(to, from);
  }

  /** Each edge once. */
  *edges(): Generator<Link> {
    for (let node = 0; node < this.size; node++) {
      for (const link of this.linksFrom(node)) if (this.directed || link.from < link.to) yield link;
    }
  }

  *motions(): Generator<Edge> {
    for (const { from, to } of this.edges()) yield [this.state(from), this.state(to)];
  }

  /** As stored. */
  read(node: number, out: State): State {
    if (node < this.first) return (this.base as Graph).read(node, out);
    this.index.read(node - this.first, out);
    return out;
  }

  private unlink(from: number, to: number): void {
    const links = this.editable(from);
    const place = links.findIndex((link) => link.to === to);
    if (place >= 0) links.splice(place, 1);
  }

  private editable(node: number): Link[] {
    if (node >= this.first) return this.links[node - this.first];
    return getOrMake(this.changed, node, () => [...this.linksFrom(node)]);
  }
}

/**
 * The state itself, or else one within the space's limits and with a unit quaternion. A checker tests neither, and a
 * stored state may come from an edited file or from wider bounds.
 */
export function confine(space: Space, state: State): State {
  const confined = space.newState();
  const inside = space.offset(state, new Float64Array(space.degrees), confined);
  for (const at of space.quaternions ?? []) {
    const norm = Math.hypot(...confined.subarray(at, at + 4));
    for (let i = at; i < at + 4; i++) confined[i] /= norm;
  }
  if (!confined.every(Number.isFinite)) throw new InputError("the roadmap is damaged: a state is not of this space");
  const same = confined.every((value, i) => Math.abs(value - state[i]) <= ROUNDING * Math.abs(value));
  return inside && same ? state : confined;
}
