import type { Configuration, NamedConfiguration } from "../../robots/configuration.ts";
import { isTargetGoal, type TargetGoal } from "../../robots/targets.ts";
import type { Field } from "../yaml.ts";
import { readTargetGoal } from "./read-targets.ts";

type Goal = Configuration | TargetGoal;

/** One goal, or a list of them. */
export function readGoal(goal: Field): Goal | Goal[] {
  const readOne = (one: Field): Goal => {
    // A member of a team may have any name, but its configuration is no list of mappings.
    const lists = one.isMapping ? one.keys().map((key) => one.get(key)) : [];
    if (lists.some((list) => list?.isList && list.items()[0]?.isMapping)) one.refuseSlips(["all"]);
    return isTargetGoal(one.value) ? readTargetGoal(one) : readConfiguration(one);
  };
  const several = goal.isList && goal.items().every((item) => item.isList || item.isMapping || isName(item));
  return several ? goal.items().map(readOne) : readOne(goal);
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

function isName(field: Field): boolean {
  return typeof field.value === "string" && !/^\s*[+-]?\.?\d/.test(field.value);
}
