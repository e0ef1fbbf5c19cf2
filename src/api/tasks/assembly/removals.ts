import { InputError } from "../../../errors/input-error.ts";
import type { StoredPath } from "../../../formats/stored-path.ts";
import type { Vec3 } from "../../../math/vec3.ts";
import type { Part } from "../../../planners/tasks/assembly/parts.ts";
import type { TaskStep } from "../../../planning/result.ts";
import { readRows } from "../../staging/path-rows.ts";
import { extentOf, spanning } from "../bodies.ts";
import { expectSteps } from "../steps.ts";
import type { Kit } from "./kit.ts";
import { Mover } from "./mover.ts";

export interface Removal {
  readonly step: TaskStep;
  readonly moving: readonly Part[];
  readonly rest: readonly Part[];
  /** The step's waypoints, in the order of the kit's columns. */
  readonly rows: readonly number[][];
}

/** Follows the parts through the steps of a result. It tests no geometry, and says so where steps do not fit together. */
export function removalsOf(kit: Kit, path: StoredPath): Removal[] | string {
  const steps = expectSteps(path, ["remove"]);
  const leaving = steps.map(({ parts }, index) => {
    const moving = kit.partsNamed(parts, `step ${index + 1}: parts`);
    if (moving.length === 0) throw new InputError(`step ${index + 1}: parts is an empty list`);
    return moving;
  });
  const [rests, rows] = [kit.restsOf(leaving), readRows(path, kit.columns)];
  if (typeof rests === "string") return rests;
  return steps.map((step, i) => ({
    step,
    moving: leaving[i],
    rest: rests[i],
    rows: rows.slice(step.first, step.last + 1),
  }));
}

/** About the pivot that the step's first waypoint gives. */
export function moverOf(kit: Kit, { moving, rows }: Removal): Mover {
  const places = rows.map(([x, y, z]): Vec3 => [x, y, kit.flat ? 0 : z]);
  const { min, max } = extentOf(kit.piecesOf(kit.parts));
  return new Mover(kit, moving, spanning([min, max, ...places]), places[0]);
}
