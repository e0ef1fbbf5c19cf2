import { InputError, type Problem, type Result, type Solved, type TaskStep, timePath } from "cfree";
import { isFlat } from "./kinds.ts";
import { distance } from "./numbers.ts";

/** A result in time, for the player. Plain data. The robot moves straight from each state to the next. */
export interface Motion {
  /** Seconds, rising from 0. */
  readonly times: readonly number[];
  readonly states: readonly number[][];
  /** Whether the times are real, and not only a pace to watch it at. */
  readonly timed: boolean;
  /** Of a trajectory: the velocities at each time, and their limits. */
  readonly speeds?: { readonly values: readonly number[][]; readonly limits: readonly number[] };
  readonly notes: readonly string[];
}

/** A share of the way from one state to the next. */
export interface Instant {
  readonly index: number;
  readonly share: number;
}

export type Course = Pick<Solved, "waypoints" | "times" | "durations">;

/** Seconds for a path that has no times of its own. */
const UNTIMED_DURATION = 5;
const STEP_DURATION = 2;
const SAMPLES = 400;

export function motionOf(problem: Problem, result: Result): Motion | undefined {
  if (result.status !== "solved") return result.partial && paced(result.partial.waypoints);
  const { times, durations, steps } = result;
  if (steps) return stepwise(result.waypoints, steps);
  if ("task" in problem) return motionAlong(result);
  const isArm = ["urdf", "team"].includes(problem.robot.type) && !isFlat(problem);
  const hasLimits = isArm || (problem.timing && !times && !durations);
  return (hasLimits ? trajectoryOf(problem, result) : undefined) ?? motionAlong(result);
}

/** At the course's own times, if it has any. */
export function motionAlong({ waypoints, durations, times = durations && runningSums(durations) }: Course): Motion {
  return times ? { times, states: waypoints, timed: true, notes: [] } : paced(waypoints);
}

export function locate({ times }: Motion, time: number): Instant {
  const after = times.findIndex((other) => other > time);
  if (after < 0) return { index: times.length - 1, share: 0 };
  const index = Math.max(0, after - 1);
  return { index, share: Math.max(0, (time - times[index]) / (times[after] - times[index] || 1)) };
}

/** The rows on either side of an instant. */
export function around<Row>(rows: readonly Row[], { index }: Instant): [Row, Row] {
  return [rows[index], rows[index + 1] ?? rows[index]];
}

export function durationOf({ times }: Motion): number {
  return times[times.length - 1];
}

function trajectoryOf(problem: Problem, result: Solved): Motion | undefined {
  try {
    const trajectory = timePath(problem, result);
    const times = Array.from({ length: SAMPLES + 1 }, (_, i) => (trajectory.duration * i) / SAMPLES);
    const points = times.map((time) => trajectory.at(time));
    const speeds = { values: points.map(({ velocities }) => velocities), limits: trajectory.maxVelocity };
    return { times, states: points.map(({ positions }) => positions), timed: true, speeds, notes: trajectory.notes };
  } catch (error) {
    // Some robots cannot be timed, such as one that turns freely in space.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Each step that moves takes equally long. No time passes between steps. */
function stepwise(states: readonly number[][], steps: readonly TaskStep[]): Motion {
  const times = states.map(() => 0);
  let now = 0;
  for (const { first, last } of steps) {
    const own = paced(states.slice(first, last + 1)).times;
    for (const [i, time] of own.entries()) times[first + i] = now + (time * STEP_DURATION) / UNTIMED_DURATION;
    now = times[last];
  }
  return { times, states, timed: false, notes: [] };
}

/** At an even pace. */
function paced(states: readonly number[][]): Motion {
  const steps = states.slice(1).map((state, i) => distance(state, states[i]));
  const distances = runningSums(steps);
  const total = distances[steps.length] || 1;
  return { times: distances.map((along) => (UNTIMED_DURATION * along) / total), states, timed: false, notes: [] };
}

function runningSums(steps: readonly number[]): number[] {
  const sums = [0];
  for (const step of steps) sums.push(sums[sums.length - 1] + step);
  return sums;
}
