import type { Margins, VehicleChecker } from "../../collision/vehicle/vehicle-checker.ts";
import type { Random } from "../../math/random.ts";
import type { ProblemKind } from "../../planning/planner.ts";
import type { Leg } from "../../robots/vehicles/dynamics.ts";
import type { State } from "../../spaces/space.ts";
import type { Scales } from "./scales.ts";

export const VEHICLES: readonly ProblemKind[] = ["vehicle", "car"];

/** Where a vehicle may end. */
export interface Destination {
  contains(state: State): boolean;
  /** One try at a free state of it. */
  draw(random: Random, out: State): boolean;
  /** The nearest state in the middle of a goal, with NaN where any value will do. Nothing for a region. */
  aimFrom(state: State): State | undefined;
}

/** A proven motion from the start to a goal. Shortening changes it in place. */
export interface Motion {
  /** As the planner chose them. */
  legs: readonly Leg[];
  /** The same in short pieces, and the states before, between and after those. */
  pieces: readonly Leg[];
  states: readonly State[];
}

/** What a planner of controls is given. The start is free, and is not at a goal. */
export interface VehicleProblem extends Scales {
  readonly checker: VehicleChecker;
  /** For the search. They are wider than those of the proof, so that what is found can be proven. */
  readonly margins: Margins;
  readonly start: State;
  readonly goal: Destination;
  prove(legs: readonly Leg[]): Motion | undefined;
}
