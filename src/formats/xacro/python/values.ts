// The values of xacro's expressions, which are Python's. An integer is a bigint, since `1` and `1.0` print differently.
import { InputError } from "../../../errors/input-error.ts";

export type Value = null | boolean | bigint | number | string | Value[] | Dictionary | Callable | Names;
export type Dictionary = Map<Value, Value>;
export type Callable = (values: Value[], named: Dictionary) => Value;

/** A scope, or a namespace such as `math`. */
export interface Names {
  find(name: string): Value | undefined;
  known(): string[];
}

/** No robot needs a longer text or list, and a file must not fill the memory. */
const LONGEST = 1e6;

export function fail(cause: string): never {
  throw new InputError(cause);
}

export function expectShort(length: number): number {
  return length > LONGEST ? fail("a text or a list grows beyond a million items") : length;
}

export function namesOf(own: Readonly<Record<string, Value>>, outer?: Names): Names {
  return {
    find: (name) => (Object.hasOwn(own, name) ? own[name] : outer?.find(name)),
    known: () => [...Object.keys(own), ...(outer?.known() ?? [])],
  };
}

export function isNumeric(value: Value): value is number | bigint | boolean {
  return typeof value === "number" || isWhole(value);
}

export function isWhole(value: Value): value is bigint | boolean {
  return typeof value === "bigint" || typeof value === "boolean";
}

export function typeOf(value: Value | undefined): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "object") return Array.isArray(value) ? "list" : value instanceof Map ? "dict" : "namespace";
  return { boolean: "bool", bigint: "int", number: "float", string: "str" }[typeof value as string] ?? "function";
}

function expected(kind: string, value: Value | undefined): never {
  return fail(`expected ${kind}, got ${value === undefined ? "nothing" : describe(value)}`);
}

/** For a message. */
export function describe(value: Value): string {
  return value === null ? "None" : `the ${typeOf(value)} ${repr(value).slice(0, 60)}`;
}

export function asFloat(value: Value): number {
  return isNumeric(value) ? Number(value) : expected("a number", value);
}

export function asIndex(value: Value): number {
  return isWhole(value) ? Number(value) : expected("a whole number", value);
}

export function asText(value: Value): string {
  return typeof value === "string" ? value : expected("text", value);
}

export function itemsOf(value: Value): Value[] {
  if (typeof value === "string" || Array.isArray(value)) return [...value];
  return value instanceof Map ? [...value.keys()] : expected("a list", value);
}

export function call(callee: Value, values: Value[], named: Dictionary = new Map()): Value {
  return typeof callee === "function" ? callee(values, named) : expected("a function", callee);
}

export function isTrue(value: Value): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof Map ? value.size > 0 : Boolean(value) || Number.isNaN(value);
}

/** What Python's `int` and `float` make of a text, if either takes it. */
export function parseNumeral(text: string): bigint | number | undefined {
  if (/^\s*[+-]?\d+\s*$/.test(text)) return BigInt(text);
  if (/^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(text)) return Number(text);
  if (/^\s*[+-]?inf(inity)?\s*$/i.test(text)) return text.includes("-") ? -Infinity : Infinity;
  return /^\s*[+-]?nan\s*$/i.test(text) ? Number.NaN : undefined;
}

export function str(value: Value): string {
  return typeof value === "string" ? value : repr(value);
}

export function repr(value: Value): string {
  if (typeof value === "number") return floatText(value);
  if (typeof value === "bigint") return String(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string") return `'${value.replace(/['\\]/g, "\\$&")}'`;
  if (Array.isArray(value)) return `[${joined(value, repr, ", ")}]`;
  if (value instanceof Map) return `{${joined(value, ([key, item]) => `${repr(key)}: ${repr(item)}`, ", ")}}`;
  return typeOf(value);
}

/** Stops as soon as the text is too long. */
export function joined<Item>(items: Iterable<Item>, textOf: (item: Item) => string, separator = ""): string {
  let whole: string | undefined;
  for (const item of items) {
    whole = whole === undefined ? textOf(item) : whole + separator + textOf(item);
    expectShort(whole.length);
  }
  return whole ?? "";
}

export function exponentText(value: number, digits?: number): string {
  return value.toExponential(digits).replace(/(?<=e[+-])\d$/, "0$&");
}

function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  if (Object.is(value, -0)) return "-0.0";
  if (value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e16)) return exponentText(value);
  return Number.isInteger(value) ? `${value}.0` : String(value);
}
