import { solidsOf } from "../../../collision/grid-obstacle.ts";
import type { Obstacle } from "../../../collision/obstacle.ts";
import { wallOf } from "../../../collision/upright-wall.ts";
import type { Bounds, World } from "../../../collision/world.ts";
import { InputError } from "../../../errors/input-error.ts";
import { cornerOf, type Mesh } from "../../../geometry/mesh.ts";
import { MeshTree } from "../../../geometry/mesh-tree.ts";
import { toTransform } from "../../../math/pose.ts";
import { transformPoint } from "../../../math/transform.ts";
import { distance, lerp, norm, ORIGIN, subtract, type Vec3 } from "../../../math/vec3.ts";

export type Triangle = readonly [Vec3, Vec3, Vec3];

/** A world as closed surfaces, seen from the centre of its bounds so that large coordinates lose no more digits. */
export interface Polyhedra {
  readonly centre: Vec3;
  /** Of the bounds. */
  readonly halves: Vec3;
  /** The lengths below which gaps may be closed, the finest first. */
  readonly tolerances: readonly number[];
  /** The first is the box of the bounds, and the others are obstacles. */
  readonly solids: readonly (readonly Triangle[])[];
}

/**
 * As shares of the bounds' diagonal. The first is the collision engine's margin for a point. The second hides the slivers
 * between faces that are nearly in line, as in meshes of float32, should no path through them be proven.
 */
const TOLERANCES = [1e-9, 1e-6];

/** Bit k of a corner's number says on which side of axis k it lies. */
const BOX_TRIANGLES = [
  0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5,
];

/** Refuses a world that is not made of polyhedra. */
export function polyhedraOf(world: World, { min, max }: Bounds): Polyhedra {
  if (world.padding > 0) throw refusal("padding rounds every corner");
  const centre = lerp([min[0], min[1], min[2]], [max[0], max[1], max[2]], 0.5);
  const halves = subtract([max[0], max[1], max[2]], centre);
  const tolerances = TOLERANCES.map((share) => 2 * share * norm(halves));
  const isFlat = (size: Vec3): boolean => Math.min(...size) <= 2 * tolerances[0];
  if (isFlat(halves)) throw refusal("the bounds are flat");
  const touchable = new Set(world.allowed.flatMap(([a, b]) => (a === "robot" ? b : b === "robot" ? a : [])));
  const solids = solidsOf(world).flatMap((obstacle, index) => {
    const { name = `obstacle ${index + 1}`, shape, position, orientation } = obstacle;
    if (touchable.has(name)) return [];
    if (shape.type === "box" && isFlat(shape.size)) throw refusal(`${name} has no thickness`);
    const reach = 2 * (norm(halves) + distance(position, centre));
    const pose = toTransform({ position: subtract(position, centre), orientation });
    return [trianglesOf(meshOf(obstacle, name, reach), (point) => transformPoint(pose, point))];
  });
  return { centre, halves, tolerances, solids: [trianglesOf(boxMesh(ORIGIN, halves), (point) => point), ...solids] };
}

/** What has no end is cut off at `reach`. */
function meshOf({ shape, planar }: Obstacle, name: string, reach: number): Mesh {
  const solid = planar && shape.type === "mesh" ? wallOf(shape, reach) : shape;
  switch (solid.type) {
    case "half-space":
      return boxMesh([0, 0, -reach], [reach, reach, reach]);
    case "box":
      return boxMesh(ORIGIN, lerp(ORIGIN, solid.size, 0.5));
    case "mesh":
      if (solid.hollow) throw refusal(`${name} is hollow`);
      if (MeshTree.of(solid.mesh).shells.closed.includes(false)) throw refusal(`the mesh of ${name} is not closed`);
      return solid.mesh;
    default:
      throw refusal(`${name} is a ${planar ? "circle" : solid.type}`);
  }
}

function boxMesh(centre: Vec3, halves: Vec3): Mesh {
  const vertices = Float64Array.from({ length: 24 }, (_, at) => {
    const axis = at % 3;
    return centre[axis] + (Math.floor(at / 3) & (1 << axis) ? halves[axis] : -halves[axis]);
  });
  return { vertices, triangles: Uint32Array.from(BOX_TRIANGLES) };
}

function trianglesOf(mesh: Mesh, place: (point: Vec3) => Vec3): Triangle[] {
  return Array.from({ length: mesh.triangles.length / 3 }, (_, i) => [
    place(cornerOf(mesh, i, 0)),
    place(cornerOf(mesh, i, 1)),
    place(cornerOf(mesh, i, 2)),
  ]);
}

function refusal(cause: string): InputError {
  return new InputError(`sweep-plane needs solid polyhedra, but ${cause}; quadtree takes any shape`);
}
