import type { Shape } from "../geometry/shape.ts";
import { expectPose, type Pose, toPose, toTransform } from "../math/pose.ts";
import { turnBetween, turnBy } from "../math/quaternion.ts";
import { compose, identity } from "../math/transform.ts";
import { linkFrames } from "../robots/kinematics.ts";
import type { Visual } from "../robots/model.ts";
import type { State } from "../spaces/space.ts";
import type { OpenProblem } from "./any-problem.ts";
import type { Problem, Setup } from "./problem.ts";
import { readCoordinates, rootFrame } from "./staging/coordinates.ts";
import { type Ends, readFreedom, readGoals } from "./staging/ends.ts";

/** A shape at a pose in its link's frame. */
export interface LinkShape extends Pose {
  readonly shape: Shape;
  /** Red, green, blue and opacity, from 0 to 1, where the robot's file gives them. */
  readonly color?: readonly number[];
}

export interface FigureLink {
  readonly name: string;
  /** What is tested for contact. */
  readonly shapes: readonly LinkShape[];
  /** What the link looks like. Empty unless the robot was loaded with `visuals: true`. */
  readonly visuals: readonly LinkShape[];
}

/** What it takes to draw a robot. A state is a list of numbers, as a waypoint is. */
export interface Figure {
  /** What each number of a state stands for. */
  readonly names: readonly string[];
  /** The problem's start, if it has one. */
  readonly start: number[] | undefined;
  /** Those of its goals that are configurations. */
  readonly goals: readonly number[][];
  /** The values that the problem gives to joints that are not planned. */
  readonly hold: Readonly<Record<string, number>>;
  /** In the order of the robot's `links`. */
  readonly links: readonly FigureLink[];
  /** Where each link is in the world. */
  poses(state: ArrayLike<number>): Pose[];
  /** The state at a share of the straight motion between two waypoints. */
  interpolate(from: ArrayLike<number>, to: ArrayLike<number>, share: number): number[];
}

/** Takes a setup, or a whole problem to draw what its planner would move. */
export function createFigure(given: Setup | OpenProblem): Figure {
  const setup = (given?.world?.moves ? { ...given, world: given.world.still } : given) as Problem;
  const { goal, start: _, ...bare } = setup ?? {};
  const ends: Partial<Ends<State | undefined>> = goal === undefined ? {} : readGoals(setup);
  const { coordinates, held } = goal === undefined ? readFreedom(bare) : (ends as Ends);
  const { names, joints, layout } = coordinates;
  const { model } = setup.robot.compiled;
  const read = (state: ArrayLike<number>): State => readCoordinates(state, coordinates, "the state");
  const fixed = setup.base ? toTransform(expectPose(setup.base, "base")) : identity();
  const ofBase = names.length - joints.length;
  return {
    names: [...names],
    start: ends.start && [...ends.start],
    goals: (ends.goals ?? []).map((state) => [...state]),
    hold: Object.fromEntries([...held].filter(([name]) => !names.includes(name))),
    links: model.links.map(({ name, shapes, visuals = [] }) => ({
      name,
      shapes: shapes.map(linkShape),
      visuals: visuals.map(linkShape),
    })),
    poses(given) {
      const state = read(given);
      const values = new Map([...held, ...joints.map((joint, i) => [joint, state[ofBase + i]] as const)]);
      const root = layout.base ? rootFrame(state.subarray(0, ofBase), layout.base.lower.length) : fixed;
      return linkFrames(model, values).map((frame) => toPose(compose(root, frame)));
    },
    interpolate(first, second, share) {
      const [from, to] = [read(first), read(second)];
      const state = from.map((value, i) => value + share * (to[i] - value));
      const axis = new Float64Array(3);
      for (const at of coordinates.quaternions) turnBy(from, at, axis, share * turnBetween(from, to, at, axis), state);
      return [...state];
    },
  };
}

function linkShape({ shape, pose, color }: Visual): LinkShape {
  return { shape, ...toPose(pose), ...(color && { color }) };
}
