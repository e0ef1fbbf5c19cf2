// The formats of the Moving AI benchmarks (Sturtevant, 2012).

import { at, InputError } from "../../errors/input-error.ts";
import { cellCount } from "../../geometry/grid/create-grid.ts";
import { BLOCKED, Grid, type GridFrame } from "../../geometry/grid/grid.ts";
import { addressBeside, type Files, findBeside } from "../files.ts";
import { parseNumber, wordsOf } from "../text.ts";

/** One row of a `.scen` file. */
export interface Scenario {
  readonly line: number;
  /** The map's path, which is often stale. */
  readonly map: string;
  readonly size: number[];
  readonly start: number[];
  readonly goal: number[];
  readonly length: number;
}

const PASSABLE = ".GS";
const IMPASSABLE = "@OTW";
const HEADER = /^\s*(type|height|width)\s+(\S+)\s*$/i;

export function isMovingAiMap(text: string): boolean {
  return /^\s*(type\s+\w+|(height|width)\s+\d+)\s*\n/i.test(text);
}

/** With a frame, y points up, so the file's last row is the first. */
export function readMovingAiMap(text: string, file: string, frame: GridFrame | undefined): Grid {
  const lines = text
    .split("\n")
    .map((line, index) => ({ text: line.trim(), line: index + 1 }))
    .filter((line) => line.text !== "");
  const header = new Map<string, number>();
  let first = 0;
  for (; lines[first]?.text.toLowerCase() !== "map"; first++) {
    const place = { file, line: lines[first]?.line };
    const [, key, value] = HEADER.exec(lines[first]?.text ?? "") ?? [];
    if (!key) throw new InputError('expected "type", "height", "width" or "map"', place);
    if (key.toLowerCase() === "type") continue;
    if (!/^\d+$/.test(value)) throw new InputError(`the ${key} must be a whole number, got "${value}"`, place);
    header.set(key.toLowerCase(), Number(value));
  }
  const [width, height] = ["width", "height"].map((key) => {
    const side = header.get(key);
    if (side === undefined) throw new InputError(`the header gives no ${key}`, { file });
    return side;
  });
  const rows = lines.slice(first + 1);
  if (rows.length !== height)
    throw new InputError(`the height is ${height}, but there are ${rows.length} rows`, {
      file,
      line: rows[height]?.line,
    });

  const count = at({ file }, () => cellCount([width, height]));
  const odd = rows.find((row) => row.text.length !== width);
  if (odd)
    throw new InputError(`the width is ${width}, but this row has ${odd.text.length} cells`, { file, line: odd.line });
  const cells = new Uint8Array(count);
  const kinds = Int8Array.from({ length: 128 }, (_, code) => kindOf(String.fromCharCode(code)));
  for (const [y, { text: row, line }] of rows.entries()) {
    const begins = (frame ? height - 1 - y : y) * width;
    for (let x = 0; x < width; x++) {
      const kind = kinds[row.charCodeAt(x)];
      if (!(kind >= 0)) {
        const known = `free are ${[...PASSABLE].join(" ")}, and blocked are ${[...IMPASSABLE].join(" ")}`;
        throw new InputError(`unknown terrain "${row[x]}" in column ${x + 1}; ${known}`, { file, line });
      }
      cells[begins + x] = kind;
    }
  }
  return new Grid([width, height], cells, undefined, frame);
}

function kindOf(terrain: string): number {
  return PASSABLE.includes(terrain) ? 0 : IMPASSABLE.includes(terrain) ? BLOCKED : -1;
}

/** The address of the map that a row names. It lies beside the scenario: a row's folders are those of its author's machine. */
export async function mapBeside(files: Files, file: string, map: string): Promise<string> {
  const name = map.replace(/.*[\\/]/, "");
  return (await findBeside(files, file, name))?.address ?? addressBeside(files, file, name);
}

export function readScenarios(text: string, file: string): Scenario[] {
  const rows = new ScenarioRows(text, file);
  return Array.from({ length: rows.count }, (_, index) => rows.at(index));
}

/** The rows of a `.scen` file. All are checked at once, but they stay text, which takes far less memory. */
export class ScenarioRows {
  /** For each row: where it begins in the text, and its line. */
  private readonly places: number[] = [];

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    for (let begins = 0, line = 1; begins < text.length; begins = this.endOf(begins) + 1, line++)
      if (this.read(begins, line)) this.places.push(begins, line);
    if (this.count === 0) throw new InputError("there are no queries in this file", { file });
  }

  get count(): number {
    return this.places.length / 2;
  }

  at(index: number): Scenario {
    return this.read(this.places[2 * index], this.places[2 * index + 1]) as Scenario;
  }

  private endOf(begins: number): number {
    const end = this.text.indexOf("\n", begins);
    return end < 0 ? this.text.length : end;
  }

  private read(begins: number, line: number): Scenario | undefined {
    const words = wordsOf(this.text.slice(begins, this.endOf(begins)));
    const place = { file: this.file, line };
    if (words.length === 0 || /^version$/i.test(words[0])) return undefined;
    if (words.length < 9) {
      const columns = "bucket, map, width, height, start x, start y, goal x, goal y and length";
      throw new InputError(`a row has 9 columns (${columns}), and this has ${words.length}`, place);
    }
    // The map's name may hold spaces, so the numbers are counted from the end.
    const numbers = words.slice(-7).map((word) => parseNumber(word, "each of the last 7 columns", place));
    const [size, start, goal] = [0, 2, 4].map((column) => numbers.slice(column, column + 2));
    return { line, map: words.slice(1, -7).join(" "), size, start, goal, length: numbers[6] };
  }
}
