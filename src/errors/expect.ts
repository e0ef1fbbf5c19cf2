import { InputError } from "./input-error.ts";
import { unknownName } from "./unknown-name.ts";

const GREATEST_COORDINATE = 1e18;
export const COMMA_HINT = "; write a decimal point, not a comma";

/** A short rendering of a value that a user gave, for a message. */
export function show(value: unknown): string {
  if (value === undefined || value === null) return "nothing";
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (isList(value)) return `a list of ${value.length}`;
  return typeof value === "object" ? "a mapping" : String(value);
}

/** True for arrays and typed arrays. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** For a list of the wrong length: the hint, if it is what decimal commas make of `count` numbers. */
export function commaHint(value: unknown, count: number): string {
  return isList(value) && value.length === 2 * count && Array.from(value).every(Number.isInteger) ? COMMA_HINT : "";
}

export function expectNumber(value: unknown, what: string): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new InputError(`${what} must be a finite number, got ${show(value)}`);
}

/** A length, an angle or the like. Products of a few such numbers stay finite. */
export function expectCoordinate(value: unknown, what: string): number {
  if (Math.abs(expectNumber(value, what)) <= GREATEST_COORDINATE) return value as number;
  throw new InputError(`${what} must lie within ±${GREATEST_COORDINATE.toExponential()}, got ${value}`);
}

export function expectNonNegative(value: unknown, what: string): number {
  if (expectNumber(value, what) < 0) throw new InputError(`${what} must not be negative, got ${value}`);
  return value as number;
}

/** Infinity passes, so that a limit can be switched off. */
export function expectPositive(value: unknown, what: string): number {
  if (typeof value === "number" && value > 0) return value;
  throw new InputError(`${what} must be a number above 0, got ${show(value)}`);
}

/** Above 0, and finite. */
export function expectSize(value: unknown, what: string): number {
  return expectPositive(expectCoordinate(value, what), what);
}

export function expectCount(value: unknown, what: string, least = 0): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= least) return value;
  throw new InputError(`${what} must be a whole number, ${least} or more, got ${show(value)}`);
}

export function expectFlag(value: unknown, what: string): boolean {
  if (typeof value === "boolean") return value;
  throw new InputError(`${what} must be true or false, got ${show(value)}`);
}

export function expectNumbers(value: unknown, count: number, what: string): number[] {
  if (!isList(value) || value.length !== count) {
    throw new InputError(`${what} must be a list of ${count} numbers, got ${show(value)}`);
  }
  const numbers: number[] = [];
  for (let i = 0; i < count; i++) numbers.push(expectCoordinate(value[i], `each entry of ${what}`));
  return numbers;
}

export function expectObject(value: unknown, what: string): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new InputError(`${what} must be an object, got ${show(value)}`);
  }
}

export function expectAwaited(value: unknown, what: string): void {
  if (value instanceof Promise) throw new InputError(`${what} is a promise; await it`);
}

/** Refuses a key that would otherwise be ignored. */
export function expectKeys(value: object, known: readonly string[], what: string): void {
  expectObject(value, what);
  for (const key of Object.keys(value)) {
    if (!known.includes(key)) throw new InputError(`${what}: ${unknownName("key", key, known)}`);
  }
}

export function expectFunction(value: unknown, what: string): void {
  if (typeof value !== "function") throw new InputError(`${what} must be a function, got ${show(value)}`);
}
