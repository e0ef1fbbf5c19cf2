import { InputError, type Place } from "../errors/input-error.ts";
import type { Solved } from "../planning/result.ts";
import type { StoredPath } from "./stored-path.ts";
import { parseNumber } from "./text.ts";
import type { Samples } from "./trajectory/joint-trajectory.ts";

/** The heading of the times of a path in time, and what begins that of each control. */
const [TIME, CONTROL] = ["time_s", "control/"];
const RATE_COLUMNS = [".velocity", ".acceleration"];

interface Row {
  readonly cells: readonly string[];
  readonly place: Place;
}

/** One row of names, and one for each waypoint. A control is held from its row to the next, so the last row has none. */
export function writeCsv({
  names,
  waypoints,
  times,
  controls,
  controlNames = [],
}: Pick<Solved, "names" | "waypoints" | "times" | "controls" | "controlNames">): string {
  // A leading apostrophe keeps a spreadsheet from taking a name for a formula.
  const cell = (name: string): string => `"${name.replace(/^['=+\-@\s＝＋－＠]/, "'$&").replaceAll('"', '""')}"`;
  const columns = [...(times ? [TIME] : []), ...names, ...controlNames.map((name) => CONTROL + name)];
  const rows = waypoints.map((row, i) => [
    ...(times ? [times[i]] : []),
    ...row,
    ...(controls?.[i] ?? controlNames.map(() => "")),
  ]);
  const header = columns.map((name) => (/^\w[\w./]*$/.test(name) ? name : cell(name)));
  return [header, ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/** The time, and then the positions, the velocities and the accelerations. */
export function writeTimedCsv({ names, points }: Samples): string {
  return writeCsv({
    times: points.map(({ time }) => time),
    names: [...names, ...RATE_COLUMNS.flatMap((suffix) => names.map((name) => name + suffix))],
    waypoints: points.map(({ positions, velocities, accelerations }) => [
      ...positions,
      ...velocities,
      ...accelerations,
    ]),
  });
}

/** The rows that hold something. Excel may begin with a line that names the separator. */
function rowsOf(text: string, file: string): Row[] {
  const lines = text
    .split("\n")
    .map((line, index) => ({ line, place: { file, line: index + 1 } }))
    .filter(({ line }) => /[^\s,;]/.test(line) && !/^sep=.$/.test(line));
  if (lines.length === 0) throw new InputError("the file is empty", { file });
  const separator = [";", "\t"].find((mark) => lines.at(-1)?.line.includes(mark)) ?? ",";
  const cell = new RegExp(` *(?:"((?:[^"]|"")*)"|([^${separator}]*)) *${separator}?`, "g");
  return lines.map(({ line, place }) => ({
    place,
    cells: [...line.matchAll(cell)]
      .filter(([all]) => all !== "")
      .map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain.trim()),
  }));
}

export function readCsv(text: string, file: string): StoredPath {
  const rows = rowsOf(text, file);
  const first = rows[0].cells;
  const named = first.some((cell) => !/^[+-]?[.,]?\d/.test(cell));
  const names = named ? first.map((name) => name.replace(/^'/, "")) : undefined;
  const body = rows.slice(named ? 1 : 0);
  const columns = (some: readonly Row[], places?: readonly number[]): number[][] =>
    some.map(({ cells, place }) => {
      if (places && cells.length > first.length) throw new InputError("this row has more cells than the header", place);
      return (places?.map((i) => cells[i] ?? "") ?? cells).map((cell) => parseNumber(cell, "a joint value", place));
    });
  const clock = names?.findIndex((name) => name.toLowerCase() === TIME) ?? -1;
  if (!names || clock < 0) return { names, waypoints: columns(body) };
  const controls = [...names.keys()].filter((i) => names[i].toLowerCase().startsWith(CONTROL));
  const rates = new Set(RATE_COLUMNS.flatMap((suffix) => names.map((name) => name + suffix)));
  const states = [...names.keys()].filter((i) => i !== clock && !controls.includes(i) && !rates.has(names[i]));
  return {
    names: states.map((i) => names[i]),
    waypoints: columns(body, states),
    times: columns(body, [clock]).flat(),
    ...(controls.length > 0 && {
      controlNames: controls.map((i) => names[i].slice(CONTROL.length)),
      controls: columns(body.slice(0, -1), controls),
    }),
  };
}
