import type { Ceiling } from "../../collision/molecules/ceiling.ts";
import type { Edge } from "../../planning/search.ts";
import type { Path, State } from "../../spaces/space.ts";
import { findRoute } from "../../structures/graph-search.ts";
import type { NearestNeighbours } from "../../structures/nearest-neighbours.ts";

/** How far apart the energies of a motion are taken: in ångströms, and for a small molecule as a share of its space's extent. */
const [SPACING, SPACING_SHARE] = [0.2, 0.04];
/** The weight of an ångström, which settles the choice among level ways. */
const PER_LENGTH = 0.1;

/** Weighs motions by how unlikely they are. */
export class Scales {
  private readonly state: State;

  /** `warmth` is kT, in kcal/mol. */
  constructor(
    readonly ceiling: Ceiling,
    private readonly warmth: number,
  ) {
    this.state = ceiling.space.newState();
  }

  /** The energies at even steps along a motion, without its ends. Nothing if one is above the ceiling. */
  profile(from: State, to: State, spacing: number = SPACING): number[] | undefined {
    const { ceiling, state } = this;
    const steps = Math.ceil(ceiling.space.distance(from, to) / Math.min(spacing, SPACING_SHARE * ceiling.space.extent));
    const energies: number[] = [];
    for (let k = 1; k < steps; k++) {
      ceiling.space.interpolate(from, to, k / steps, state);
      energies.push(ceiling.landscape.energy(state));
      if (!ceiling.admits(energies[k - 1])) return undefined;
    }
    return energies;
  }

  /** The sum of −log P over the steps, where P is Metropolis's: 1 downhill, and exp(−ΔE / kT) uphill (Amato and Song, 2002). */
  weigh(energies: readonly number[], length: number): number {
    let climb = 0;
    for (let k = 1; k < energies.length; k++) climb += Math.max(0, energies[k] - energies[k - 1]);
    return climb / this.warmth + PER_LENGTH * length;
  }
}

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

  constructor(private readonly scales: Scales) {
    this.index = scales.ceiling.space.newIndex();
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
  *lightestPath(isGoal: (node: number) => boolean): Generator<undefined, Path | undefined, void> {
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
    const profile = link.known === "guessed" && this.scales.profile(from, to);
    if (profile) this.weigh(link, profile, "weighed");
    else if (link.known === "weighed" && !this.scales.ceiling.breachAlong(from, to))
      link.known = link.back.known = "proven";
    else link.cost = link.back.cost = Infinity;
  }

  private weigh(link: Link, profile: readonly number[], known: Link["known"]): void {
    const { scales, states } = this;
    const energies = [this.energies[link.from], ...profile, this.energies[link.to]];
    const length = scales.ceiling.space.distance(states[link.from], states[link.to]);
    link.cost = scales.weigh(energies, length);
    link.back.cost = scales.weigh(energies.reverse(), length);
    link.known = link.back.known = known;
  }
}
