import type { Domain } from "../../planning/search.ts";
import type { Path, State } from "../../spaces/space.ts";

/** Encoders and rounded files put a robot this far past its limits, in radians or metres. */
export const LIMIT_TOLERANCE = 1e-4;

/** A domain as its user knows it: by names, with faults in words. */
export interface Stage {
  readonly names: readonly string[];
  readonly domain: Domain;
  /** Its checker proves motions, and does not just sample them. */
  readonly certified: boolean;
  /** Checks and copies one state, given as a list of numbers. */
  readState(value: unknown, what: string): State;
  /** A copy that a user's function may keep, with angles between their limits. */
  forCallback(state: State): number[];
  /** The first coordinate that is beyond a limit by more than the tolerance. */
  limitFault(state: State): string | undefined;
  /** Moves each coordinate that is beyond a limit onto it, and adds a note. */
  clampToLimits(state: State, what: string, notes: string[]): void;
  contactFault(state: State): string | undefined;
  /** Of the motion between two waypoints, as written. Precondition: `from` is free. */
  motionFault(from: State, to: State): string | undefined;
  /** How a state differs from another by more than the tolerance, if it does. */
  mismatch(state: State, expected: State): string | undefined;
  /** A planner's path as the user gets it. */
  toWaypoints(path: Path): number[][];
  /** Of a planner's path. */
  lengthOf(path: Path): number;
  /** Of the motion between two waypoints, as written. */
  writtenLength(from: State, to: State): number;
}

/** The first fault of a path as written. `numberOf` gives the number by which its user knows the state at an index. */
export function pathFault(
  stage: Stage,
  states: Path,
  numberOf = (index: number): number => index + 1,
): string | undefined {
  for (const [index, state] of states.entries()) {
    const fault = stage.limitFault(state) ?? stage.contactFault(state);
    if (fault) return `waypoint ${numberOf(index)}: ${fault}`;
    const onTheWay = index > 0 && stage.motionFault(states[index - 1], state);
    if (onTheWay) return `between waypoints ${numberOf(index - 1)} and ${numberOf(index)}: ${onTheWay}`;
  }
  return undefined;
}

/** Precondition: the path has no fault. */
export function writtenLengthOf(stage: Stage, states: readonly State[]): number {
  return states.slice(1).reduce((sum, to, i) => sum + stage.writtenLength(states[i], to), 0);
}
