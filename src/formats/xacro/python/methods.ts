import { unknownName } from "../../../errors/unknown-name.ts";
import { dictionaryOf } from "./builtins.ts";
import { equal, itemAt } from "./operators.ts";
import {
  asIndex,
  asText,
  type Dictionary,
  describe,
  expectShort,
  fail,
  itemsOf,
  joined,
  typeOf,
  type Value,
} from "./values.ts";

type Methods<Self> = Readonly<Record<string, (self: Self, values: Value[], named: Dictionary) => Value>>;

const OF_TEXT: Methods<string> = {
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  capitalize: (text) => text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase(),
  strip: (text, [marks]) => strip(text, marks, true, true),
  lstrip: (text, [marks]) => strip(text, marks, true, false),
  rstrip: (text, [marks]) => strip(text, marks, false, true),
  split,
  join: (separator, [items]) => joined(itemsOf(items), asText, separator),
  replace: (text, [old, now, most]) => joined(split(text, [asText(old), most]), (part) => part, asText(now)),
  startswith: (text, [start]) => [start].flat().some((one) => text.startsWith(asText(one))),
  endswith: (text, [end]) => [end].flat().some((one) => text.endsWith(asText(one))),
  find: (text, [part, from = 0n]) => BigInt(text.indexOf(asText(part), asIndex(from))),
  count: (text, [part]) => BigInt(text.split(asText(part)).length - 1),
  isdigit: (text) => /^\d+$/.test(text),
  zfill: (text, [width]) =>
    text.replace(/(?<=^[+-]|^(?![+-]))/, "0".repeat(expectShort(Math.max(0, asIndex(width) - text.length)))),
};

const OF_LIST: Methods<Value[]> = {
  copy: (list) => [...list],
  count: (list, [item]) => BigInt(list.filter((other) => equal(item, other)).length),
  index(list, [item = null]) {
    const index = list.findIndex((other) => equal(item, other));
    return index < 0 ? fail(`${describe(item)} is not in the list`) : BigInt(index);
  },
  append(list, [item = null]) {
    list.push(item);
    return null;
  },
  pop(list, [index = -1n]) {
    const item = itemAt(list, index);
    list.splice(asIndex(index), 1);
    return item;
  },
};

const OF_DICTIONARY: Methods<Dictionary> = {
  copy: (dictionary) => new Map(dictionary),
  get: (dictionary, [key, otherwise = null]) => (dictionary.has(key) ? itemAt(dictionary, key) : otherwise),
  keys: (dictionary) => [...dictionary.keys()],
  values: (dictionary) => [...dictionary.values()],
  items: (dictionary) => [...dictionary],
  update(dictionary, values, named) {
    for (const [key, item] of dictionaryOf(values, named)) dictionary.set(key, item);
    return null;
  },
  pop(dictionary, [key, otherwise]) {
    const item = dictionary.has(key) || otherwise === undefined ? itemAt(dictionary, key) : otherwise;
    dictionary.delete(key);
    return item;
  },
};

/** `value.name`. Only what is listed here can be reached, and so nothing of JavaScript's. */
export function memberOf(value: Value, name: string): Value {
  if (value instanceof Map) return methodOf(value, name, OF_DICTIONARY) ?? itemAt(value, name);
  if (typeof value === "object" && value !== null && !Array.isArray(value)) {
    const member = value.find(name);
    return member === undefined ? fail(unknownName("name", name, value.known())) : member;
  }
  if (typeof value !== "string" && !Array.isArray(value)) return fail(`${describe(value)} has no member "${name}"`);
  const method = typeof value === "string" ? methodOf(value, name, OF_TEXT) : methodOf(value, name, OF_LIST);
  const known = Object.keys(typeof value === "string" ? OF_TEXT : OF_LIST);
  return method ?? fail(unknownName(`method of a ${typeOf(value)}`, name, known));
}

function methodOf<Self>(self: Self, name: string, methods: Methods<Self>): Value | undefined {
  return Object.hasOwn(methods, name) ? (values, named) => methods[name](self, values, named) : undefined;
}

function strip(text: string, marks: Value | undefined, left: boolean, right: boolean): string {
  const unwanted = asText(marks ?? " \t\n\r");
  let [from, to] = [0, text.length];
  while (left && from < to && unwanted.includes(text[from])) from++;
  while (right && from < to && unwanted.includes(text[to - 1])) to--;
  return text.slice(from, to);
}

function split(text: string, [separator = null, most = -1n]: Value[]): string[] {
  const parts = separator === null ? (text.match(/\S+/g) ?? []) : text.split(asText(separator));
  const cuts = asIndex(most);
  if (cuts < 0 || cuts >= parts.length) return parts;
  return [...parts.slice(0, cuts), parts.slice(cuts).join(asText(separator ?? " "))];
}
