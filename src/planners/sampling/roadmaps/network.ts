import type { Domain, Steps } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { findRoute } from "../../../structures/graph-search.ts";
import { Components } from "./components.ts";
import { Graph, type Link } from "./graph.ts";

/** Which neighbours a new node is offered to. */
export interface Wiring {
  readonly count: number;
  readonly radius: number;
  /** An edge is not tried if the graph already leads between its ends in less than this many times its length. */
  readonly stretch: number;
}

export interface NetworkOptions {
  /** What an edge must pass to be added. */
  readonly test: "none" | "sparse" | "proof";
  readonly base?: Graph;
  /** By default a motion's length. */
  readonly cost?: (from: State, to: State) => number;
}

const EDGES_PER_STEP = 16;

/** A roadmap under construction: a graph, the tests that admit its edges, and its components. */
export class Network {
  readonly graph: Graph;
  /** The node that `components.reaches` starts from. */
  protected source: number | undefined = undefined;
  /** Of the nodes that have been tested. Those of the base may be in collision, whatever it claims. */
  private readonly free = new Map<number, boolean>();
  private known: Components | undefined = undefined;

  constructor(
    readonly domain: Domain,
    private readonly options: NetworkOptions,
  ) {
    this.graph = new Graph(domain.space, domain.directed, options.base);
  }

  /** Found when first needed, since it takes a pass over the whole graph. */
  get components(): Components {
    this.known ??= new Components(this.graph, this.source);
    return this.known;
  }

  /** Precondition: the state is free. */
  add(state: State): number {
    const node = this.graph.add(state);
    this.known?.added(node);
    return node;
  }

  /** Adds a free state, and edges to its neighbours. Adds nothing if the state is a node already. */
  *insert(state: State, wiring: Wiring): Steps<number | undefined> {
    const neighbours = this.graph.near(state, wiring.count, wiring.radius);
    if (neighbours.length > 0 && this.graph.distance(neighbours[0], state) === 0) return undefined;
    const node = this.add(state);
    yield* this.connect(node, neighbours, wiring.stretch);
    return node;
  }

  /** Tries the edges between a node and some others, in both directions where the two differ. */
  *connect(node: number, others: readonly number[], stretch = 0): Steps {
    const { graph } = this;
    const state = graph.state(node);
    for (const [tried, other] of others.entries()) {
      if (tried % EDGES_PER_STEP === EDGES_PER_STEP - 1) yield;
      if (other === node || (stretch === Infinity && this.components.together(node, other))) continue;
      const there = graph.state(other);
      // Only a motion that leaves the other node needs it to be free.
      if (graph.directed && !this.isFree(other)) continue;
      for (const outward of graph.directed ? [true, false] : [true]) {
        const [from, to, a, b] = outward ? [node, other, state, there] : [other, node, there, state];
        if (graph.linkBetween(from, to)) continue;
        if (stretch > 0 && stretch < Infinity && (yield* this.hasDetour(from, to, stretch))) continue;
        if (this.admits(a, b)) this.join(from, to, this.options.test === "none");
      }
    }
  }

  /** Whether a motion from a free state may become an edge. */
  admits(from: State, to: State): boolean {
    const { checker } = this.domain;
    const { test } = this.options;
    return test === "none" || (checker.looksFree(from, to) && (test === "sparse" || checker.certify(from, to)));
  }

  join(from: number, to: number, untested = false): void {
    const { graph } = this;
    const end = graph.state(to);
    graph.join(from, to, this.options.cost?.(graph.state(from), end) ?? graph.distance(from, end), untested);
    this.known?.joined(from, to);
  }

  /** A node that is not free loses its links, so that no route leads through it. */
  isFree(node: number): boolean {
    const { graph } = this;
    if (node >= graph.first) return true;
    const free = this.free.get(node) ?? this.domain.checker.isFree(graph.state(node));
    this.free.set(node, free);
    if (!free) for (const link of [...graph.linksFrom(node)]) this.cut(link);
    return free;
  }

  protected cut(link: Link): void {
    this.graph.cut(link);
    this.known = undefined;
  }

  /** The test of useful cycles (Nieuwenhuisen and Overmars, 2004). */
  private *hasDetour(from: number, to: number, stretch: number): Steps<boolean> {
    const { graph } = this;
    if (!graph.directed && !this.components.together(from, to)) return false;
    const end = graph.state(to);
    const route = yield* findRoute({
      start: from,
      isGoal: (node) => node === to,
      arcsFrom: (node) => graph.linksFrom(node),
      estimate: (node) => graph.distance(node, end),
      bound: stretch * graph.distance(from, end),
    });
    return route !== undefined;
  }
}
