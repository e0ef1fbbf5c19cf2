import {
  compose,
  fromPose,
  fromRollPitchYaw,
  invert,
  orientationOf,
  positionOf,
  relative,
  type Transform,
} from "../../../math/transform.ts";
import {
  bendingEnergy,
  bendsUnder,
  type Load,
  loadOf,
  type Outline,
  outlineOf,
} from "../../../robots/strips/elastica.ts";
import type { FullStrip } from "../../../robots/strips/strip.ts";
import { type Axis, type AxisSpace, CoordinateSpace } from "../../../spaces/coordinate-space.ts";
import { FloatingSpace } from "../../../spaces/floating-space.ts";
import type { State } from "../../../spaces/space.ts";
import { instability } from "./rest.ts";

/** About how far a unit of each moves the strip's points, as a share of its length. */
const [TURN_WEIGHT, LOAD_WEIGHTS] = [0.3, [0.06, 0.003, 0.008]];
/** Hardly any shape is stable under more push than this, and more pull changes a shape little. */
const MOST_PUSH = 80;

/**
 * The shapes at rest, as a space to search. A state is the pose of the middle segment, and then the load. A row, as a
 * result has it, is the pose of the first grip, and then the bends.
 */
export class RestChart {
  readonly space: AxisSpace;
  /** Where a state's load begins, and a row's bends. */
  readonly poseSize: number;
  readonly inSpace: boolean;

  /** `place` holds the limits of the first grip. `energy` is the most, for length 1 and stiffness 1. `rows` must fit in. */
  constructor(
    readonly strip: FullStrip,
    place: readonly Axis[],
    private readonly energy: number,
    rows: readonly State[],
  ) {
    const { length } = strip;
    this.inSpace = place.length === 3;
    this.poseSize = this.inSpace ? 7 : 3;
    const states = rows.map((row) => this.stateOf(row));
    const curvature = Math.sqrt(2 * energy);
    const loads = [1.7 * curvature, MOST_PUSH, 5 * curvature].map((usual, i): Axis => {
      const most = Math.max(usual, ...states.map((state) => Math.abs(state[this.poseSize + i])));
      return { lower: -most, upper: most, weight: LOAD_WEIGHTS[i] * length, wraps: false };
    });
    const middle = place.map(
      ({ lower, upper }): Axis => ({ lower: lower - length / 2, upper: upper + length / 2, weight: 1, wraps: false }),
    );
    const heading = { lower: -Math.PI, upper: Math.PI, weight: TURN_WEIGHT * length, wraps: true };
    this.space =
      place.length === 2
        ? new CoordinateSpace([...middle, heading, ...loads])
        : new FloatingSpace([...middle, ...loads], heading.weight);
  }

  /** It is round and in space, so it could buckle out of its plane. */
  get isRod(): boolean {
    return this.inSpace && this.strip.width === undefined;
  }

  rowOf(state: State): State {
    const bends = bendsUnder(this.loadIn(state), this.strip.segments);
    return this.moved(state, this.fromMiddle(outlineOf(bends), 0), bends);
  }

  /** The same, if the shape is stable and under the limit of energy. */
  stableRowOf(state: State): State | undefined {
    const load = this.loadIn(state);
    const bends = bendsUnder(load, this.strip.segments);
    if (bendingEnergy(bends) > this.energy) return undefined;
    const outline = outlineOf(bends);
    return !instability(outline, load, this.isRod) ? this.moved(state, this.fromMiddle(outline, 0), bends) : undefined;
  }

  /** Precondition: the row's shape is at rest. */
  stateOf(row: State): State {
    const bends = row.subarray(this.poseSize);
    return this.moved(row, invert(this.fromMiddle(outlineOf(bends), 0)), loadOf(bends));
  }

  /** Moved by a small share of its length along the curve that its load goes on to make. */
  slid(state: State, share: number): State {
    const [curvature, push, shear] = this.loadIn(state);
    const turn = curvature * share;
    const [cos, sin, along] = [Math.cos(turn), Math.sin(turn), share * this.strip.length];
    const step = fromRollPitchYaw([along, (along * turn) / 2, 0], [0, 0, turn]);
    return this.moved(state, step, [curvature + shear * share, push * cos + shear * sin, shear * cos - push * sin]);
  }

  /**
   * Shifted, turned and bent about the joint at the share `pivot` of its length. `sway` has a number for each degree: about
   * how far that moves the strip, as a share of its length.
   */
  swayed(state: State, pivot: number, sway: readonly number[]): State {
    const { length, segments } = this.strip;
    const before = this.loadIn(state);
    const [curvature, push, shear] = before.map((value, i) => value + sway[i] / LOAD_WEIGHTS[i]);
    const after: Load = [curvature, push, shear];
    const [was, is] = [before, after].map((load) =>
      this.fromMiddle(outlineOf(bendsUnder(load, segments)), Math.round(pivot * segments)),
    );
    const [x, y, yaw, z = 0, roll = 0, pitch = 0] = sway.slice(after.length);
    const step = fromRollPitchYaw(
      [length * x, length * y, length * z],
      [roll / TURN_WEIGHT, pitch / TURN_WEIGHT, yaw / TURN_WEIGHT],
    );
    return this.moved(state, compose(compose(was, step), invert(is)), after);
  }

  /** The nearest state that bends in the same plane as another. Precondition: they are in space. */
  flattened(state: State, onto: State): State {
    const seen = relative(frameOf(onto, this.poseSize), frameOf(state, this.poseSize));
    return this.moved(
      onto,
      fromRollPitchYaw([seen[9], seen[10], 0], [0, 0, Math.atan2(seen[3], seen[0])]),
      this.loadIn(state),
    );
  }

  private loadIn(state: State): Load {
    return [state[this.poseSize], state[this.poseSize + 1], state[this.poseSize + 2]];
  }

  /** The frame just before a joint. That of joint 0 is the first grip's. */
  private fromMiddle({ xs, ys, headings }: Outline, joint: number): Transform {
    const { length } = this.strip;
    return fromRollPitchYaw([length * xs[joint], length * ys[joint], 0], [0, 0, headings[joint]]);
  }

  /** The pose that begins `source`, followed by `step`, and then `rest`. */
  private moved(source: State, step: Transform, rest: ArrayLike<number>): State {
    const frame = compose(frameOf(source, this.poseSize), step);
    const out = new Float64Array(this.poseSize + rest.length);
    out.set(
      this.poseSize === 3
        ? [frame[9], frame[10], Math.atan2(frame[3], frame[0])]
        : [...positionOf(frame), ...orientationOf(frame)],
    );
    out.set(rest, this.poseSize);
    return out;
  }
}

/** Of the pose that a row or a state begins with. */
export function frameOf(row: State, poseSize: number): Transform {
  if (poseSize === 3) return fromRollPitchYaw([row[0], row[1], 0], [0, 0, row[2]]);
  return fromPose([row[0], row[1], row[2]], [row[3], row[4], row[5], row[6]]);
}
