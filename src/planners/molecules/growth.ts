import type { Ceiling } from "../../collision/molecules/ceiling.ts";
import { turnBetween } from "../../math/quaternion.ts";
import type { Random } from "../../math/random.ts";
import { FloatingSpace, QUATERNION } from "../../spaces/floating-space.ts";
import type { State } from "../../spaces/space.ts";
import type { NearestNeighbours } from "../../structures/nearest-neighbours.ts";
import type { EnergyGraph } from "./energy-graph.ts";
import { Frontier } from "./frontier.ts";
import { Relaxer } from "./relaxer.ts";
import type { Weigher } from "./weigher.ts";

/** The start is under the ceiling, and so is the goal if it is a state. */
export interface EnergyProblem {
  readonly ceiling: Ceiling;
  readonly start: State;
  readonly goal: State | ((state: State) => boolean);
}

export interface GrowthOptions {
  readonly neighbours: number;
  readonly minEnergy: number | undefined;
}

/** The longest step: in ångströms, and for a small molecule as a share of its space's extent. */
const [STRIDE, STRIDE_SHARE] = [1.3, 0.25];
/** In strides: the longest link that is not a step. */
const REACH = 1.15;
const MOST_STEPS = 8;
/** The share of the walks in a pocket that only shift the molecule, and leave the rest to the easing of clashes. */
const SHIFTS = 0.9;
/** How strongly those walks lean away from where their side began. */
const OUTWARD = 0.6;

/** The chance that a sample is kept (Choset et al., 2005): 1 up to `least`, 0 from `most` on, and a straight line between. */
export function acceptance(energy: number, least: number, most: number): number {
  if (energy > most) return 0;
  return energy <= least ? 1 : (most - energy) / (most - least);
}

/** The nodes that are joined to one end. */
interface Side {
  readonly nodes: number[];
  readonly index: NearestNeighbours;
  readonly frontier: Frontier;
}

/**
 * Adds samples to a roadmap. Nearly all of a uniform sample would clash, so each is a step from a node, with its clashes
 * eased. Node 0 is the start, and node 1 the goal if that is a state.
 */
export class Growth {
  readonly goals = new Set<number>();
  /** Links that look passable lead from the start to a goal. */
  joined = false;
  private sides: Side[] = [];
  private turn = 0;
  private readonly least: number;
  private readonly stride: number;
  private readonly relaxer: Relaxer;
  private readonly sample: State;
  private readonly target: State;
  private readonly ahead: Float64Array;

  constructor(
    private readonly problem: EnergyProblem,
    private readonly graph: EnergyGraph,
    private readonly weigher: Weigher,
    private readonly random: Random,
    private readonly options: GrowthOptions,
  ) {
    const { ceiling, start, goal } = problem;
    const { landscape, space } = ceiling;
    for (const end of typeof goal === "function" ? [start] : [start, goal]) graph.add(end, landscape.energy(end));
    if (typeof goal !== "function") this.goals.add(space.distance(start, goal) === 0 ? 0 : 1);
    else if (goal(start)) this.goals.add(0);
    this.least = options.minEnergy ?? Math.min(...graph.energies);
    this.stride = Math.min(STRIDE, STRIDE_SHARE * space.extent);
    this.relaxer = new Relaxer(landscape, space);
    this.sample = space.newState();
    this.target = space.newState();
    this.ahead = new Float64Array(space.degrees);
    this.regroup();
    if (this.goals.has(1)) this.tryLink(0, 1);
  }

  /** Finds anew what is joined to each end, once links have failed. */
  regroup(): void {
    const { goal, ceiling } = this.problem;
    this.joined = false;
    this.sides = (typeof goal === "function" ? [0] : [0, 1]).map((end) => {
      const side = { nodes: [], index: ceiling.space.newIndex(), frontier: new Frontier(this.graph.states[end]) };
      for (const node of this.graph.reachedFrom(end)) this.enrol(side, node);
      return side;
    });
  }

