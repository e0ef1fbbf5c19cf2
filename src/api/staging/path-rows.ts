import { show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import type { StoredPath } from "../../formats/stored-path.ts";
import { expectState } from "../../robots/configuration.ts";
import type { State } from "../../spaces/space.ts";
import type { Stage } from "./stage.ts";

/** With the columns in the order of `planned`. */
export function readRows(path: StoredPath, planned: readonly string[]): number[][] {
  const { names = planned, waypoints } = path;
  const extra = names.find((name, i) => !planned.includes(name) || names.indexOf(name) < i);
  if (extra !== undefined) {
    const cause = planned.includes(extra) ? `"${extra}" is listed twice` : unknownName("planned joint", extra, planned);
    throw new InputError(`the path's names: ${cause}`);
  }
  const absent = planned.find((name) => !names.includes(name));
  if (absent !== undefined) throw new InputError(`the path has no values for the planned joint "${absent}"`);
  const columns = planned.map((name) => names.indexOf(name));
  return waypoints.map((row, index) => {
    const given = expectState(row, names, `waypoint ${index + 1}`);
    return columns.map((column) => given[column]);
  });
}

export function expectWaypoints(path: StoredPath): void {
  if (Array.isArray(path?.waypoints) && path.waypoints.length > 0) return;
  throw new InputError(`the path must have a list of waypoints, got ${show(path?.waypoints)}`);
}

/** A path's waypoints as states of a stage. */
export function readStates(rows: readonly number[][], stage: Pick<Stage, "readState">): State[] {
  return rows.map((row, index) => stage.readState(row, `waypoint ${index + 1}`));
}
