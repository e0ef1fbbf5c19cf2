import { show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";

/** Passes on what a user's callback returned, unless it is a promise. */
export function expectAtOnce<Value>(value: Value, callback: string): Value {
  if (!(value instanceof Promise)) return value;
  // Its rejection would otherwise end the process, and hide this error.
  value.catch(() => undefined);
  throw new InputError(`${callback} returned a promise; it must answer at once, also under planAsync`);
}

export function expectVerdict(value: unknown, callback: string): boolean {
  if (typeof value === "boolean") return value;
  throw new InputError(`${callback} must return true or false, got ${show(expectAtOnce(value, callback))}`);
}
