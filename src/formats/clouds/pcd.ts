// The Point Cloud Library's format.
import { show } from "../../errors/expect.ts";
import { at, InputError, type Place } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { startOfBody } from "../meshes/ply/elements.ts";
import { type NumberType, TYPES } from "../meshes/ply/header.ts";
import { AsciiRows } from "../meshes/ply/rows.ts";
import { decodeText, wordsOf } from "../text.ts";
import { unpackLzf } from "./lzf.ts";

const KEYWORDS = ["VERSION", "FIELDS", "SIZE", "TYPE", "COUNT", "WIDTH", "HEIGHT", "VIEWPOINT", "POINTS", "DATA"];
const ENCODINGS = ["ascii", "binary", "binary_compressed"];
const TYPE_NAMES: Readonly<Record<string, string>> = { F: "float", I: "int", U: "uint" };

interface Column {
  readonly name: string;
  readonly type: NumberType;
  /** Of numbers for each point. */
  readonly count: number;
}

interface Header {
  readonly columns: readonly Column[];
  /** The columns of x, y and z. */
  readonly axes: readonly Column[];
  readonly points: number;
  readonly encoding: string;
  readonly lineCount: number;
}

/** x, y, z of each point, which may be NaN. As in PCL, the viewpoint does not move them. */
export function readPcd(bytes: Uint8Array, file: string): Float64Array {
  const body = startOfBody(bytes, /^\s*DATA\b/i);
  const header = parseHeader(decodeText(bytes.subarray(0, body)).split("\n"), file);
  if (header.encoding !== "ascii") return at({ file }, () => readBinary(bytes.subarray(body), header));
  const rows = new AsciiRows(decodeText(bytes).split("\n"), header.lineCount);
  return at(
    () => ({ file, line: rows.line }),
    () => readAscii(rows, header),
  );
}

function parseHeader(lines: readonly string[], file: string): Header {
  const entries = new Map<string, { words: string[]; place: Place }>();
  let lineCount = 0;
  while (!entries.has("DATA") && lineCount < lines.length) {
    const [first, ...words] = wordsOf(lines[lineCount++].replace(/#.*/, ""));
    if (first === undefined) continue;
    const place = { file, line: lineCount };
    const keyword = first.toUpperCase().replace(/^COLUMNS$/, "FIELDS");
    if (!KEYWORDS.includes(keyword))
      throw new InputError(`a PCD header has lines such as FIELDS, POINTS and DATA, got ${show(first)}`, place);
    entries.set(keyword, { words, place });
  }
  const fail = (keyword: string, cause: string): never => {
    throw new InputError(cause, entries.get(keyword)?.place ?? { file });
  };
  const required = (keyword: string): string[] =>
    entries.get(keyword)?.words ?? fail(keyword, `the header has no ${keyword} line`);
  const whole = (keyword: string, word = required(keyword).join(" ")): number =>
    /^\d{1,15}$/.test(word) ? Number(word) : fail(keyword, `${keyword} must be a whole number, got ${show(word)}`);

  const encoding = required("DATA").join(" ").toLowerCase();
  if (!ENCODINGS.includes(encoding)) fail("DATA", unknownName("encoding", encoding.slice(0, 40), ENCODINGS));
  const names = required("FIELDS");
  const perField = (keyword: string, usual: string): string[] => {
    const words = entries.get(keyword)?.words ?? names.map(() => usual);
    if (words.length !== names.length)
      fail(keyword, `${keyword} has ${words.length} entries for ${names.length} FIELDS`);
    return words;
  };
  const [sizes, types, counts] = [perField("SIZE", "4"), perField("TYPE", "F"), perField("COUNT", "1")];
  const columns = names.map((name, i) => ({
    name: name.toLowerCase(),
    type:
      TYPES.get(`${TYPE_NAMES[types[i].toUpperCase()]}${8 * whole("SIZE", sizes[i])}`) ??
      fail("TYPE", `there is no number of TYPE ${show(types[i])} and SIZE ${sizes[i]}`),
    count: whole("COUNT", counts[i]),
  }));
  const axes = ["x", "y", "z"].map(
    (axis) =>
      columns.find(({ name, count }) => name === axis && count === 1) ??
      fail("FIELDS", `there is no field "${axis}" of one number`),
  );
  const area = entries.has("WIDTH") ? whole("WIDTH") * (entries.has("HEIGHT") ? whole("HEIGHT") : 1) : undefined;
  const points = entries.has("POINTS") || area === undefined ? whole("POINTS") : area;
  if (points !== (area ?? points)) fail("POINTS", `POINTS is ${points}, but WIDTH times HEIGHT is ${area}`);
  return { columns, axes, points, encoding, lineCount };
}

function readAscii(rows: AsciiRows, { columns, axes, points }: Header): Float64Array {
  if (!rows.couldHold(points, axes.length))
    throw new InputError(`the file is cut short: it is too small for ${points} points`);
  const values = new Float64Array(3 * points);
  for (let point = 0; point < points; point++) {
    rows.begin();
    for (const column of columns) {
      const axis = axes.indexOf(column);
      if (axis >= 0) values[3 * point + axis] = rows.next();
      else for (let k = 0; k < column.count; k++) rows.next();
    }
    rows.end();
  }
  if (!rows.finished()) throw new InputError("the file holds more points than its header gives");
  return values;
}

/** Plain binary goes point by point, and compressed data column by column. Either may be followed by zeros. */
function readBinary(body: Uint8Array, { columns, axes, points, encoding }: Header): Float64Array {
  const compressed = encoding === "binary_compressed";
  // PCL leaves its padding fields out of compressed data.
  const stored = compressed ? columns.filter(({ name }) => name !== "_") : columns;
  const bytesOf = (some: readonly Column[]): number =>
    some.reduce((sum, { type, count }) => sum + type.size * count, 0);
  const rowBytes = bytesOf(stored);
  const data = compressed && points > 0 ? unpack(body, points * rowBytes) : body;
  if (data.length < points * rowBytes)
    throw new InputError(`the file is cut short: it is too small for ${points} points`);
  if (data.subarray(points * rowBytes).some((byte) => byte !== 0 && byte !== 0x0a && byte !== 0x0d))
    throw new InputError("the file holds more points than its header gives");

  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const values = new Float64Array(3 * points);
  for (const [axis, column] of axes.entries()) {
    const before = bytesOf(stored.slice(0, stored.indexOf(column)));
    const [first, stride] = compressed ? [points * before, column.type.size] : [before, rowBytes];
    for (let point = 0; point < points; point++)
      values[3 * point + axis] = column.type.read(view, first + point * stride, true);
  }
  return values;
}

function unpack(body: Uint8Array, size: number): Uint8Array {
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  if (body.length < 8 || body.length < 8 + view.getUint32(0, true))
    throw new InputError("the file is cut short: it ends within the compressed data");
  const unpacked = view.getUint32(4, true);
  if (unpacked !== size) throw new InputError(`the data unpacks to ${unpacked} bytes, but the header gives ${size}`);
  return unpackLzf(body.subarray(8, 8 + view.getUint32(0, true)), size);
}
