import { axisOf, frameAlong } from "../math/transform.ts";
import { add, cross, distance, dot, lerp, norm, normalize, ORIGIN, scale, subtract, type Vec3 } from "../math/vec3.ts";
import { triangleOf } from "./half-edges.ts";
import { cornerOf, type Mesh } from "./mesh.ts";
import { twinEdges } from "./mesh-winding.ts";
import type { Rings } from "./polygon.ts";
import type { Shape } from "./shape.ts";

/** The sine of the least angle between two facets of a round surface, and the cosine of the greatest: an octagon's. */
const [FLATTEST, SHARPEST] = [1e-3, 0.7];
/** Two bends are about one axis within this cosine, and within this share of a radius. */
const [PARALLEL, NEAR] = [0.9999, 0.05];
/** The most that the mean normal of a shaft may measure. Half of a cylinder has 0.64, and a rounded edge 0.9. */
const LOPSIDED = 0.7;
const CANDIDATES = 32;

/** The axis of some round surfaces, and their area. */
export interface Shaft {
  readonly point: Vec3;
  readonly axis: Vec3;
  readonly area: number;
}

/** Three points in a row on a circle about the axis. */
interface Bend extends Shaft {
  readonly corners: readonly [Vec3, Vec3, Vec3];
}

/** The axis with the most round surface about it, inside or outside, in the shape's own frame. */
export function shaftOf(shape: Shape): Shaft | undefined {
  if (shape.type === "cylinder" || shape.type === "capsule")
    return { point: ORIGIN, axis: [0, 0, 1], area: 2 * Math.PI * shape.radius * shape.length };
  if (shape.type !== "mesh") return undefined;
  const bends = shape.rings ? bendsOfRings(shape.rings) : bendsOfMesh(shape.mesh);
  let [best, most]: [Bend[], number] = [[], 0];
  for (const candidate of spreadOver(bends)) {
    const reach = NEAR * distance(candidate.point, candidate.corners[1]);
    const alike = bends.filter(
      ({ point, axis }) =>
        Math.abs(dot(axis, candidate.axis)) > PARALLEL && norm(across(subtract(point, candidate.point), axis)) < reach,
    );
    const outward = meanOf(alike, ({ point, corners }) => normalize(subtract(corners[1], point)));
    if (areaOf(alike) > most && norm(outward) < LOPSIDED) [best, most] = [alike, areaOf(alike)];
  }
  return most > 0 ? fitted(best) : undefined;
}

function bendsOfRings(rings: Rings): Bend[] {
  return rings.flatMap((ring) =>
    ring.flatMap((_, i) => {
      const [before, at, after] = [0, 1, 2].map((k): Vec3 => [...ring[(i + k) % ring.length], 0]);
      return bendAt(at, [0, 0, 1], before, after) ?? [];
    }),
  );
}

function bendsOfMesh(mesh: Mesh): Bend[] {
  const corner = (edge: number, ahead: number): Vec3 => cornerOf(mesh, triangleOf(edge), (edge + ahead) % 3);
  const bends: Bend[] = [];
  for (const [edge, twin] of twinEdges(mesh.triangles, mesh.vertices.length / 3).entries()) {
    const at = corner(edge, 0);
    const bend = twin > edge && bendAt(at, subtract(corner(edge, 1), at), corner(edge, 2), corner(twin, 2));
    if (bend) bends.push(bend);
  }
  return bends;
}

/** Facets of a cylinder meet at an edge along its axis. Seen along that, their corners lie on its circle. */
function bendAt(at: Vec3, edge: Vec3, before: Vec3, after: Vec3): Bend | undefined {
  const axis = normalize(edge);
  const [a, b] = [before, after].map((point) => across(subtract(point, at), axis));
  const [normal, lengths] = [cross(a, b), norm(a) * norm(b)];
  if (!(norm(normal) > FLATTEST * lengths && -dot(a, b) > SHARPEST * lengths)) return undefined;
  const centre = scale(cross(subtract(scale(b, dot(a, a)), scale(a, dot(b, b))), normal), 0.5 / dot(normal, normal));
  const area = norm(edge) * Math.min(norm(a), norm(b));
  return { point: add(at, centre), axis, area, corners: [add(at, a), at, add(at, b)] };
}

/** At equal steps of area. */
function spreadOver(bends: readonly Bend[]): Bend[] {
  const step = areaOf(bends) / CANDIDATES;
  let passed = 0;
  return bends.filter(({ area }) => {
    passed += area;
    return Math.floor(passed / step) > Math.floor((passed - area) / step);
  });
}

/** One bend of a fine mesh is too flat to place the axis. Here it is where the chords' bisectors meet, by least squares. */
function fitted(bends: readonly Bend[]): Shaft {
  const [first] = bends;
  const axis = normalize(meanOf(bends, (one) => scale(one.axis, Math.sign(dot(one.axis, first.axis)))));
  const [u, v] = [0, 1].map((i) => axisOf(frameAlong(axis), i));
  let [xx, xy, yy, xc, yc] = [0, 0, 0, 0, 0];
  for (const { corners, area } of bends) {
    const chord = normalize(across(subtract(corners[2], corners[0]), axis));
    const [x, y] = [dot(chord, u), dot(chord, v)];
    const c = dot(chord, subtract(lerp(corners[0], corners[2], 0.5), first.point));
    [xx, xy, yy] = [xx + area * x * x, xy + area * x * y, yy + area * y * y];
    [xc, yc] = [xc + area * x * c, yc + area * y * c];
  }
  const determinant = xx * yy - xy * xy;
  const shift = add(scale(u, yy * xc - xy * yc), scale(v, xx * yc - xy * xc));
  // Chords that are all parallel say nothing more than the first bend does.
  const point = determinant > 1e-6 * (xx + yy) ** 2 ? add(first.point, scale(shift, 1 / determinant)) : first.point;
  return { point, axis, area: areaOf(bends) };
}

/** The part of a vector that is at right angles to a unit vector. */
export function across(vector: Vec3, axis: Vec3): Vec3 {
  return subtract(vector, scale(axis, dot(vector, axis)));
}

function areaOf(bends: readonly Bend[]): number {
  return bends.reduce((sum, { area }) => sum + area, 0);
}

function meanOf(bends: readonly Bend[], vectorOf: (bend: Bend) => Vec3): Vec3 {
  const sum = bends.reduce((total, bend) => add(total, scale(vectorOf(bend), bend.area)), ORIGIN);
  return scale(sum, 1 / areaOf(bends));
}
