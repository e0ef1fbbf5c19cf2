import { InputError } from "../errors/input-error.ts";
import type { PathArc, TaskStep } from "../planning/result.ts";
import { readCsv } from "./path-csv.ts";
import type { StoredPath } from "./stored-path.ts";
import { type Field, parseYaml } from "./yaml.ts";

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
