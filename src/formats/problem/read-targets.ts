import { show } from "../../errors/expect.ts";
import { JOINT_RANGE_KEYS, LINK_TARGET_KEYS, type Target, type TargetGoal } from "../../robots/targets.ts";
import type { Field } from "../yaml.ts";
import { readOrientation } from "./read-obstacle.ts";

const WORDS = ["link", "relativeTo", "angles", "joint"];
const NUMBERS = ["lower", "upper", "tolerance", "angleTolerance"];
const MAY_BE_START = ["position", "orientation", "direction", "axis"];

export function readTargetGoal(field: Field): TargetGoal {
  const all = field.get("all");
  return all ? { all: field.allowKeys(["all"]).require("all").items().map(readTarget) } : readTarget(field);
}

/** It reads each value as what its key takes. Whether they fit together is the library's to say. */
export function readTarget(field: Field): Target {
  field.allowKeys(field.get("joint") ? JOINT_RANGE_KEYS : LINK_TARGET_KEYS);
  const entryOf = (key: string, value: Field): [string, unknown] => {
    if (key === "rpy") return ["orientation", readOrientation(field)];
    if (WORDS.includes(key)) return [key, value.text()];
    if (MAY_BE_START.includes(key) && typeof value.value === "string")
      return value.value === "start"
        ? [key, "start"]
        : value.fail(`expected a list of numbers or "start", got ${show(value.value)}`);
    return [key, NUMBERS.includes(key) && !value.isList ? value.number() : value.numbers()];
  };
  return Object.fromEntries(field.keys().map((key) => entryOf(key, field.require(key))));
}
