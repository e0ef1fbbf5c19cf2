import { InputError } from "../../errors/input-error.ts";
import { typeOf } from "../../formats/problem/read-robot.ts";
import type { Field } from "../../formats/yaml/field.ts";
import { inMetres } from "../plane/degrees.ts";
import type { Problem } from "../problem.ts";
import { readEnds } from "../staging/ends.ts";
import { TeamClock } from "../teams/team-clock.ts";
import { TimedSetup } from "../time/timed-setup.ts";
import { VehicleStage } from "../vehicles/vehicle-stage.ts";

// Finds the line of a problem file that one of the library's complaints is about.

/** The link, the member or the shape that a complaint about a robot's description is about. */
export function partAtFault(robot: Field, message: string): Field {
  if (typeOf(robot) === "vehicle") {
    const [, key = "", inner = ""] = /^(\w+)(?:: (\w+))?/.exec(message) ?? [];
    return (key === "limits" ? robot.get(key)?.get(inner) : undefined) ?? robot.get(key) ?? robot;
  }
  const links = robot.get("links") ?? robot.get("members");
  const link = /\b(?:link|member) (\d+)/.exec(message);
  if (links) return (link && links.items()[Number(link[1]) - 1]) ?? links;
  return (
    (message.startsWith("turningRadius") ? robot.get("turningRadius") : robot.get("radius")) ??
    robot.get("polygon") ??
    robot.get("mesh") ??
    robot
  );
}

/** Finds a mistake in joints, start or goal now, while its line is still known. */
export function checkEnds(problem: Problem, root: Field): void {
  try {
    const measured = inMetres(problem) as Problem;
    if (problem.robot.type === "vehicle") new VehicleStage(measured);
    else readEnds(problem.world?.moves ? new TimedSetup(measured).still : measured);
    if (problem.robot.type === "team") new TeamClock(measured);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const robot = root.require("robot");
    const [, list, number] = /^(goal|constraint) (\d+)/.exec(error.message) ?? [];
    const item = list && root.get(list === "goal" ? list : "constraints")?.items()[Number(number) - 1];
    if (item) throw new InputError(error.message, item.place);
    const subject =
      /^(?:unknown |a chain .*, so )?(start|goal|hold|weights|metric|mobile|base|tolerance|maxSpeed|maxTurnRate)\b/.exec(
        error.message,
      )?.[1] ?? (/bounds|moving/.test(error.message) ? "world" : "group");
    throw new InputError(error.message, (root.get(subject) ?? robot.get(subject) ?? robot).place);
  }
}
