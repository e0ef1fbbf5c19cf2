import type { Edge, Steps } from "../../planning/search.ts";
import type { Path, State } from "../../spaces/space.ts";
import { findRoute } from "../../structures/graph-search.ts";
import type { NearestNeighbours } from "../../structures/nearest-neighbours.ts";
import type { Weigher } from "./weigher.ts";

interface Link {
  readonly from: number;
  readonly to: number;
  /** Until it is weighed, the least that the energies of its ends allow. Infinite once it has failed. */
  cost: number;
  known: "guessed" | "weighed" | "proven";
  back: Link;
}

/** A roadmap of conformations. A link is weighed, and then proven, only when the lightest route takes it. */
export class EnergyGraph {
  readonly states: State[] = [];
  readonly energies: number[] = [];
  readonly index: NearestNeighbours;
  private readonly links: Link[][] = [];

  constructor(private readonly weigher: Weigher) {
    this.index = weigher.ceiling.space.newIndex();
  }

  add(state: State, energy: number): number {
    this.states.push(state.slice());
    this.energies.push(energy);
    this.links.push([]);
    return this.index.add(state);
  }

  /** `profile` is that of the motion, if it has been taken. */
  join(from: number, to: number, profile?: readonly number[]): void {
    const link = { from, to } as Link;
    link.back = { from: to, to: from, back: link } as Link;
    this.weigh(link, profile ?? [], profile ? "weighed" : "guessed");
    this.links[from].push(link);
    this.links[to].push(link.back);
  }

  /** The lightest path from node 0 to a goal that can be proven, if there is one. */
  *lightestPath(isGoal: (node: number) => boolean): Steps<Path | undefined> {
    const { states, links } = this;
    for (;;) {
      const route = yield* findRoute({ start: 0, isGoal, arcsFrom: (node) => links[node] });
      if (!route) return undefined;
      const guessed = route.arcs.filter(({ known }) => known === "guessed");
      for (const link of guessed.length > 0 ? guessed : route.arcs.filter(({ known }) => known === "weighed")) {
        this.test(link);
        yield;
      }
      if (route.arcs.every(({ known, cost }) => known === "proven" && cost < Infinity))
        return [states[0], ...route.arcs.map(({ to }) => states[to])];
    }
  }

  /** Which nodes the links that have not failed join to one. */
  reachedFrom(node: number): Set<number> {
    const reached = new Set([node]);
    for (const from of reached) for (const { to, cost } of this.links[from]) if (cost < Infinity) reached.add(to);
    return reached;
  }

  *edges(): Generator<Edge> {
    for (const { from, to, known, cost } of this.links.flat())
      if (from < to && known !== "guessed" && cost < Infinity) yield [this.states[from], this.states[to]];
  }

  private test(link: Link): void {
    const [from, to] = [this.states[link.from], this.states[link.to]];
    const profile = link.known === "guessed" && this.weigher.profile(from, to);
    if (profile) this.weigh(link, profile, "weighed");
    else if (link.known === "weighed" && !this.weigher.ceiling.breachAlong(from, to))
      link.known = link.back.known = "proven";
    else link.cost = link.back.cost = Infinity;
  }

  private weigh(link: Link, profile: readonly number[], known: Link["known"]): void {
    const { weigher, states } = this;
    const energies = [this.energies[link.from], ...profile, this.energies[link.to]];
    const length = weigher.ceiling.space.distance(states[link.from], states[link.to]);
    link.cost = weigher.weigh(energies, length);
    link.back.cost = weigher.weigh(energies.reverse(), length);
    link.known = link.back.known = known;
  }
}
