import { type Field, parseYaml } from "../yaml.ts";
import { BUILTINS } from "./python/builtins.ts";
import { compile, STEP } from "./python/expression.ts";
import { asFloat, type Value } from "./python/values.ts";
import type { Source } from "./sources.ts";

const parsed = new WeakMap<Source, Field>();

/** A fresh copy of the file's data. A value with a unit may be an expression, as in `!radians pi/2`. */
export function loadYaml(source: Source, spend: (steps: number) => void): Value {
  const quantity = (text: string): number => asFloat(compile(text, spend)(BUILTINS));
  if (!/^\s*[^\s#]/m.test(source.text)) return null;
  if (!parsed.has(source)) parsed.set(source, parseYaml(source.text, source.file, { quantity, repeats: true }));
  spend(source.text.length / STEP);
  return valueIn(parsed.get(source));
}

function valueIn(field: Field | undefined): Value {
  if (!field) return null;
  if (field.isList) return field.items().map(valueIn);
  if (field.isMapping)
    return new Map(
      field.keys().map((key) => [/^(0|-?[1-9]\d*)$/.test(key) ? BigInt(key) : key, valueIn(field.get(key))]),
    );
  const value = field.value as null | boolean | number | string;
  const isWhole = Number.isInteger(value) && /^[+-]?(\d+|0x[\da-f]+)$/i.test(field.text());
  return isWhole ? BigInt(value as number) : value;
}
