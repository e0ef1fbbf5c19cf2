import { replay } from "../../collision/vehicle/replay.ts";
import { expectNonNegative, expectNumbers, isList } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { StoredPath } from "../../formats/stored-path.ts";
import { brief } from "../../math/scalar.ts";
import { expectState } from "../../robots/configuration.ts";
import type { Leg } from "../../robots/vehicles/dynamics.ts";
import { isRegion } from "../custom/custom-region.ts";
import type { Problem } from "../problem.ts";
import { readStates } from "../staging/path-rows.ts";
import { LIMIT_TOLERANCE } from "../staging/stage.ts";
import type { Verdict } from "../verdict.ts";
import { isInRegion } from "./destination.ts";
import { VehicleStage } from "./vehicle-stage.ts";

/** Replays a path's controls from the problem's start. `rowsFor` gives its waypoints with their columns in some order. */
export function checkControls(
  problem: Problem,
  path: StoredPath,
  rowsFor: (names: readonly string[]) => number[][],
): Verdict {
  const stage = new VehicleStage(problem);
  const { checker, start, goals, vehicle } = stage;
  const written = readStates(rowsFor(stage.names), stage);
  const legs = readLegs(path, stage.controlNames);
  const exactly = stage.names.map(() => LIMIT_TOLERANCE);
  const margins = { ...stage.margins, slack: LIMIT_TOLERANCE / 2 };
  const invalid = (reason: string): Verdict => ({ valid: false, reason });
  const between = (leg: number): string => `between waypoints ${leg + 1} and ${leg + 2}`;

  const early = stage.mismatch(written[0], start, exactly);
  if (early) return invalid(`the path does not begin at the start: ${early}`);
  const startFault = checker.fault(start, margins);
  if (startFault) return invalid(`waypoint 1: ${startFault}`);
  for (const [leg, { control }] of legs.entries()) {
    for (const [i, { name, lower, upper }] of vehicle.dynamics.control.entries()) {
      if (control[i] >= lower - LIMIT_TOLERANCE && control[i] <= upper + LIMIT_TOLERANCE) continue;
      return invalid(
        `${between(leg)}: ${name} is ${brief(control[i])}, outside its limits of ${brief(lower)} to ${brief(upper)}`,
      );
    }
  }

  const states = replay(checker, start, legs, margins);
  if (!Array.isArray(states)) return invalid(`${between(states.leg)}: ${states.cause}`);
  for (const [i, state] of states.entries()) {
    const astray = stage.mismatch(state, written[i], exactly);
    if (astray) return invalid(`the controls do not lead to waypoint ${i + 1}: ${astray}`);
  }
  const end = states[states.length - 1];
  if (
    isRegion(problem.goal) ? !isInRegion(stage, problem.goal, end) : !goals.some((goal) => stage.reaches(end, goal))
  ) {
    const cause = goals.length > 0 ? stage.mismatch(end, goals[0]) : "it ends outside the region";
    return invalid(`the path does not end at a goal: ${cause}`);
  }
  return { valid: true, certified: vehicle.dynamics.certain, length: stage.lengthOf(states) };
}

function readLegs(
  { waypoints, times, controls, controlNames, durations }: StoredPath,
  names: readonly string[],
): Leg[] {
  const count = waypoints.length - 1;
  if (!isList(controls) || controls.length !== count)
    throw new InputError(`a vehicle's path needs controls: ${count} rows, one from each waypoint to the next`);
  if (times === undefined && durations === undefined) throw new InputError("the controls need durations or times");
  const clock = times && expectNumbers(times, count + 1, "times");
  const steps = clock?.slice(1).map((time, i) => time - clock[i]);
  const lasting = durations === undefined ? (steps as number[]) : expectNumbers(durations, count, "durations");
  const odd = steps?.findIndex((step, i) => Math.abs(step - lasting[i]) > LIMIT_TOLERANCE) ?? -1;
  if (odd >= 0) throw new InputError(`duration ${odd + 1} does not agree with the times`);
  const given = controlNames ?? names;
  if (given.length !== names.length || !names.every((name) => given.includes(name)))
    throw new InputError(`the path's controls are ${given.join(", ")}, but the vehicle's are ${names.join(", ")}`);
  return lasting.map((duration, i) => {
    const row = expectState(controls[i], given, `control ${i + 1}`);
    return {
      control: Float64Array.from(names, (name) => row[given.indexOf(name)]),
      duration: expectNonNegative(duration, `duration ${i + 1}`),
    };
  });
}
