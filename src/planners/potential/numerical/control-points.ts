import type { LinkBody } from "../../../collision/body.ts";
import type { RiggedRobot } from "../../../collision/rigged-robot.ts";
import { positionOf, transformPoint } from "../../../math/transform.ts";
import { distance, lerp, type Vec3 } from "../../../math/vec3.ts";
import type { ControlPoint } from "../../../robots/point-targets.ts";
import type { State } from "../../../spaces/space.ts";
import type { Unit } from "./units.ts";

/** About this many candidates lie along the outline of a polygon. */
const CANDIDATES = 60;

/**
 * Points spread over a unit, as it is in a state. By default there are as few as fix
 * where a body is, and for an arm one at each tip and two more.
 */
export function chooseControlPoints(
  robot: RiggedRobot,
  { trunk, movers: own }: Unit,
  state: State,
  count: number | undefined,
): ControlPoint[] {
  const { motion, rig } = robot;
  motion.stand(state);
  const placeOf = ({ frame, point }: ControlPoint): Vec3 => transformPoint(motion.poses[frame], point);
  const frames = new Set(own.map(({ body }) => body.frame));
  const tips = [...frames].filter(
    (frame) =>
      !own.some(({ body, leverage }) => body.frame !== frame && leverage.levers.some((lever) => lever.frame === frame)),
  );
  const turns = own.some(({ leverage }) => leverage.levers.some((lever) => lever.turns));
  const usual = frames.size > 1 ? tips.length + 2 : !turns ? 1 : rig.layout.planar ? 2 : 3;

  const candidates = own.flatMap(({ body }) => marksOn(body).map((point) => ({ frame: body.frame, point })));
  const places = candidates.map(placeOf);
  // A point near where an arm stands would hardly move.
  const root = positionOf(motion.poses[trunk]);
  const gaps = places.map((place) => (rig.frames[trunk].slides ? Infinity : distance(place, root)));
  const chosen: ControlPoint[] = [];
  while (chosen.length < (count ?? usual)) {
    const tip = tips[chosen.length];
    const scores = candidates.map(({ frame, point }, i) =>
      tip === undefined ? gaps[i] : frame === tip ? 1 + Math.hypot(...point) : 0,
    );
    const best = scores.reduce((most, score, i) => (score > scores[most] ? i : most), 0);
    if (scores[best] === 0) break;
    chosen.push(candidates[best]);
    for (const [i, place] of places.entries()) gaps[i] = Math.min(gaps[i], distance(place, places[best]));
  }
  return chosen;
}

/** Points on the outline of a polygon, on the axis of a rod, or deep in anything else. */
function marksOn({ parts, spheres }: LinkBody): Vec3[] {
  const [{ solid, pose }] = parts;
  const { shape } = solid;
  if (parts.length === 1 && shape.type === "capsule")
    return [-0.5, 0, 0.5].map((share) => transformPoint(pose, [0, 0, share * shape.length]));
  if (shape.type !== "mesh" || !shape.rings) return spheres.map(({ centre }) => centre);
  const corners = shape.rings[0].map(([x, y]) => transformPoint(pose, [x, y, 0]));
  const sides = corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
  const spacing = sides.reduce((sum, [a, b]) => sum + distance(a, b), 0) / CANDIDATES;
  return sides.flatMap(([a, b]) => {
    const pieces = Math.ceil(distance(a, b) / spacing);
    return Array.from({ length: pieces }, (_, k) => lerp(a, b, k / pieces));
  });
}
