import { expectCount } from "../../../errors/expect.ts";
import { at, InputError, type Place } from "../../../errors/input-error.ts";
import { decodeText } from "../../text.ts";
import { expectFewTriangles } from "../surface.ts";
import { type ElementLayout, type Header, type NumberType, parseHeader } from "./header.ts";
import { AsciiRows, BinaryRows, type Rows } from "./rows.ts";

/** One table of a PLY file, by column. Names are in lower case. Values may be NaN, as in a depth camera's cloud. */
export interface PlyElement {
  readonly name: string;
  readonly count: number;
  /** Where the header declares it. */
  readonly place: Place;
  readonly scalars: ReadonlyMap<string, Float64Array>;
  readonly lists: ReadonlyMap<string, readonly (readonly number[])[]>;
  placeOf(row: number): Place;
}

/** Every element of an ASCII or binary PLY file. */
export function readPlyElements(bytes: Uint8Array, file: string): PlyElement[] {
  const [header, rows] = open(bytes, file);
  return at(
    () => ({ file, line: rows.line }),
    () => {
      const elements = header.elements.map((layout) => readElement(layout, rows));
      if (!rows.finished()) throw new InputError("the file holds more rows than its header gives");
      return elements;
    },
  );
}

function open(bytes: Uint8Array, file: string): [Header, Rows] {
  const body = startOfBody(bytes, /^\s*end_header\s*$/i);
  const header = parseHeader(decodeText(bytes.subarray(0, body)).split("\n"), file);
  if (header.format === "ascii") return [header, new AsciiRows(decodeText(bytes).split("\n"), header.lineCount)];
  return [header, new BinaryRows(bytes.subarray(body), header.format === "binary_little_endian")];
}

/** The byte after the header's last line. Where the bytes do not spell that, as in UTF-16, it is the end of the file. */
export function startOfBody(bytes: Uint8Array, lastLine: RegExp): number {
  const decoder = new TextDecoder();
  for (let start = 0, end = bytes.indexOf(0x0a); end >= 0; start = end + 1, end = bytes.indexOf(0x0a, start)) {
    if (lastLine.test(decoder.decode(bytes.subarray(start, end)))) return end + 1;
  }
  return bytes.length;
}

function readElement({ name, count, properties, place }: ElementLayout, rows: Rows): PlyElement {
  const rowCount = properties.length > 0 ? count : 0;
  const leastBytes = properties.reduce((sum, { type, lengthType }) => sum + (lengthType ?? type).size, 0);
  if (rowCount > 0 && !rows.couldHold(rowCount, properties.length, leastBytes)) {
    throw new InputError(`the file is cut short: it is too small for ${count} rows of "${name}"`, place);
  }
  if (name === "face") expectFewTriangles(rowCount);
  const scalars = new Map<string, Float64Array>();
  const lists = new Map<string, number[][]>();
  const readers = properties.map(({ name, type, lengthType }): ((row: number) => void) => {
    if (lengthType) {
      const column: number[][] = [];
      lists.set(name, column);
      return () => column.push(readList(rows, lengthType, type));
    }
    const column = new Float64Array(rowCount);
    scalars.set(name, column);
    return (row) => {
      column[row] = rows.next(type);
    };
  });

  const lines: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    rows.begin();
    if (rows.line) lines.push(rows.line);
    for (const read of readers) read(row);
    rows.end();
  }
  return { name, count, place, scalars, lists, placeOf: (row) => ({ file: place.file, line: lines[row] }) };
}

function readList(rows: Rows, lengthType: NumberType, type: NumberType): number[] {
  const length = expectCount(rows.next(lengthType), "the length of a list");
  const list: number[] = [];
  for (let i = 0; i < length; i++) list.push(rows.next(type));
  return list;
}
