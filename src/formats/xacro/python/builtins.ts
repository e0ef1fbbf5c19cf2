import { ARITHMETIC, compare, fixedText, negate } from "./operators.ts";
import {
  asFloat,
  asIndex,
  type Callable,
  call,
  type Dictionary,
  describe,
  expectShort,
  fail,
  isTrue,
  isWhole,
  itemsOf,
  type Names,
  namesOf,
  parseNumeral,
  repr,
  str,
  typeOf,
  type Value,
} from "./values.ts";

const { PI } = Math;
const SHARED_WITH_JAVASCRIPT = [
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "atan2",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
  "exp",
  "expm1",
  "log2",
  "log10",
  "log1p",
  "sqrt",
  "cbrt",
  "hypot",
  "pow",
] as const;

const MATH: Readonly<Record<string, Value>> = {
  ...Object.fromEntries(SHARED_WITH_JAVASCRIPT.map((name) => [name, real(Math[name])])),
  pi: PI,
  tau: 2 * PI,
  e: Math.E,
  inf: Infinity,
  nan: Number.NaN,
  radians: real((angle) => angle * (PI / 180)),
  degrees: real((angle) => angle * (180 / PI)),
  log: real((x, base = Math.E) => Math.log(x) / Math.log(base)),
  fabs: real(Math.abs),
  fmod: real((x, y) => x % y),
  copysign: real((x, sign) => (sign < 0 || Object.is(sign, -0) ? -Math.abs(x) : Math.abs(x))),
  floor: ([x]) => whole(Math.floor(asFloat(x))),
  ceil: ([x]) => whole(Math.ceil(asFloat(x))),
  trunc: ([x]) => whole(Math.trunc(asFloat(x))),
  isnan: ([x]) => Number.isNaN(asFloat(x)),
  isinf: ([x]) => Math.abs(asFloat(x)) === Infinity,
  isfinite: ([x]) => Number.isFinite(asFloat(x)),
};

const TYPES: Readonly<Record<string, Callable>> = {
  bool: ([value = false]) => isTrue(value),
  int: ([value = 0n]) => (isWhole(value) ? BigInt(value) : whole(Math.trunc(numberIn(value)))),
  float: ([value = 0]) => numberIn(value),
  str: ([value = ""]) => str(value),
  list: ([items = []]) => itemsOf(items),
  dict: dictionaryOf,
};

const FUNCTIONS: Readonly<Record<string, Callable>> = {
  ...TYPES,
  tuple: TYPES.list,
  type: ([value]) => TYPES[typeOf(value)] ?? null,
  isinstance: ([value, types]) => [types].flat().includes(TYPES[typeOf(value)]),
  repr: ([value]) => repr(value),
  len: ([items]) => BigInt(itemsOf(items).length),
  abs: ([x]) => (asFloat(x) < 0 ? negate(x) : x),
  divmod: ([a, b]) => [ARITHMETIC["//"](a, b), ARITHMETIC["%"](a, b)],
  round,
  range,
  min: (values, named) => extreme(values, named, 1),
  max: (values, named) => extreme(values, named, -1),
  sum: ([items, start = 0n]) => itemsOf(items).reduce(ARITHMETIC["+"], start),
  all: ([items]) => itemsOf(items).every(isTrue),
  any: ([items]) => itemsOf(items).some(isTrue),
  sorted: ([items], named) => sorted(items, named, isTrue(named.get("reverse") ?? false) ? -1 : 1),
  reversed: ([items]) => itemsOf(items).reverse(),
  enumerate: ([items, first = 0n]) => itemsOf(items).map((item, i) => [BigInt(i + asIndex(first)), item]),
  zip,
  map: ([callee, ...lists]) => zip(lists).map((row) => call(callee, row)),
  filter: ([test, items]) => itemsOf(items).filter((item) => isTrue(test === null ? item : call(test, [item]))),
};

/** Each function is known by its own name, and also under `math` or `python`. */
export const BUILTINS: Names = namesOf({ ...MATH, ...FUNCTIONS, math: namesOf(MATH), python: namesOf(FUNCTIONS) });

export function dictionaryOf([given = []]: Value[], named: Dictionary): Dictionary {
  const pairOf = (pair: Value): [Value, Value] => {
    const items = itemsOf(pair);
    return items.length === 2 ? [items[0], items[1]] : fail(`expected a key and a value, got ${describe(pair)}`);
  };
  return new Map([...(given instanceof Map ? given : itemsOf(given).map(pairOf)), ...named]);
}

function real(compute: (...numbers: number[]) => number): Callable {
  return (values) => {
    const result = compute(...values.map(asFloat));
    return Number.isNaN(result) ? fail(`the function is not defined for (${values.map(repr).join(", ")})`) : result;
  };
}

function whole(value: number): bigint {
  return Number.isFinite(value) ? BigInt(value) : fail(`${repr(value)} is no whole number`);
}

function numberIn(value: Value): number {
  return asFloat(typeof value === "string" ? (parseNumeral(value) ?? value) : value);
}

function round([value, given]: Value[], named: Dictionary): Value {
  const digits = given ?? named.get("ndigits") ?? null;
  if (digits === null) return whole(Number(fixedText(asFloat(value), 0)));
  const unit = 10 ** Math.max(0, -asIndex(digits));
  const rounded = Number(fixedText(asFloat(value) / unit, Math.max(0, asIndex(digits)))) * unit;
  return isWhole(value) ? whole(rounded) : rounded;
}

function range(values: Value[]): Value[] {
  const [from, to, step = 1] = (values.length < 2 ? [0n, values[0]] : values).map(asIndex);
  if (step === 0) fail("the step of a range must not be 0");
  return Array.from({ length: expectShort(Math.ceil((to - from) / step)) }, (_, i) => BigInt(from + i * step));
}

function sorted(items: Value, named: Dictionary, direction: number): Value[] {
  const key = named.get("key") ?? null;
  const keyOf = (item: Value): Value => (key === null ? item : call(key, [item]));
  return itemsOf(items).sort((a, b) => direction * compare(keyOf(a), keyOf(b)));
}

function extreme(values: Value[], named: Dictionary, direction: number): Value {
  return sorted(values.length === 1 ? values[0] : values, named, direction)[0] ?? fail("the list is empty");
}

function zip(lists: Value[]): Value[][] {
  const columns = lists.map(itemsOf);
  const length = columns.length > 0 ? Math.min(...columns.map((column) => column.length)) : 0;
  return Array.from({ length }, (_, i) => columns.map((column) => column[i]));
}
