import type { Edge } from "../../../planning/search.ts";
import type { Sketch } from "../../../planning/trace.ts";
import type { Path } from "../../../spaces/space.ts";
import type { Field } from "./field.ts";
import type { FieldProblem } from "./problem.ts";

/** Along the longer side of the bounds. */
const CELLS = 200;
/** Barriers are cut off at the value that this share of the cells lie below, or they would take all the level lines. */
const KEPT = 0.95;

/** The potential over the bounds, for a robot whose state is a point of the plane. */
export function sketchField({ space, checker, scene }: FieldProblem, name: string, field: Field): Sketch {
  const { base } = scene.robot.rig.layout;
  if (!base || space.dimension !== 2) return {};
  const sides = base.upper.map((upper, axis) => upper - base.lower[axis]);
  const resolution = Math.max(...sides) / CELLS || 1;
  const [width, height] = sides.map((side) => Math.max(1, Math.round(side / resolution)));
  const [state, force] = [space.newState(), new Float64Array(2)];
  const potentials = Array.from({ length: width * height }, (_, cell) => {
    state[0] = base.lower[0] + ((cell % width) + 0.5) * resolution;
    state[1] = base.lower[1] + (Math.floor(cell / width) + 0.5) * resolution;
    return checker.isFree(state) ? field.evaluate(state, force) : Infinity;
  });
  const sorted = Float64Array.from(potentials.filter(Number.isFinite)).sort();
  const top = sorted[Math.floor(KEPT * sorted.length)];
  const values = potentials.map((value) => (Number.isFinite(value) ? Math.min(value, top) : null));
  return {
    field: { name, width, height, resolution, origin: [...base.lower], yaw: 0, values, smooth: true },
  };
}

export function edgesOf(path: Path): Edge[] {
  return path.slice(1).map((state, i) => [path[i], state]);
}
