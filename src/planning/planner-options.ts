import { expectCount, expectNumber, expectPositive, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";

export interface OptionInfo {
  readonly name: string;
  readonly type: "number" | "boolean" | "string";
  readonly description: string;
  /** Absent where it depends on the problem. */
  readonly default?: number | boolean | string;
  readonly choices?: readonly string[];
}

/** An option of a planner: what the table says of it, and how a user's value, or its absence, is read. */
export interface Option<Value> {
  readonly info: Omit<OptionInfo, "name">;
  read(given: unknown, name: string): Value;
}

/** A distance in the space's metric. It has no fixed default, since that would not suit every scale. */
export function distanceOption(description: string): Option<number | undefined> {
  return {
    info: { type: "number", description },
    read: (given, name) => (given === undefined ? undefined : expectPositive(given, name)),
  };
}

export function countOption(fallback: number, description: string, least = 1): Option<number> {
  return {
    info: { type: "number", description, default: fallback },
    read: (given, name) => expectCount(given ?? fallback, name, least),
  };
}

/** A number from 0 to 1. */
export function shareOption(fallback: number, description: string): Option<number> {
  return {
    info: { type: "number", description, default: fallback },
    read(given, name) {
      const share = expectNumber(given ?? fallback, name);
      if (share < 0 || share > 1) throw new InputError(`${name} must be from 0 to 1, got ${share}`);
      return share;
    },
  };
}

export function flagOption(fallback: boolean, description: string): Option<boolean> {
  return {
    info: { type: "boolean", description, default: fallback },
    read(given = fallback, name) {
      if (typeof given === "boolean") return given;
      throw new InputError(`${name} must be true or false, got ${show(given)}`);
    },
  };
}

/** The first choice is the default. */
export function choiceOption<const Choice extends string>(
  choices: readonly Choice[],
  description: string,
): Option<Choice> {
  return {
    info: { type: "string", description, default: choices[0], choices },
    read(given = choices[0], name) {
      if (choices.includes(given as Choice)) return given as Choice;
      throw new InputError(unknownName(name, String(given), choices));
    },
  };
}

/** A finite number, no less than `least`. With no fallback it depends on the problem. */
export function numberOption<Fallback extends number | undefined>(
  fallback: Fallback,
  description: string,
  least = -Infinity,
): Option<number | Fallback> {
  return {
    info: { type: "number", description, ...(fallback === undefined ? {} : { default: fallback }) },
    read(given, name) {
      if (given === undefined) return fallback;
      if (expectNumber(given, name) < least) throw new InputError(`${name} must be ${least} or more, got ${given}`);
      return given as number;
    },
  };
}

/** The name of something in the problem, so it has no fixed default. */
export function nameOption(description: string): Option<string | undefined> {
  return {
    info: { type: "string", description },
    read(given, name) {
      if (given === undefined || typeof given === "string") return given;
      throw new InputError(`${name} must be a name, got ${show(given)}`);
    },
  };
}
