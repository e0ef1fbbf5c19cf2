import { isList } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Configuration } from "../../robots/configuration.ts";
import type { State } from "../../spaces/space.ts";
import { geoOriginOf } from "../plane/degrees.ts";
import type { Problem, Setup } from "../problem.ts";
import { baseNamesOf, readCoordinates, readNamed } from "./coordinates.ts";
import { type Freedom, readFreedom } from "./ends.ts";
import { RobotStage } from "./robot-stage.ts";

/** A robot as it stands now. */
export interface Stance extends Freedom {
  readonly state: State;
}

/** By name, `at` may also give joints that are not planned, as a joint state does. They then stay there. */
export function readStance(setup: Setup, at: Configuration): Stance {
  const { coordinates, held } = readFreedom(setup);
  if (geoOriginOf(setup as Problem)) throw new InputError("this needs a world in metres, not one with a geoOrigin");
  if (isList(at)) return { coordinates, held, state: readCoordinates(at, coordinates, "at") };
  const values = setup.robot.names.values(at, setup.group, "at", baseNamesOf(coordinates));
  return { coordinates, held: new Map([...held, ...values]), state: readNamed(values, coordinates, "at") };
}

export function stageAt(setup: Setup, at: Configuration): { stage: RobotStage; state: State } {
  const { coordinates, held, state } = readStance(setup, at);
  if (setup.robot.type === "car") throw new InputError("this is not for a car, which does not move in straight lines");
  return { stage: new RobotStage(setup, coordinates, held), state };
}
