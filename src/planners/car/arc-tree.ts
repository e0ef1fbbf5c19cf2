import type { Road } from "../../planning/car-problem.ts";
import type { Edge } from "../../planning/search.ts";
import { type Arc, drive } from "../../spaces/arcs.ts";
import type { State } from "../../spaces/space.ts";
import { doubled } from "../../structures/doubled.ts";
import { Heap } from "../../structures/heap.ts";
import { KdTree } from "../../structures/kd-tree.ts";
import { Lattice, LEVELS } from "./lattice.ts";

export const NO_NODE = -1;

/** Radians. */
const MOST_TURN = 0.5;
/** A step that meets an obstacle stops at this share of the way to it. */
const SHORT_OF = 0.97;
/** For each level that a step is finer than its surroundings call for, it waits as if it cost this many steps more. */
const WAIT = 4;
/** At the finer levels, only this share of the cost so far counts: they are for getting through, by however many moves. */
const THRIFT = 0.1;
/** At the coarsest, the share falls by this much as the tree grows to so many nodes, so that a long way stays quick. */
const [HASTE, HASTY_AT] = [0.35, 2000];
/** With no reverse gear, a tighter spot than this level calls for is a dead end. */
const FORWARD_DEPTH = 3;
/** Radians. A car this near to square is square. */
const SQUARE_ENOUGH = 1e-5;

/** An arc from a node. */
interface Step {
  readonly parent: number;
  /** Negative against the car's heading. */
  readonly length: number;
  /** Its turn, from -1 to 1. */
  readonly side: number;
  /** The finest level that its surroundings call for. */
  readonly depth: number;
  /** It ends square to the nearest wall, as a car must be to enter a narrow gap. */
  readonly square: boolean;
}

/** The numbers of a step that waits, and how many they are. */
const [PARENT, LENGTH, SIDE, COST, ESTIMATE, DEPTH, SQUARE, STEP] = [0, 1, 2, 3, 4, 5, 6, 7];

/**
 * The search of Hybrid A* from one end: a tree of proven arcs, with one node in each cell of a lattice. A step that ends
 * in a cell that is taken is not dropped, but waits at the next finer level, and each level has a queue. The tighter the
 * space around a step, the finer the levels at which it is due.
 */
export class ArcTree {
  /** Of each node, from the root. */
  readonly costs: number[] = [];
  /** How many steps have ever been queued. */
  steps = 0;
  /** How many of those that wait are due at their level. */
  due = 0;
  /** Of the newest node. */
  level = 0;
  private readonly poses: KdTree;
  /** The step that made each node. */
  private readonly births: number[] = [];
  private readonly queues = Array.from({ length: LEVELS }, () => new Heap<number>());
  private readonly lattice: Lattice;
  private readonly turn: number;
  private rows = new Float32Array(1024 * STEP);
  private turns = 0;
  private readonly here = new Float64Array(3);
  private readonly there = new Float64Array(3);
  private readonly frees = new Float64Array(6);

  /**
   * `time` is 1 from the start, and -1 from the goals, where the car drives each arc towards the root. `stride` is the
   * length of a whole step.
   */
  constructor(
    private readonly road: Road,
    private readonly roots: readonly State[],
    readonly time: 1 | -1,
    private readonly stride: number,
    private readonly estimate: (pose: State) => number,
  ) {
    const { radius } = road.steering;
    this.turn = Math.min(stride / radius, MOST_TURN);
    this.lattice = new Lattice(stride, this.turn);
    this.poses = new KdTree([1, 1, radius].map((weight, i) => ({ weight, wraps: i === 2 })));
    for (const [i, root] of roots.entries())
      this.offer(root, { parent: NO_NODE - i, length: 0, side: 0, depth: LEVELS, square: false }, 0);
  }

  get size(): number {
    return this.costs.length;
  }

  poseOf(node: number, out: State = new Float64Array(3)): State {
    this.poses.read(node, out);
    return out;
  }

  /** Negative for a root. */
  parentOf(node: number): number {
    return this.rows[this.births[node] * STEP + PARENT];
  }

  /** The gear in which the car drives between a node and its parent, or 0 at a root. */
  gearOf(node: number): number {
    return this.time * Math.sign(this.rows[this.births[node] * STEP + LENGTH]);
  }

  nearest(pose: State, range: number): number {
    return this.poses.near(pose, 1, range)[0] ?? NO_NODE;
  }

  /** The arcs from a root to a node, and the root's place in the list of them. */
  branch(node: number): { arcs: Arc[]; root: number } {
    const arcs: Arc[] = [];
    let at = node;
    for (; this.parentOf(at) >= 0; at = this.parentOf(at)) {
      const row = this.births[at] * STEP;
      arcs.push({ length: this.rows[row + LENGTH], curvature: this.rows[row + SIDE] / this.road.steering.radius });
    }
    return { arcs: arcs.reverse(), root: NO_NODE - this.parentOf(at) };
  }

  *edges(): Generator<Edge> {
    for (let node = 0; node < this.size; node++) {
      if (this.parentOf(node) < 0) continue;
      const [parent, child] = [this.poseOf(this.parentOf(node)), this.poseOf(node)];
      yield this.time > 0 ? [parent, child] : [child, parent];
    }
  }

