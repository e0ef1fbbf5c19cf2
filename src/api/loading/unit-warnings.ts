import type { World } from "../../collision/world.ts";
import type { Shape } from "../../geometry/shape.ts";
import { brief } from "../../math/scalar.ts";
import { positionOf } from "../../math/transform.ts";
import { norm } from "../../math/vec3.ts";
import type { Tree } from "../../robots/model.ts";
import type { Robot } from "../robot.ts";

/** A part in millimetres is a thousand times too large, and may be a tenth of the robot's size. */
const SUSPECT = 100;
const ADVICE = "If it is in millimetres, give it a scale of 0.001.";

/** About the meshes of a world that dwarf the robot and its bounds, and a robot that dwarfs its bounds. */
export function unitWarnings(
  { compiled }: Robot,
  { obstacles, bounds }: Pick<World, "obstacles"> & Partial<Pick<World, "bounds">>,
  file: string,
): string[] {
  const { size } = compiled.geometry;
  const room = bounds ? Math.hypot(...bounds.max.map((value, axis) => value - bounds.min[axis])) : 0;
  // A point has no size. A body may well be tiny beside a mesh that its bounds hold.
  const usual = size || room / 10;
  const warnings = obstacles.flatMap(({ shape, name, planar }, index) => {
    const width = planar ? 0 : widthOf(shape);
    if (!(usual > 0 && width >= SUSPECT * usual && width > 10 * room)) return [];
    const beside = size > 0 ? `the robot ${brief(size)}` : `the bounds ${brief(room)}`;
    return `${file}: the mesh of ${name ?? `obstacle ${index + 1}`} is ${brief(width)} across, and ${beside}. ${ADVICE}`;
  });
  if (
    room > 0 &&
    size > 10 * room &&
    compiled.model.links.some(({ shapes }) => shapes.some(({ shape }) => widthOf(shape)))
  )
    warnings.push(`${file}: the robot is ${brief(size)} across, and the bounds ${brief(room)}. ${ADVICE}`);
  return warnings;
}

/** About the meshes of a URDF that dwarf the distances between its joints. */
export function linkUnitWarnings({ links, joints }: Tree, file: string): string[] {
  const skeleton = joints.reduce((sum, { origin }) => sum + norm(positionOf(origin)), 0);
  const huge = links.filter(({ shapes }) => shapes.some(({ shape }) => widthOf(shape) > (SUSPECT / 5) * skeleton));
  if (skeleton === 0 || huge.length === 0) return [];
  const names = huge.map(({ name }) => name).join(", ");
  return [
    `${file}: the meshes of ${names} are far larger than the robot, whose joints span ${brief(skeleton)}. ${ADVICE}`,
  ];
}

/** 0 for what is no mesh. */
function widthOf(shape: Shape): number {
  if (shape.type !== "mesh") return 0;
  const { vertices } = shape.mesh;
  const sides = [0, 1, 2].map((axis) => {
    let [least, greatest] = [Infinity, -Infinity];
    for (let at = axis; at < vertices.length; at += 3) {
      least = Math.min(least, vertices[at]);
      greatest = Math.max(greatest, vertices[at]);
    }
    return greatest - least;
  });
  return Math.hypot(...sides);
}
