import { InputError } from "../errors/input-error.ts";
import type { Solved } from "../planning/result.ts";
import { parseNumber } from "./text.ts";
import type { Samples } from "./trajectory/joint-trajectory.ts";
import { type Field, parseYaml } from "./yaml.ts";

/** A path as a file holds it, from any planner. */
export interface StoredPath {
  /** The joint of each column. By default, the problem's planned joints in order. */
  readonly names?: readonly string[];
  readonly waypoints: readonly ArrayLike<number>[];
  /** Of a point or a disc in the plane: it may touch obstacles. */
  readonly touching?: boolean;
  /** With that, on a grid that counts cells: whole numbers are the cells' corners. */
  readonly onCorners?: boolean;
}

const RATE_COLUMNS = [".velocity", ".acceleration"];

/** One row of names, and one for each waypoint. */
export function writeCsv({ names, waypoints }: Pick<Solved, "names" | "waypoints">): string {
  // A leading apostrophe keeps a spreadsheet from taking a name for a formula.
  const cell = (name: string): string => `"${name.replace(/^['=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
  const header = names.map((name) => (/^\w[\w./]*$/.test(name) ? name : cell(name)));
  return [header, ...waypoints].map((row) => `${row.join(",")}\n`).join("");
}

/** The time, and then the positions, the velocities and the accelerations. */
export function writeTimedCsv({ names, points }: Samples): string {
  return writeCsv({
    names: ["time", ...names, ...RATE_COLUMNS.flatMap((suffix) => names.map((name) => name + suffix))],
    waypoints: points.map(({ time, positions, velocities, accelerations }) => [
      time,
      ...positions,
      ...velocities,
      ...accelerations,
    ]),
  });
}

/** Reads a result, a bare list of waypoints or the samples of a trajectory, as JSON, YAML or CSV. */
export function readPath(text: string, file: string): StoredPath {
  if (/\.csv$/i.test(file)) return withoutRates(readCsv(text, file));
  if (text.split("\n").filter((line) => /^\{.*\}\s*$/.test(line)).length > 1) {
    throw new InputError("this holds several results, one on each line; give a file with one", { file });
  }
  const root = parseYaml(text, file);
  if (root.isList) return { waypoints: readRows(root) };
  if (root.get("robot") && !root.get("waypoints")) root.fail("this is a problem file, not a result");
  const joints = root
    .get("joint_names")
    ?.items()
    .map((name) => name.text());
  if (joints)
    return {
      names: joints,
      waypoints: root
        .require("points")
        .items()
        .map((point) => point.require("positions").numbers()),
    };
  const status = root.get("status");
  if (status && !root.get("waypoints")) status.fail(`the result is "${status.text()}", and holds no path`);
  return {
    names: root
      .get("names")
      ?.items()
      .map((name) => name.text()),
    waypoints: readRows(root.require("waypoints")),
    touching: root.get("touching")?.boolean(),
    onCorners: root.get("onCorners")?.boolean(),
  };
}

function withoutRates(path: StoredPath): StoredPath {
  const { names, waypoints } = path;
  if (names?.[0] !== "time" || !names.at(-1)?.endsWith(RATE_COLUMNS[1])) return path;
  const end = 1 + (names.length - 1) / 3;
  return { names: names.slice(1, end), waypoints: waypoints.map((row) => Array.from(row).slice(1, end)) };
}

function readRows(field: Field): number[][] {
  return field.items().map((row) => row.numbers());
}

function readCsv(text: string, file: string): StoredPath {
  const rows = text
    .split("\n")
    .map((line, index) => ({ line: index + 1, text: line }))
    .filter(({ text }) => /[^\s,;]/.test(text));
  if (rows.length === 0) throw new InputError("the file is empty", { file });
  const separator = [";", "\t"].find((mark) => rows.at(-1)?.text.includes(mark)) ?? ",";
  const cellsOf = (line: string): string[] =>
    [...line.matchAll(new RegExp(` *(?:"((?:[^"]|"")*)"|([^${separator}]*)) *${separator}?`, "g"))]
      .filter(([all]) => all !== "")
      .map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain.trim());
  const first = cellsOf(rows[0]?.text ?? "");
  const named = first.some((cell) => !/^[+-]?[.,]?\d/.test(cell));
  return {
    names: named ? first.map((name) => name.replace(/^'/, "")) : undefined,
    waypoints: rows
      .slice(named ? 1 : 0)
      .map(({ line, text }) => cellsOf(text).map((cell) => parseNumber(cell, "a joint value", { file, line }))),
  };
}