  /** Makes a node of the most promising step, and queues the steps from it. Returns the node, if any step was left. */
  grow(): number {
    const { here, lattice } = this;
    for (let level = this.nextLevel(); level >= 0; ) {
      const step = this.queues[level].pop();
      const row = step * STEP;
      const { rows } = this;
      if (level <= rows[row + DEPTH]) this.due--;
      const parent = rows[row + PARENT];
      if (parent < 0) here.set(this.roots[NO_NODE - parent]);
      else drive(this.poseOf(parent, here), rows[row + SIDE] / this.road.steering.radius, rows[row + LENGTH], here);
      const square = rows[row + SQUARE] === 1;
      const fresh = lattice.firstNew(here, square, level);
      if (fresh === level) {
        lattice.visit(here, square, level);
        this.level = level;
        this.births.push(step);
        this.costs.push(rows[row + COST]);
        this.expand(this.poses.add(here), level);
        return this.size - 1;
      }
      this.enqueue(step, fresh);
      if (this.queues[level].size === 0) level = this.nextLevel();
    }
    return NO_NODE;
  }

  /** Each level gets half as many turns as the one before, and passes on those it has no step for. Negative if none has. */
  private nextLevel(): number {
    const { queues } = this;
    const turn = ++this.turns;
    const first = 31 - Math.clz32(turn & -turn);
    for (let i = 0; i < LEVELS; i++) if (queues[(first + i) % LEVELS].size > 0) return (first + i) % LEVELS;
    return -1;
  }

  /** Tries a left turn, a straight line and a right turn in each gear, each also cut short. The node's pose is `here`. */
  private expand(node: number, level: number): void {
    const { here, frees, stride, time } = this;
    const { checker, steering } = this.road;
    const count = steering.reverse ? 6 : 3;
    const wholeOf = (side: number): number => Math.fround(side === 0 ? stride : this.turn * steering.radius);
    checker.look(here, wholeOf(0), this.turn);
    let room = 0;
    for (let i = 0; i < count; i++) {
      const side = (i % 3) - 1;
      frees[i] = checker.freeAhead(side / steering.radius, (i < 3 ? time : -time) * wholeOf(side));
      room += frees[i] / wholeOf(side) / count;
    }
    const squaring = checker.turnToSquare() ?? Infinity;
    const isSquare = Math.abs(squaring) < SQUARE_ENOUGH;
    const wanted = room > 0.999 ? 0 : Math.ceil(1 - 1.5 * Math.log2(room));
    const depth = steering.reverse ? wanted : Math.min(wanted, FORWARD_DEPTH);
    for (let i = 0; i < count; i++) {
      const side = (i % 3) - 1;
      const gear = i < 3 ? time : -time;
      const blocked = frees[i] < wholeOf(side);
      const length = blocked ? SHORT_OF * frees[i] : frees[i];
      const square = isSquare && side === 0;
      this.offerStep({ parent: node, length: gear * length, side, depth, square });
      const toSquare = gear * side * squaring * steering.radius;
      if (!isSquare && toSquare > 0 && toSquare < length)
        this.offerStep({ parent: node, length: gear * toSquare, side, depth, square: true });
      if (!blocked && level === 0) continue;
      const short = Math.min(length / 2, wholeOf(side) / 2 ** level);
      this.offerStep({ parent: node, length: gear * short, side, depth, square });
    }
  }

  /** Its length is rounded as it will be stored. */
  private offerStep(step: Step): void {
    const { steering, tariff } = this.road;
    const { parent, side } = step;
    const length = Math.fround(step.length);
    if (Math.abs(length) * 2 ** LEVELS < this.turn * steering.radius) return;
    const gear = this.time * Math.sign(length);
    const fare =
      Math.abs(length) * (gear < 0 ? tariff.reverse : 1) + (gear * this.gearOf(parent) < 0 ? tariff.gearChange : 0);
    this.offer(drive(this.here, side / steering.radius, length, this.there), step, this.costs[parent] + fare);
  }

  private offer(end: State, { parent, length, side, depth, square }: Step, cost: number): void {
    const level = this.lattice.firstNew(end, square, 0);
    const estimate = level < LEVELS ? this.estimate(end) : Infinity;
    if (estimate === Infinity) return;
    const row = this.steps * STEP;
    if (row === this.rows.length) this.rows = doubled(this.rows);
    const { rows } = this;
    rows[row + PARENT] = parent;
    rows[row + LENGTH] = length;
    rows[row + SIDE] = side;
    rows[row + COST] = cost;
    rows[row + ESTIMATE] = estimate;
    rows[row + DEPTH] = depth;
    rows[row + SQUARE] = square ? 1 : 0;
    this.enqueue(this.steps++, level);
  }

  private enqueue(step: number, level: number): void {
    if (level === LEVELS) return;
    const { rows } = this;
    const row = step * STEP;
    const early = Math.max(level - rows[row + DEPTH], 0);
    if (early === 0) this.due++;
    const thrift = level > 0 ? THRIFT : 1 - HASTE * Math.min(this.size / HASTY_AT, 1);
    this.queues[level].push(step, thrift * rows[row + COST] + rows[row + ESTIMATE] + early * WAIT * this.stride);
  }
}
