import { unknownName } from "../../../errors/unknown-name.ts";
import { clamp } from "../../../math/scalar.ts";
import {
  asFloat,
  asIndex,
  asText,
  describe,
  expectShort,
  exponentText,
  fail,
  isNumeric,
  isWhole,
  itemsOf,
  repr,
  str,
  type Value,
} from "./values.ts";

type Operator = (a: Value, b: Value) => Value;

const LARGEST_WHOLE = 2n ** 1024n;

export const ARITHMETIC: Readonly<Record<string, Operator>> = {
  "+": (a, b) =>
    concatenate(a, b) ??
    numeric(
      a,
      b,
      (x, y) => x + y,
      (x, y) => x + y,
    ),
  "-": (a, b) =>
    numeric(
      a,
      b,
      (x, y) => x - y,
      (x, y) => x - y,
    ),
  "*": (a, b) =>
    repeat(a, b) ??
    repeat(b, a) ??
    numeric(
      a,
      b,
      (x, y) => x * y,
      (x, y) => x * y,
    ),
  "/": (a, b) => asFloat(a) / asFloat(divisor(b)),
  "//": (a, b) =>
    numeric(
      a,
      divisor(b),
      (x, y) => Math.round((x - modulo(x, y)) / y),
      (x, y) => (x - wholeModulo(x, y)) / y,
    ),
  "%": (a, b) => (typeof a === "string" ? format(a, b) : numeric(a, divisor(b), modulo, wholeModulo)),
  "**": power,
  "&": (a, b) => bitwise(a, b, (x, y) => x & y),
  "|": (a, b) => bitwise(a, b, (x, y) => x | y),
  "^": (a, b) => bitwise(a, b, (x, y) => x ^ y),
};

export const COMPARISONS: Readonly<Record<string, (a: Value, b: Value) => boolean>> = {
  "==": equal,
  "!=": (a, b) => !equal(a, b),
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  in: isIn,
  "not in": (a, b) => !isIn(a, b),
  is: (a, b) => a === b,
  "is not": (a, b) => a !== b,
};

export function negate(value: Value): Value {
  return isWhole(value) ? -BigInt(value) : -asFloat(value);
}

export function equal(a: Value, b: Value): boolean {
  if (isNumeric(a) && isNumeric(b)) return Number(a) === Number(b);
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => equal(item, b[i]));
  if (a instanceof Map && b instanceof Map)
    return a.size === b.size && [...a].every(([key, item]) => b.has(key) && equal(item, b.get(key) as Value));
  return a === b;
}

/** Below 0 if `a` comes first. */
export function compare(a: Value, b: Value): number {
  if (equal(a, b)) return 0;
  if (isNumeric(a) && isNumeric(b)) return Number(a) - Number(b);
  if (typeof a === "string" && typeof b === "string") return a < b ? -1 : 1;
  if (!Array.isArray(a) || !Array.isArray(b)) return fail(`cannot compare ${describe(a)} with ${describe(b)}`);
  const i = a.findIndex((item, i) => i < b.length && !equal(item, b[i]));
  return i < 0 ? a.length - b.length : compare(a[i], b[i]);
}

export function itemAt(whole: Value, key: Value): Value {
  if (whole instanceof Map)
    return whole.has(key) ? (whole.get(key) as Value) : fail(unknownName("key", str(key), [...whole.keys()].map(str)));
  const item = (Array.isArray(whole) ? whole : itemsOf(whole)).at(asIndex(key));
  return item === undefined ? fail(`${describe(whole)} has no item ${str(key)}`) : item;
}

/** None stands for a part that is left out. */
export function sliceOf(whole: Value, from: Value, to: Value, stride: Value): Value {
  const items = itemsOf(whole);
  const step = asIndex(stride ?? 1n) || fail("the step of a slice must not be 0");
  const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const place = (given: Value, usual: number): number =>
    given === null ? usual : clamp(asIndex(given) + (asIndex(given) < 0 ? items.length : 0), lowest, highest);
  const end = place(to, step > 0 ? highest : lowest);
  const picked: Value[] = [];
  for (let i = place(from, step > 0 ? lowest : highest); (end - i) * step > 0; i += step) picked.push(items[i]);
  return typeof whole === "string" ? picked.join("") : picked;
}

