import { InputError } from "../errors/input-error.ts";
import { add, cross, dot, lerp, norm, normalize, ORIGIN, scale, subtract, type Vec3 } from "../math/vec3.ts";
import { cornerOf, type Mesh } from "./mesh.ts";
import { signedArea, type Vec2 } from "./plane/predicates.ts";
import { orientRings } from "./plane/regions.ts";
import { fillPolygon, type Rings } from "./polygon.ts";
import type { Shape } from "./shape.ts";

/** As shares of the tolerance: how far a face moves, and the most that any point does. A box's corner moves by 0.87. */
export const [FACE_SHARE, POINT_SHARE] = [0.5, 0.9];
const MOST_STEPS = 64;
/** Rounding decides which way a triangle faces if it is this much longer than it is wide. */
const SLIVER = 1e5;

/**
 * The core of a shape: the shape with its faces moved inward, so that it is clear of what the shape only touches. No
 * point of the surface moves by more than `POINT_SHARE` of the tolerance. So while the core is clear of another body,
 * neither that body nor the shape reaches deeper than that into the other.
 * Precondition: it is no half-space, no cloud and no voxels.
 */
export function coreOf(shape: Shape, tolerance: number): Shape {
  const less = (half: number): number => half - Math.min(FACE_SHARE * tolerance, half / 2);
  if (shape.type === "box") {
    const [x, y, z] = shape.size.map((side) => 2 * less(side / 2));
    return { ...shape, size: [x, y, z] };
  }
  if (shape.type === "sphere" || shape.type === "capsule") return { ...shape, radius: less(shape.radius) };
  if (shape.type === "cylinder") return { ...shape, radius: less(shape.radius), length: 2 * less(shape.length / 2) };
  if (shape.type !== "mesh") return shape;
  return shape.rings
    ? polygonCore(orientRings(shape.rings), tolerance)
    : { ...shape, mesh: meshCore(shape.mesh, tolerance) };
}

function meshCore(mesh: Mesh, tolerance: number): Mesh {
  const { vertices, triangles } = mesh;
  const inward = Array.from({ length: vertices.length / 3 }, (): Vec3[] => []);
  for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
    const [a, b, c] = [0, 1, 2].map((corner) => cornerOf(mesh, triangle, corner));
    const [one, other] = [subtract(b, a), subtract(c, a)];
    const across = cross(other, one);
    if (SLIVER * norm(across) <= Math.max(dot(one, one), dot(other, other))) continue;
    const normal = normalize(across);
    for (let corner = 0; corner < 3; corner++) inward[triangles[3 * triangle + corner]].push(normal);
  }
  const shifts = inward.map((normals) => shiftOf(normals, tolerance));
  return { vertices: vertices.map((value, i) => value + shifts[Math.floor(i / 3)][i % 3]), triangles };
}

/** A polygon that is thinner somewhere than the tolerance would cross itself, so it is shrunk by less. */
function polygonCore(outline: Rings, tolerance: number): Shape {
  const leftOf = ([ax, ay]: Vec2, [bx, by]: Vec2): Vec3 => normalize([ay - by, bx - ax, 0]);
  const rings = outline.map((ring) =>
    ring.map((corner, i): Vec2 => {
      const [before, after] = [ring[(i || ring.length) - 1], ring[(i + 1) % ring.length]];
      const [x, y] = shiftOf([leftOf(before, corner), leftOf(corner, after)], tolerance);
      return [corner[0] + x, corner[1] + y];
    }),
  );
  const area = signedArea(rings[0]);
  try {
    if (tolerance === 0 || (area > 0 && area <= signedArea(outline[0]) && FACE_SHARE * tolerance < Math.sqrt(area)))
      return { type: "mesh", mesh: fillPolygon(rings, "the polygon"), rings };
  } catch (error) {
    if (!(error instanceof InputError) || tolerance === 0) throw error;
  }
  return polygonCore(outline, tolerance / 2);
}

/**
 * The shortest shift of a corner that takes it `FACE_SHARE` of the tolerance behind all of its faces, cut to
 * `POINT_SHARE`. It points to the point of the normals' convex hull that is nearest to 0 (Gilbert, 1966).
 */
function shiftOf(normals: readonly Vec3[], tolerance: number): Vec3 {
  if (normals.length === 0) return ORIGIN;
  let nearest = scale(normals.reduce(add), 1 / normals.length);
  const worstFor = (way: Vec3): Vec3 => normals.reduce((a, b) => (dot(b, way) < dot(a, way) ? b : a));
  for (let step = 0; step < MOST_STEPS; step++) {
    const worst = worstFor(nearest);
    const away = subtract(nearest, worst);
    if (dot(away, nearest) <= 1e-3 * dot(nearest, nearest)) break;
    nearest = lerp(nearest, worst, Math.min(1, dot(away, nearest) / dot(away, away)));
  }
  if (norm(nearest) < 1e-9) return ORIGIN;
  const way = normalize(nearest);
  return scale(way, (tolerance * FACE_SHARE) / Math.max(dot(worstFor(way), way), FACE_SHARE / POINT_SHARE));
}
