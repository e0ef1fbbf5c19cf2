import type { Obstacle } from "../../../collision/obstacle.ts";
import { cornerOf } from "../../../geometry/mesh.ts";
import { across, type Shaft, shaftOf } from "../../../geometry/shaft.ts";
import { toTransform } from "../../../math/pose.ts";
import { axisOf, identity, rotateVector, transformPoint } from "../../../math/transform.ts";
import { cross, dot, lerp, norm, normalize, subtract, type Vec3 } from "../../../math/vec3.ts";
import { extentOf } from "../bodies.ts";

/** The largest faces that are looked at, and the most axes that they give. */
const [MOST_FACES, MOST_AXES] = [4, 6];
/** The cosine above which two axes count as one. */
const PARALLEL = 1 - 1e-8;

/** A part turns in a bore about its shaft. So the pivot is the middle of its box, moved onto that axis if it has one. */
export function pivotOf(pieces: readonly Obstacle[]): Vec3 {
  const { min, max } = extentOf(pieces);
  const [middle, shaft] = [lerp(min, max, 0.5), largestShaft(pieces)];
  return shaft ? subtract(middle, across(subtract(middle, shaft.point), shaft.axis)) : middle;
}

/**
 * Where a part is likely to slide or turn: along its shaft, along its large faces or sides, across them, and along its
 * own and the world's axes.
 */
export function likelyAxes(pieces: readonly Obstacle[], flat: boolean): Vec3[] {
  const faces = largestFaces(pieces);
  // Two faces of a prism, or of a bore, both lie along its axis.
  const others = flat
    ? faces.map(([x, y]): Vec3 => [-y, x, 0])
    : faces.flatMap((a, i) => faces.slice(0, i).map((b) => cross(a, b)));
  const frames = [toTransform(pieces[0]), identity()].flatMap((frame) =>
    (flat ? [0, 1] : [2, 0, 1]).map((i) => axisOf(frame, i)),
  );
  const shaft = flat ? undefined : largestShaft(pieces);
  const own = distinct([...(shaft ? [shaft.axis] : []), ...faces.slice(0, 2), ...others, ...faces]);
  return distinct([...own.slice(0, MOST_AXES), ...frames]);
}

function largestShaft(pieces: readonly Obstacle[]): Shaft | undefined {
  const shafts = pieces.flatMap((piece) => {
    const { shape, planar } = piece;
    const isCircle = planar && shape.type === "sphere";
    const shaft = shaftOf(isCircle ? { type: "cylinder", radius: shape.radius, length: 1 } : shape);
    const pose = toTransform(piece);
    return shaft ? { ...shaft, point: transformPoint(pose, shaft.point), axis: rotateVector(pose, shaft.axis) } : [];
  });
  return shafts.sort((a, b) => b.area - a.area)[0];
}

function distinct(axes: readonly Vec3[]): Vec3[] {
  const units = axes.filter((axis) => norm(axis) > 1e-3).map(normalize);
  return units.filter((axis, i) => units.slice(0, i).every((other) => Math.abs(dot(axis, other)) < PARALLEL));
}

/** The unit normals with the most area, whichever way they point. For a polygon, the directions of its longest sides. */
function largestFaces(pieces: readonly Obstacle[]): Vec3[] {
  const faces = new Map<string, { readonly normal: Vec3; area: number }>();
  for (const piece of pieces) {
    const pose = toTransform(piece);
    for (const facing of facesOf(piece)) {
      if (norm(facing) === 0) continue;
      const normal = normalize(rotateVector(pose, facing));
      const sign = Math.sign(dot(normal, [1, Math.E, Math.PI]));
      const key = normal.map((value) => Math.round(1000 * sign * value)).join();
      const face = faces.get(key) ?? { normal, area: 0 };
      face.area += norm(facing);
      faces.set(key, face);
    }
  }
  return [...faces.values()]
    .sort((a, b) => b.area - a.area)
    .slice(0, MOST_FACES)
    .map(({ normal }) => normal);
}

/** Normals that are as long as their faces are large, in the piece's own frame. A rod gives its axis. */
function facesOf({ shape }: Obstacle): Vec3[] {
  if (shape.type === "box") {
    const [x, y, z] = shape.size;
    return [
      [4 * y * z, 0, 0],
      [0, 4 * x * z, 0],
      [0, 0, 4 * x * y],
    ];
  }
  if (shape.type === "cylinder" || shape.type === "capsule") return [[0, 0, 4 * Math.PI * shape.radius * shape.length]];
  if (shape.type !== "mesh") return [];
  const [ring] = shape.rings ?? [];
  if (ring) return ring.map(([x, y], i) => subtract([...ring[(i + 1) % ring.length], 0], [x, y, 0]));
  return Array.from({ length: shape.mesh.triangles.length / 3 }, (_, triangle) => {
    const [a, b, c] = [0, 1, 2].map((corner) => cornerOf(shape.mesh, triangle, corner));
    return cross(subtract(b, a), subtract(c, a));
  });
}