/** To a number of decimals. A tie goes to the even digit, and is judged on the exact value of the float. */
export function fixedText(value: number, digits: number): string {
  const [, kept, dropped] = new RegExp(`^(.*\\.\\d{${digits}})(\\d*)$`).exec(value.toFixed(100)) ?? [];
  return /^50*$/.test(dropped) && /[02468]\.?$/.test(kept) ? kept.replace(/\.$/, "") : value.toFixed(digits);
}

function numeric(
  a: Value,
  b: Value,
  ofFloats: (x: number, y: number) => number,
  ofWholes: (x: bigint, y: bigint) => bigint,
): Value {
  if (!isWhole(a) || !isWhole(b)) return ofFloats(asFloat(a), asFloat(b));
  const result = ofWholes(BigInt(a), BigInt(b));
  return result > LARGEST_WHOLE || -result > LARGEST_WHOLE ? fail("a whole number grows too large") : result;
}

function bitwise(a: Value, b: Value, combine: (x: bigint, y: bigint) => bigint): Value {
  const result = combine(BigInt(asIndex(a)), BigInt(asIndex(b)));
  return typeof a === "boolean" && typeof b === "boolean" ? result !== 0n : result;
}

function divisor(value: Value): Value {
  return asFloat(value) === 0 ? fail("division by zero") : value;
}

/** The remainder has the sign of the divisor. */
function modulo(x: number, y: number): number {
  return (x % y) * y < 0 ? (x % y) + y : x % y;
}

function wholeModulo(x: bigint, y: bigint): bigint {
  return ((x % y) + y) % y;
}

function power(a: Value, b: Value): Value {
  const result = asFloat(a) ** asFloat(b);
  if (!Number.isFinite(result)) fail(`${str(a)} to the power of ${str(b)} is no finite real number`);
  return isWhole(a) && isWhole(b) && Number(b) >= 0 ? BigInt(a) ** BigInt(b) : result;
}

function concatenate(a: Value, b: Value): Value | undefined {
  const whole = typeof a === "string" ? a + asText(b) : Array.isArray(a) && Array.isArray(b) ? [...a, ...b] : undefined;
  expectShort(whole?.length ?? 0);
  return whole;
}

function repeat(part: Value, times: Value): Value | undefined {
  if (typeof part !== "string" && !Array.isArray(part)) return undefined;
  const count = Math.max(0, asIndex(times));
  const length = expectShort(count * part.length);
  return typeof part === "string" ? part.repeat(count) : Array.from({ length }, (_, i) => part[i % part.length]);
}

function isIn(item: Value, whole: Value): boolean {
  return typeof whole === "string" ? whole.includes(asText(item)) : itemsOf(whole).some((other) => equal(item, other));
}

function format(pattern: string, given: Value): string {
  const values = Array.isArray(given) ? [...given] : [given];
  const text = pattern.replace(/%(0?)(\d{0,2})(?:\.(\d\d?))?(.?)/g, (whole, zero, width, digits = 6, kind) => {
    if (kind === "%") return "%";
    if (values.length === 0) fail(`too few values for ${repr(pattern)}`);
    const field =
      formatOne(values.shift() as Value, kind, Number(digits)) ?? fail(`the format ${whole} is not supported`);
    const sign = zero && field.startsWith("-") ? "-" : "";
    return sign + field.slice(sign.length).padStart(Number(width) - sign.length, zero || " ");
  });
  expectShort(text.length);
  return values.length > 0 ? fail(`too many values for ${repr(pattern)}`) : text;
}

function formatOne(value: Value, kind: string, digits: number): string | undefined {
  if (kind === "s" || kind === "r") return kind === "s" ? str(value) : repr(value);
  if (kind === "d" || kind === "i") return String(Math.trunc(asFloat(value)));
  if (kind === "g") return String(Number(asFloat(value).toPrecision(digits || 1)));
  return kind === "f"
    ? fixedText(asFloat(value), digits)
    : kind === "e"
      ? exponentText(asFloat(value), digits)
      : undefined;
}
