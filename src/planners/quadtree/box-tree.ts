import type { Scene } from "../../collision/scene.ts";
import type { Axis } from "../../spaces/coordinate-space.ts";
import type { State } from "../../spaces/space.ts";
import { type Label, Labeller, type Suspect } from "./labeller.ts";

/** A box of states. Its place is in the unit cube that stands for the whole space, where every cut is exact. */
export interface Box {
  readonly centre: readonly number[];
  readonly depth: number;
  readonly label: Label;
  children: Box[] | undefined;
}

/** What all boxes of one depth share. */
export interface Level {
  /** Half of each side, in the unit cube. */
  readonly halves: readonly number[];
  /** The same in the units of the coordinates. */
  readonly plays: readonly number[];
  /** The longest side, under the metric. */
  readonly side: number;
  /** The axes across which such a box is cut: those that leave it about as long as wide. */
  readonly cuts: readonly number[];
}

/** A box this deep is smaller than the margin of the collision engine. */
export const DEEPEST = 36;

/** A 2^n-tree over a robot's states, whose boxes are labelled when they are first asked for. Labels depend on no query. */
export class BoxTree {
  readonly axes: readonly Axis[];
  readonly levels: Level[] = [];
  readonly root: Box;
  size = 0;
  private readonly labeller: Labeller;
  private readonly state: State;

  constructor(scene: Scene) {
    const { space } = scene.robot.rig;
    const { axes } = space;
    this.axes = axes;
    this.state = space.newState();
    this.labeller = new Labeller(scene);
    for (let halves = axes.map(() => 0.5); this.levels.length <= DEEPEST; ) {
      const plays = halves.map((half, i) => half * (axes[i].upper - axes[i].lower));
      const sides = plays.map((play, i) => 2 * play * axes[i].weight);
      const side = Math.max(...sides);
      const cuts = [...axes.keys()].filter((i) => sides[i] > side / 2);
      this.levels.push({ halves, plays, side, cuts });
      halves = halves.map((half, i) => (cuts.includes(i) ? half / 2 : half));
    }
    this.root = this.boxAt(this.levels[0].halves, 0, this.labeller.everything);
  }

  /** Precondition: the box is mixed, and not of the deepest. Bit k of a child's place says on which side of cut k it lies. */
  childrenOf(box: Box): Box[] {
    if (box.children) return box.children;
    const { cuts, halves } = this.levels[box.depth];
    box.children = Array.from({ length: 1 << cuts.length }, (_, place) => {
      const centre = box.centre.slice();
      for (let k = 0; k < cuts.length; k++) centre[cuts[k]] += halves[cuts[k]] * (place & (1 << k) ? 0.5 : -0.5);
      return this.boxAt(centre, box.depth + 1, box.label as readonly Suspect[]);
    });
    return box.children;
  }

  /** From a place in the unit cube. */
  stateAt(place: readonly number[], out: State = new Float64Array(place.length)): State {
    const { axes } = this;
    for (let i = 0; i < axes.length; i++) out[i] = axes[i].lower + place[i] * (axes[i].upper - axes[i].lower);
    return out;
  }

  placeOf(state: State): number[] {
    return this.axes.map(({ lower, upper, wraps }, i) => {
      const share = upper > lower ? (state[i] - lower) / (upper - lower) : 0.5;
      return wraps ? share - Math.floor(share) : share;
    });
  }

  /** From one place to another along an axis, the short way round. */
  offset(from: readonly number[], to: readonly number[], axis: number): number {
    const change = to[axis] - from[axis];
    return this.axes[axis].wraps ? change - Math.round(change) : change;
  }

  /** Between two places, under the metric. */
  distance(from: readonly number[], to: readonly number[]): number {
    let squared = 0;
    for (let axis = 0; axis < from.length; axis++) {
      const { lower, upper, weight } = this.axes[axis];
      const step = weight * (upper - lower) * this.offset(from, to, axis);
      squared += step * step;
    }
    return Math.sqrt(squared);
  }

  /** Whether two boxes share part of a face. Precondition: they do not overlap. */
  adjoin(a: Box, b: Box): boolean {
    const one = this.levels[a.depth].halves;
    const other = this.levels[b.depth].halves;
    let meetings = 0;
    for (let axis = 0; axis < one.length; axis++) {
      const gap = Math.abs(this.offset(a.centre, b.centre, axis)) - one[axis] - other[axis];
      if (gap > 0 || (gap === 0 && ++meetings > 1)) return false;
    }
    return true;
  }

  /** The middle of the face that two adjoining boxes share. */
  doorBetween(a: Box, b: Box): number[] {
    const [large, small] = a.depth < b.depth ? [a, b] : [b, a];
    return small.centre.map((value, axis) => {
      const offset = this.offset(small.centre, large.centre, axis);
      const half = this.levels[small.depth].halves[axis];
      return Math.abs(offset) === half + this.levels[large.depth].halves[axis]
        ? value + Math.sign(offset) * half
        : value;
    });
  }

  private boxAt(centre: readonly number[], depth: number, suspects: readonly Suspect[]): Box {
    this.size++;
    const label = this.labeller.label(this.stateAt(centre, this.state), this.levels[depth].plays, suspects);
    return { centre, depth, label, children: undefined };
  }
}
