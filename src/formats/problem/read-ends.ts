import type { Configuration, NamedConfiguration } from "../../robots/configuration.ts";
import type { Field } from "../yaml.ts";

/** One goal, or a list of them. */
export function readGoal(goal: Field): Configuration | Configuration[] {
  const several = goal.isList && goal.items().every((item) => item.isList || item.isMapping || isName(item));
  return several ? goal.items().map(readConfiguration) : readConfiguration(goal);
}

export function readConfiguration(field: Field): Configuration {
  return field.isList ? field.numbers() : readNamed(field);
}

export function readNamed(field: Field): NamedConfiguration {
  if (!field.isMapping) return field.text();
  return Object.fromEntries(field.keys().map((name) => [name, field.require(name).number()]));
}

function isName(field: Field): boolean {
  return typeof field.value === "string" && !/^\s*[+-]?\.?\d/.test(field.value);
}
