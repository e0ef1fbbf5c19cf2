import { expectCount, expectNumber, expectObject, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { brief } from "../../math/scalar.ts";
import type { PathArc } from "../../planning/result.ts";
import { drive } from "../../spaces/arcs.ts";
import type { State } from "../../spaces/space.ts";
import { LIMIT_TOLERANCE } from "../staging/stage.ts";
import type { CarStage } from "./car-stage.ts";

/** How the arcs that came with a path differ from what its waypoints say, if they do. The waypoints have no fault. */
export function arcsFault(stage: CarStage, states: readonly State[], arcs: readonly PathArc[]): string | undefined {
  if (!Array.isArray(arcs)) throw new InputError(`the path's arcs must be a list, got ${show(arcs)}`);
  for (const [i, arc] of arcs.entries()) {
    expectObject(arc, `arc ${i + 1}`);
    expectCount(arc.waypoint, `arc ${i + 1}: waypoint`);
    for (const key of ["heading", "length", "curvature"] as const) expectNumber(arc[key], `arc ${i + 1}: ${key}`);
  }
  const marks = [...arcs.map(({ waypoint }) => waypoint), states.length - 1];
  const covers = arcs.length === 0 ? states.every((state) => !stage.mismatch(state, states[0])) : marks[0] === 0;
  if (!covers || marks.some((mark, i) => mark <= marks[i - 1]))
    return "the arcs do not run from the first waypoint to the last, in order";

  // Rounded places blur how far along an arc a waypoint lies, and so the heading that it should have.
  const spareTurn = stage.margin / stage.steering.radius;
  for (const [i, { waypoint: first, heading, length, curvature }] of arcs.entries()) {
    const from = Float64Array.of(states[first][0], states[first][1], heading);
    let along = 0;
    for (let k = first; k <= marks[i + 1]; k++) {
      if (k > first) along += stage.writtenLength(states[k - 1], states[k]);
      const off = stage.mismatch(states[k], drive(from, curvature, Math.sign(length) * along), spareTurn);
      if (off) return `waypoint ${k + 1} is not on arc ${i + 1}: ${off}`;
    }
    if (Math.abs(along - Math.abs(length)) > LIMIT_TOLERANCE)
      return `arc ${i + 1} is ${brief(Math.abs(length))} long, and its waypoints span ${brief(along)}`;
  }
  return undefined;
}
