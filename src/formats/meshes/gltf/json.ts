import { expectCount, expectObject, show } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";

/** An object of the file's JSON. Nothing is known of its fields until they are checked. */
export type Fields = Readonly<Record<string, unknown>>;

export function expectFields(value: unknown, what: string): Fields {
  expectObject(value, what);
  return value as Fields;
}

/** A list that is left out is empty. */
export function expectList(value: unknown, what: string): readonly unknown[] {
  if (value === undefined) return [];
  if (Array.isArray(value)) return value;
  throw new InputError(`${what} must be a list, got ${show(value)}`);
}

/** An entry of one of the top-level lists, such as `nodes`. */
export function entryOf(json: Fields, list: string, index: unknown): Fields {
  const entries = expectList(json[list], `"${list}"`);
  const entry = entries[expectCount(index, `an index into "${list}"`)];
  if (entry === undefined)
    throw new InputError(`${list}[${index}] is used, but "${list}" has ${entries.length} entries`);
  return expectFields(entry, `${list}[${index}]`);
}
