import { expectCount, expectKeys, expectNumber, expectPositive, expectSize, show } from "../errors/expect.ts";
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

/** A table of options, by name. */
export type Options<Values> = { readonly [Name in keyof Values]: Option<Values[Name]> };

/** Checks what a user gave for the options of `owner`, and fills in the defaults. */
export function readOptions<Values>(
  options: Options<Values>,
  given: Readonly<Record<string, unknown>>,
  owner: string,
): Values {
  expectKeys(given, Object.keys(options), `the options of ${owner}`);
  const entries = Object.entries<Option<unknown>>(options);
  return Object.fromEntries(entries.map(([name, { read }]) => [name, read(given[name], name)])) as Values;
}

/** With no fallback, the default depends on the problem. */
function numeric<Fallback extends number | undefined>(
  fallback: Fallback,
  description: string,
  check: (given: unknown, name: string) => number,
): Option<number | Fallback> {
  return {
    info: { type: "number", description, ...(fallback === undefined ? {} : { default: fallback }) },
    read: (given, name) => (given === undefined ? fallback : check(given, name)),
  };
}

/** A finite number, no less than `least`. */
export function numberOption<Fallback extends number | undefined>(
  fallback: Fallback,
  description: string,
  least = -Infinity,
): Option<number | Fallback> {
  return numeric(fallback, description, (given, name) => {
    if (expectNumber(given, name) < least) throw new InputError(`${name} must be ${least} or more, got ${given}`);
    return given as number;
  });
}

/** A finite number above 0. */
export function sizeOption<Fallback extends number | undefined>(
  fallback: Fallback,
  description: string,
): Option<number | Fallback> {
  return numeric(fallback, description, expectSize);
}

/** A distance in the space's metric, which may be Infinity. It has no fixed default, since that would not suit every scale. */
export function distanceOption(description: string): Option<number | undefined> {
  return numeric(undefined, description, expectPositive);
}

export function countOption<Fallback extends number | undefined>(
  fallback: Fallback,
  description: string,
  least = 1,
): Option<number | Fallback> {
  return numeric(fallback, description, (given, name) => expectCount(given, name, least));
}

/** A number from 0 to 1. */
export function shareOption(fallback: number, description: string): Option<number> {
  return numeric(fallback, description, (given, name) => {
    const share = expectNumber(given, name);
    if (share < 0 || share > 1) throw new InputError(`${name} must be from 0 to 1, got ${share}`);
    return share;
  });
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
