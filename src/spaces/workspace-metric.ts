import type { Random } from "../math/random.ts";
import type { NearestNeighbours } from "../structures/nearest-neighbours.ts";
import { type Metric, VantageTree } from "../structures/vantage-tree.ts";
import { digestOf } from "./digest.ts";
import { estimateExtent } from "./extent.ts";
import type { Space, State } from "./space.ts";

/** x, y, z of each of some points on a robot. */
type Points = Float64Array;

const REMEMBERED = 1024;
/** A step of this share of the extent is short enough to show how fast the points move. */
const PROBE = 1e-3;

/** Ways to measure between two placings of the same points (Choset et al., 2005, section 7.1.2). */
export const WORKSPACE_METRICS = {
  /** The farthest that a point is displaced. */
  displacement(a: Points, b: Points): number {
    let most = 0;
    for (let i = 0; i < a.length; i += 3) {
      const x = a[i] - b[i];
      const y = a[i + 1] - b[i + 1];
      const z = a[i + 2] - b[i + 2];
      const squared = x * x + y * y + z * z;
      if (squared > most) most = squared;
    }
    return Math.sqrt(most);
  },
  /** Euclidean, and scaled so that a translation measures its own length. */
  embedding(a: Points, b: Points): number {
    let squared = 0;
    for (let i = 0; i < a.length; i++) squared += (a[i] - b[i]) * (a[i] - b[i]);
    return Math.sqrt((3 * squared) / (a.length || 1));
  },
};

/** Another space's states and motions, at distances that are measured in the workspace. */
export class WorkspaceMetricSpace implements Space, Metric<Points> {
  readonly dimension: number;
  readonly degrees: number;
  readonly extent: number;
  readonly quaternions: readonly number[] | undefined;
  /** Planners ask about the same few states over and over. Each digest has one slot. */
  private readonly recent = new Map<number, { readonly state: State; readonly points: Points }>();
  private readonly probe: State;

  /** `pointsOf` returns a new list each time. */
  constructor(
    private readonly weighted: Space,
    private readonly pointsOf: (state: State) => Points,
    readonly between: (a: Points, b: Points) => number,
  ) {
    this.dimension = weighted.dimension;
    this.degrees = weighted.degrees;
    this.quaternions = weighted.quaternions;
    this.probe = weighted.newState();
    this.extent = estimateExtent(this);
  }

  newState(): State {
    return this.weighted.newState();
  }

  sample(random: Random, out: State): void {
    this.weighted.sample(random, out);
  }

  fromUnit(point: ArrayLike<number>, out: State): void {
    this.weighted.fromUnit(point, out);
  }

  /** The step's length holds to first order. */
  offset(state: State, step: ArrayLike<number>, out: State): boolean {
    const { weighted, probe } = this;
    const length = Math.hypot(...Array.from(step));
    if (length === 0) return weighted.offset(state, step, out);
    const ofLength = (wanted: number): number[] => Array.from(step, (value) => (value * wanted) / length);
    weighted.offset(state, ofLength(PROBE * weighted.extent), probe);
    const rate = this.distance(state, probe) / weighted.distance(state, probe) || this.extent / weighted.extent || 1;
    return weighted.offset(state, ofLength(Math.min(length / rate, weighted.extent)), out);
  }

  distance(a: State, b: State): number {
    return this.between(this.keyOf(a), this.keyOf(b));
  }

  interpolate(a: State, b: State, t: number, out: State): void {
    this.weighted.interpolate(a, b, t, out);
  }

  copyPart(source: State, i: number, out: State): boolean {
    return this.weighted.copyPart(source, i, out);
  }

  newIndex(): NearestNeighbours {
    return new VantageTree(this.dimension, this);
  }

  keyOf(state: State): Points {
    const slot = digestOf(state) % REMEMBERED;
    const known = this.recent.get(slot);
    if (known?.state.every((value, i) => value === state[i])) return known.points;
    const points = this.pointsOf(state);
    this.recent.set(slot, { state: state.slice(), points });
    return points;
  }
}
