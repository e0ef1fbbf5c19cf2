import { InputError } from "../errors/input-error.ts";
import type { PathArc, Solved, TaskStep } from "../planning/result.ts";
import { parseNumber } from "./text.ts";
import type { Samples } from "./trajectory/joint-trajectory.ts";
import { type Field, parseYaml } from "./yaml.ts";

/** A path as a file holds it, from any planner. */
export interface StoredPath {
  /** The joint of each column. By default, the problem's planned joints in order. */
  readonly names?: readonly string[];
  readonly waypoints: readonly ArrayLike<number>[];
  /** Of a car. They must agree with the waypoints. */
  readonly arcs?: readonly PathArc[];
  /** Of a path in time: when each waypoint is passed. */
  readonly times?: ArrayLike<number>;
  /** Of a vehicle: the control from each waypoint to the next, and for how long. `times` can stand in for `durations`. */
  readonly controls?: readonly ArrayLike<number>[];
  readonly durations?: ArrayLike<number>;
  readonly controlNames?: readonly string[];
  /** Of a point or a disc in the plane: it may touch obstacles. */
  readonly touching?: boolean;
  /** With that, on a grid that counts cells: whole numbers are the cells' corners. */
  readonly onCorners?: boolean;
  /** Of manipulation or an assembly. */
  readonly steps?: readonly TaskStep[];
}

/** The heading of the times of a path in time, and what begins that of each control. */
const [TIME, CONTROL] = ["time_s", "control/"];
/** In characters. The reader of YAML would take seconds over the waypoints of a fleet. */
const LARGE = 100_000;
const OPTIONAL_KEYS = [
  "names",
  "controlNames",
  "controls",
  "times",
  "durations",
  "arcs",
  "steps",
  "touching",
  "onCorners",
];
const RATE_COLUMNS = [".velocity", ".acceleration"];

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

/** Reads a result, a bare list of waypoints or the samples of a trajectory, as JSON, YAML or CSV. */
export function readPath(text: string, file: string): StoredPath {
  if (/\.csv$/i.test(file)) return readCsv(text, file);
  if (text.split("\n").filter((line) => /^\{.*\}\s*$/.test(line)).length > 1) {
    throw new InputError("this holds several results, one on each line; give a file with one", { file });
  }
  const large = text.length > LARGE ? splitJson(text) : undefined;
  if (large) return { ...readPath(large.rest, file), waypoints: large.waypoints };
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
  root.refuseSlips(OPTIONAL_KEYS);
  const status = root.get("status");
  if (status && !root.get("waypoints")) status.fail(`the result is "${status.text()}", and holds no path`);
  const [names, controlNames] = ["names", "controlNames"].map((key) =>
    root
      .get(key)
      ?.items()
      .map((name) => name.text()),
  );
  const controls = root.get("controls");
  return {
    names,
    controlNames,
    controls: controls && readRows(controls),
    times: root.get("times")?.numbers(),
    durations: root.get("durations")?.numbers(),
    waypoints: readRows(root.require("waypoints")),
    arcs: root.get("arcs")?.items().map(readArc),
    steps: root.get("steps")?.items().map(readStep),
    touching: root.get("touching")?.boolean(),
    onCorners: root.get("onCorners")?.boolean(),
  };
}

/** Takes the waypoints out of a result in JSON, if they are sound. Anything else is left to the reader that explains faults. */
function splitJson(text: string): { waypoints: number[][]; rest: string } | undefined {
  try {
    const { waypoints, ...rest } = JSON.parse(text);
    const sound = waypoints.length > 0 && waypoints.every((row: unknown[]) => row.every(Number.isFinite));
    return sound ? { waypoints, rest: JSON.stringify({ ...rest, waypoints: [] }) } : undefined;
  } catch {
    return undefined;
  }
}

function readStep(field: Field): TaskStep {
  const [object, grasp, placement] = ["object", "grasp", "placement"].map((key) => field.get(key)?.text());
  const [first, last] = ["first", "last"].map((key) => field.require(key).number());
  const parts = field
    .get("parts")
    ?.items()
    .map((name) => name.text());
  return { action: field.require("action").text() as TaskStep["action"], first, last, object, grasp, placement, parts };
}

function readArc(field: Field): PathArc {
  const [waypoint, heading, length, curvature] = ["waypoint", "heading", "length", "curvature"].map((key) =>
    field.require(key).number(),
  );
  return { waypoint, heading, length, curvature };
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
  const names = named ? first.map((name) => name.replace(/^'/, "")) : undefined;
  const body = rows.slice(named ? 1 : 0);
  const columns = (some: typeof rows, places?: readonly number[]): number[][] =>
    some.map(({ line, text }) => {
      const cells = cellsOf(text);
      if (places && cells.length > first.length)
        throw new InputError("this row has more cells than the header", { file, line });
      return (places?.map((i) => cells[i] ?? "") ?? cells).map((cell) =>
        parseNumber(cell, "a joint value", { file, line }),
      );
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