  /** One walk from one side: through a pocket in any direction, or towards a uniform sample, and then towards the other side. */
  grow(): void {
    const { random, sides, target, graph } = this;
    const { space, landscape } = this.problem.ceiling;
    const side = sides[this.turn++ % sides.length];
    let node: number;
    // Where two ends are to be joined, steps towards uniform samples also try out the turns that a pocket never asks for.
    if (landscape.receptor && (sides.length === 1 || random.next() < 0.5)) {
      node = this.walk(side, side.frontier.pick(random), undefined);
    } else {
      space.sample(random, target);
      node = this.walk(side, this.nearest(side, target), target);
    }
    const other = sides.find((one) => one !== side);
    if (!other || node < 0) return;
    const from = this.nearest(other, graph.states[node]);
    const last = Math.max(from, this.walk(other, from, graph.states[node]));
    if (space.distance(graph.states[last], graph.states[node]) < REACH * this.stride) this.tryLink(last, node);
  }

  /** Steps on while the samples are kept. Returns the last new node, or −1. */
  private walk(side: Side, from: number, target: State | undefined): number {
    const { graph, sample, ahead, random, least } = this;
    const { ceiling, goal } = this.problem;
    const { space } = ceiling;
    let node = from;
    for (let k = 0; k < MOST_STEPS; k++) {
      const here = graph.states[node];
      if (target && space.distance(here, target) < this.stride) break;
      if (target) this.aimAt(here, target);
      else if (k === 0) this.aimAway(here, graph.states[side.nodes[0]]);
      const stride = this.stride * random.between(0.3, 1);
      space.offset(
        here,
        ahead.map((share) => stride * share),
        sample,
      );
      const energy = this.relaxer.relax(sample, ahead, least);
      if (!ceiling.admits(energy) || random.next() >= acceptance(energy, least, ceiling.most)) break;
      const profile = this.weigher.profile(here, sample);
      if (!profile) break;
      const near = graph.index.near(sample, this.options.neighbours, REACH * this.stride);
      const added = graph.add(sample, energy);
      graph.join(node, added, profile);
      for (const other of near) if (other !== node) graph.join(other, added);
      this.enrol(side, added);
      if (typeof goal === "function" && goal(sample)) {
        this.goals.add(added);
        this.joined = true;
      }
      node = added;
    }
    return node === from ? -1 : node;
  }

  private aimAt(here: State, target: State): void {
    const { space } = this.problem.ceiling;
    const changes = space.axes.map(({ weight }, i) => weight * space.change(here, target, i));
    if (space instanceof FloatingSpace) {
      const axis = new Float64Array(3);
      const turn = space.rotationWeight * turnBetween(here, target, QUATERNION, axis);
      changes.splice(QUATERNION, 4, ...axis.map((share) => turn * share));
    }
    this.aim(changes);
  }

  private aimAway(here: State, origin: State): void {
    const { ahead, random } = this;
    const shifts = random.next() < SHIFTS;
    const changes = Array.from(ahead, (_, d) => (shifts && d >= QUATERNION ? 0 : random.next() - random.next()));
    const away = [0, 1, 2].map((k) => here[k] - origin[k]);
    for (const [k, change] of away.entries()) changes[k] += (OUTWARD * change) / (Math.hypot(...away) || 1);
    this.aim(changes);
  }

  private aim(changes: readonly number[]): void {
    const length = Math.hypot(...changes);
    this.ahead.set(changes.map((change) => change / length));
  }

  private tryLink(from: number, to: number): void {
    const { graph } = this;
    const profile = this.weigher.profile(graph.states[from], graph.states[to]);
    if (!profile) return;
    graph.join(from, to, profile);
    this.joined = true;
  }

  private nearest({ nodes, index }: Side, state: State): number {
    return nodes[index.nearest(state)];
  }

  private enrol({ nodes, index, frontier }: Side, node: number): void {
    const state = this.graph.states[node];
    nodes.push(node);
    index.add(state);
    if (this.problem.ceiling.landscape.receptor) frontier.add(node, state);
  }
}
