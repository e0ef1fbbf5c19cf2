// Short ways to write JSON Schema, draft 7, which is the one that editors know best.

export type Schema = Readonly<Record<string, unknown>>;
export type Keys = Readonly<Record<string, Schema>>;

export const NUMBER: Schema = { type: "number" };
export const SIZE: Schema = { type: "number", minimum: 0 };
export const COUNT: Schema = { type: "integer", minimum: 0 };
export const FLAG: Schema = { type: "boolean" };
export const TEXT: Schema = { type: "string" };
/** YAML reads a name such as 7 as a number. */
export const NAME: Schema = { type: ["string", "number"] };

export function about(description: string, schema: Schema): Schema {
  return { description, ...schema };
}

export function file(what: string): Schema {
  return about(`${what}. The path is relative to this file.`, TEXT);
}

export function listOf(items: Schema): Schema {
  return { type: "array", items };
}

export function numbers(least: number, most = least): Schema {
  return { ...listOf(NUMBER), minItems: least, maxItems: most };
}

export function oneOf(...words: readonly (string | number)[]): Schema {
  return { enum: words };
}

export function either(...forms: readonly Schema[]): Schema {
  return { anyOf: forms };
}

/** A mapping with these keys and no others. */
export function mapping(properties: Keys, ...required: readonly string[]): Schema {
  return { type: "object", properties, additionalProperties: false, ...(required.length > 0 && { required }) };
}

/** A mapping whose keys are the user's own names. */
export function byName(values: Schema): Schema {
  return { type: "object", additionalProperties: values };
}

/** One of the schema's `definitions`. */
export function defined(name: string): Schema {
  return { allOf: [{ $ref: `#/definitions/${name}` }] };
}

/** The rules that apply each form where `key` has its value. */
export function formsBy(key: string, forms: Keys): Schema[] {
  return Object.entries(forms).map(([value, form]) => ({
    if: { properties: { [key]: { const: value } }, required: [key] },
    // biome-ignore lint/suspicious/noThenProperty: JSON Schema calls it so.
    then: form,
  }));
}
