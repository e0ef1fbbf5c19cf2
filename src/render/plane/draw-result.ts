import type { AnyProblem, GivenProblem, OpenProblem } from "../../api/any-problem.ts";
import type { Solution, Unsolved } from "../../planning/result.ts";
import type { ScalarField, Trace } from "../../planning/trace.ts";
import { HEADING } from "../../robots/vehicles/dynamics.ts";
import { fieldContours, fieldIndices } from "../field-layer.ts";
import { thinned } from "../story.ts";
import { isBackward } from "../vehicle-panel.ts";
import { rowsIntoWorld } from "../world-frame.ts";
import type { PlaneResult } from "./types.ts";

/** A result, or as much of one as there is while the planner works. */
type Findings = Partial<Solution> & Pick<Unsolved, "place" | "partial" | "trace"> & { readonly names?: string[] };

/** Level lines are slow to find, and a planner that is stepped shows one field many times. */
const drawnFields = new WeakMap<object, { readonly given: ScalarField; readonly drawn: PlaneResult["field"] }>();

/** What a planner found, as plain data to draw over the problem's `planeScene`. */
export function planeResult(problem: GivenProblem | OpenProblem, found: Findings): PlaneResult {
  const inWorld = rowsIntoWorld(problem as AnyProblem, found);
  const path = (found.waypoints ?? found.partial?.waypoints ?? []).map(inWorld);
  const { edges, curves = [], regions = [], field }: Trace = found.trace ?? { edges: [] };
  const hasGears = (found.arcs ?? found.controls) && found.names?.[HEADING] === "heading";
  return {
    path,
    partial: !found.waypoints && found.partial !== undefined,
    reverse: hasGears ? path.slice(1).map((to, i) => isBackward(path[i], to)) : undefined,
    swath: found.coverage?.width,
    rest: found.place && inWorld(found.place),
    edges: thinned(edges),
    curves,
    regions: regions.flatMap(({ ring, kind, box }) => (box && kind !== "chosen" ? [] : { ring, kind })),
    field: field && fieldFor(problem, field),
  };
}

function fieldFor(problem: object, given: ScalarField): PlaneResult["field"] {
  const { values, smooth, ...frame } = given;
  const last = drawnFields.get(problem);
  if (last?.given.values.length === values.length && values.every((value, i) => value === last.given.values[i]))
    return last.drawn;
  const drawn = { ...frame, indices: fieldIndices(given), contours: fieldContours(given) };
  if (smooth) drawnFields.set(problem, { given, drawn });
  return drawn;
}
