import { show } from "../../../errors/expect.ts";
import { InputError, type Place } from "../../../errors/input-error.ts";
import { unknownName } from "../../../errors/unknown-name.ts";
import { wordsOf } from "../../text.ts";

export interface NumberType {
  /** In bytes. */
  readonly size: number;
  read(view: DataView, offset: number, littleEndian: boolean): number;
}

export interface PropertyLayout {
  readonly name: string;
  readonly type: NumberType;
  /** Only a list has one. */
  readonly lengthType?: NumberType;
}

export interface ElementLayout {
  readonly name: string;
  readonly count: number;
  readonly properties: PropertyLayout[];
  readonly place: Place;
}

export interface Header {
  readonly format: string;
  readonly elements: readonly ElementLayout[];
  readonly lineCount: number;
}

const FORMATS: readonly string[] = ["ascii", "binary_little_endian", "binary_big_endian"];

export const TYPES: ReadonlyMap<string, NumberType> = new Map([
  ...named(["char", "int8"], 1, (view, at) => view.getInt8(at)),
  ...named(["uchar", "uint8"], 1, (view, at) => view.getUint8(at)),
  ...named(["short", "int16"], 2, (view, at, little) => view.getInt16(at, little)),
  ...named(["ushort", "uint16"], 2, (view, at, little) => view.getUint16(at, little)),
  ...named(["int", "int32"], 4, (view, at, little) => view.getInt32(at, little)),
  ...named(["uint", "uint32"], 4, (view, at, little) => view.getUint32(at, little)),
  ...named(["int64"], 8, (view, at, little) => Number(view.getBigInt64(at, little))),
  ...named(["uint64"], 8, (view, at, little) => Number(view.getBigUint64(at, little))),
  ...named(["float", "float32"], 4, (view, at, little) => view.getFloat32(at, little)),
  ...named(["double", "float64"], 8, (view, at, little) => view.getFloat64(at, little)),
]);

function named(names: readonly string[], size: number, read: NumberType["read"]): [string, NumberType][] {
  return names.map((name) => [name, { size, read }]);
}

/** Reads `lines` as far as "end_header". */
export function parseHeader(lines: readonly string[], file: string): Header {
  const first = lines.findIndex((line) => line.trim() !== "");
  if (lines[first]?.trim().toLowerCase() !== "ply")
    throw new InputError('a PLY file begins with "ply"', { file, line: 1 });
  const elements: ElementLayout[] = [];
  let format: string | undefined;
  for (let i = first + 1; i < lines.length; i++) {
    const place = { file, line: i + 1 };
    const [keyword = "comment", ...words] = wordsOf(lines[i].toLowerCase());
    if (keyword === "format") {
      format = words[0] ?? "";
      if (!FORMATS.includes(format)) throw new InputError(unknownName("format", format, FORMATS), place);
    } else if (keyword === "element") {
      if (!/^\d{1,15}$/.test(words[1] ?? "")) throw new InputError("an element needs a name and a count", place);
      elements.push({ name: words[0], count: Number(words[1]), properties: [], place });
    } else if (keyword === "property") {
      const element = elements.at(-1);
      if (!element) throw new InputError("a property comes before any element", place);
      element.properties.push(parseProperty(words, place));
    } else if (keyword === "end_header") {
      if (!format) throw new InputError('the header has no "format" line', place);
      return { format, elements, lineCount: i + 1 };
    } else if (!/^(comment|obj_info)/.test(keyword) && (elements.length > 0 || !format)) {
      // Some exporters put a bare credit below the format. Further down, a stray line could hide a property.
      throw new InputError(`expected "element", "property" or "end_header", got ${show(keyword)}`, place);
    }
  }
  throw new InputError('the file is cut short: it has no "end_header"', { file, line: lines.length });
}

function parseProperty(words: readonly string[], place: Place): PropertyLayout {
  const isList = words[0] === "list";
  if (words.length < (isList ? 4 : 2)) {
    throw new InputError(`a property needs ${isList ? "two types" : "a type"} and a name`, place);
  }
  if (!isList) return { name: words[1], type: typeOf(words[0], place) };
  return { name: words[3], type: typeOf(words[2], place), lengthType: typeOf(words[1], place) };
}

function typeOf(name: string, place: Place): NumberType {
  const type = TYPES.get(name);
  if (!type) throw new InputError(unknownName("type", name, TYPES.keys()), place);
  return type;
}
