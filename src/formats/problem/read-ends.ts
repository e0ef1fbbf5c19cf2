import type { Configuration, NamedConfiguration } from "../../robots/configuration.ts";
import { type PointGoal, TARGET_KEYS } from "../../robots/point-targets.ts";
import type { Field } from "../yaml.ts";

/** One goal, a list of them, or places for points. */
export function readGoal(goal: Field): Configuration | Configuration[] | PointGoal {
  if (hasPoints(goal)) return { points: goal.allowKeys(["points"]).require("points").items().map(readTarget) };
  if (goal.isList) goal.items().find(hasPoints)?.fail("points cannot be one of a list of goals");
  const several = goal.isList && goal.items().every((item) => item.isList || item.isMapping || isName(item));
  return several ? goal.items().map(readConfiguration) : readConfiguration(goal);
}

export function readConfiguration(field: Field): Configuration {
  return field.isList ? field.numbers() : readNamed(field);
}

export function readNamed(field: Field): NamedConfiguration {
  if (!field.isMapping) return field.text();
  return Object.fromEntries(field.keys().map((name) => [name, readEntry(field.require(name))]));
}

/** A joint's value, or the configuration of a team's member. */
function readEntry(field: Field): number | Configuration {
  return field.isList || field.isMapping || isName(field) ? readConfiguration(field) : field.number();
}

function hasPoints(goal: Field): boolean {
  const points = goal.isMapping ? goal.get("points") : undefined;
  return points?.isList === true && points.items().every((item) => item.isMapping || item.isList);
}

function readTarget(field: Field): PointGoal["points"][number] {
  field.allowKeys(TARGET_KEYS);
  return {
    link: field.get("link")?.text(),
    point: field.get("point")?.numbers(),
    position: field.require("position").numbers(),
    tolerance: field.get("tolerance")?.number(),
  };
}

function isName(field: Field): boolean {
  return typeof field.value === "string" && !/^\s*[+-]?\.?\d/.test(field.value);
}
