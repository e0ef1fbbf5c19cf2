import { add, length3, ORIGIN, scale, type Vec3 } from "../math/vec3.ts";
import type { Ball } from "./ball.ts";
import { distanceToPrimitive } from "./hull.ts";
import type { Mesh } from "./mesh.ts";
import { distanceToSurface } from "./mesh-distance.ts";
import type { Solid } from "./solid.ts";
import { type SurfaceSample, sampleSurface, surfaceAround } from "./surface-samples.ts";

/** One of the spheres that together contain a solid's surface. */
export interface CoverSphere extends Ball {
  /** The ball of this radius about the same centre lies inside the solid. -Infinity if there is none. */
  readonly inner: number;
}

const SAMPLES = 240;
const MOST_CUTS = 24;

/**
 * At most `most` spheres that contain a bounded solid's surface, and fewer once none sticks out by over `tolerance`.
 * Centres come from the medial axis. Samples only guide the choice: the radii are grown to hold every triangle.
 */
export function coverWithSpheres(solid: Solid, tolerance: number, most: number): CoverSphere[] {
  const { shape, hull } = solid;
  if (shape.type === "sphere") return [{ centre: ORIGIN, radius: shape.radius, inner: shape.radius }];
  const surface = surfaceAround(hull, shape.type !== "box");
  const samples = sampleSurface(surface, SAMPLES);
  const points = Float64Array.from(samples.flatMap(({ point }) => point));
  const candidates = samples.filter((_, i) => i % 3 === 0).map((sample) => medialBall(sample, points, hull.ball[3]));
  const balls = chooseBalls(candidates, points, tolerance, most);
  const radii = growToContain(surface, balls, Math.max(tolerance, hull.ball[3] / 16));
  return balls
    .map(({ centre }, i) => ({ centre, radius: radii[i], inner: depthAt(solid, centre) }))
    .filter((sphere) => sphere.radius >= 0);
}

/** The largest ball behind a sample that holds none of the points. */
function medialBall({ point, normal }: SurfaceSample, points: Float64Array, size: number): Ball {
  const largest = medialRadius(Float64Array.of(...point, ...normal), points);
  // A sheet has nothing behind it.
  const radius = largest > size ? 0 : largest;
  return { centre: add(point, scale(normal, -radius)), radius };
}

/** It takes only typed arrays, since a loop that is optimised in a cold process and then meets a new kind of array starts again. */
function medialRadius(sample: Float64Array, points: Float64Array): number {
  let radius = Infinity;
  for (let at = 0; at < points.length; at += 3) {
    const x = sample[0] - points[at];
    const y = sample[1] - points[at + 1];
    const z = sample[2] - points[at + 2];
    const twice = 2 * (x * sample[3] + y * sample[4] + z * sample[5]);
    const squared = x * x + y * y + z * z;
    if (twice > 0 && squared < radius * twice) radius = squared / twice;
  }
  return radius;
}

/** Picks balls one by one, then swaps each for a better one, to bring every point near some ball's surface. */
function chooseBalls(balls: readonly Ball[], points: Float64Array, tolerance: number, most: number): Ball[] {
  const costs = balls.map((ball) => costsOf(ball, points, tolerance));
  const chosen: number[] = [];
  const cost = leastOf(costs, chosen);
  while (chosen.length < most && cost.some((value) => value > 1)) {
    chosen.push(bestAddition(costs, cost));
    lower(cost, costs[chosen[chosen.length - 1]]);
  }
  for (let i = 0; i < chosen.length; i++) chosen[i] = bestAddition(costs, leastOf(costs, chosen.toSpliced(i, 1)));
  return [...new Set(chosen)].map((i) => balls[i]);
}

/** A high power of how far each point lies outside the ball, so that the worst counts most. */
function costsOf({ centre: [x, y, z], radius }: Ball, points: Float64Array, tolerance: number): Float64Array {
  const costs = new Float64Array(points.length / 3);
  for (let i = 0; i < costs.length; i++) {
    const beyond = (length3(points[3 * i] - x, points[3 * i + 1] - y, points[3 * i + 2] - z) - radius) / tolerance;
    costs[i] = beyond * beyond * beyond * beyond;
  }
  return costs;
}

function leastOf(costs: readonly Float64Array[], chosen: readonly number[]): Float64Array {
  const least = new Float64Array(costs[0].length).fill(Infinity);
  for (const i of chosen) lower(least, costs[i]);
  return least;
}

function lower(values: Float64Array, to: Float64Array): void {
  for (let s = 0; s < values.length; s++) if (to[s] < values[s]) values[s] = to[s];
}

function bestAddition(costs: readonly Float64Array[], current: Float64Array): number {
  let best = 0;
  let least = Infinity;
  for (let i = 0; i < costs.length; i++) {
    const total = totalWith(costs[i], current, least);
    if (total >= least) continue;
    least = total;
    best = i;
  }
  return best;
}

/** The sum of the lesser of each two, or any sum on the way that is at least `enough`. */
function totalWith(row: Float64Array, current: Float64Array, enough: number): number {
  let total = 0;
  for (let s = 0; s < row.length && total < enough; s++) total += Math.min(row[s], current[s]);
  return total;
}

/** Radii with which every triangle, cut into bits no longer than `grain` where that helps, lies in one ball. */
function growToContain({ vertices, triangles }: Mesh, balls: readonly Ball[], grain: number): Float64Array {
  const radii = new Float64Array(balls.length).fill(-Infinity);
  const given = Float64Array.from(balls.flatMap(({ centre, radius }) => [...centre, radius]));
  // The corners of a triangle, and after them one midpoint for each level of cutting.
  const points = new Float64Array(3 * (3 + MOST_CUTS));
  const apart = (i: number, j: number): number =>
    length3(points[i] - points[j], points[i + 1] - points[j + 1], points[i + 2] - points[j + 2]);
  let best = 0;
  const place = (a: number, b: number, c: number, free: number): void => {
    // Neighbours mostly share a ball.
    if (reachOf(given, best, points, a, b, c) <= radii[best]) return;
    let needed = Infinity;
    for (let i = 0; i < radii.length; i++) {
      const reach = reachOf(given, i, points, a, b, c);
      if (reach > radii[i] && reach - given[4 * i + 3] >= needed - given[4 * best + 3]) continue;
      needed = reach;
      best = i;
      if (reach <= radii[i]) return;
    }
    const ab = apart(a, b);
    const bc = apart(b, c);
    const ca = apart(c, a);
    if (Math.max(ab, bc, ca) <= grain || free === points.length) radii[best] = needed;
    else if (ab >= bc && ab >= ca) halve(a, b, c, free);
    else if (bc >= ca) halve(b, c, a, free);
    else halve(c, a, b, free);
  };
  const halve = (a: number, b: number, apex: number, middle: number): void => {
    for (let axis = 0; axis < 3; axis++) points[middle + axis] = (points[a + axis] + points[b + axis]) / 2;
    place(a, middle, apex, middle + 3);
    place(middle, b, apex, middle + 3);
  };
  for (let at = 0; at < triangles.length; at += 3) {
    for (let k = 0; k < 9; k++) points[k] = vertices[3 * triangles[at + ((k / 3) | 0)] + (k % 3)];
    place(0, 3, 6, 9);
  }
  return radii;
}

/** From the centre of a ball to the farthest of three points. */
function reachOf(balls: Float64Array, ball: number, points: Float64Array, a: number, b: number, c: number): number {
  let farthest = 0;
  for (let corner = 0; corner < 3; corner++) {
    const at = corner === 0 ? a : corner === 1 ? b : c;
    const x = balls[4 * ball] - points[at];
    const y = balls[4 * ball + 1] - points[at + 1];
    const z = balls[4 * ball + 2] - points[at + 2];
    const squared = x * x + y * y + z * z;
    if (squared > farthest) farthest = squared;
  }
  return Math.sqrt(farthest);
}

/** How far a point is from the solid's surface, if it is inside. */
function depthAt(solid: Solid, point: Vec3): number {
  if (!solid.contains(point)) return -Infinity;
  const { shape, hull } = solid;
  return shape.type === "mesh" ? distanceToSurface(shape.mesh, point) : -distanceToPrimitive(hull, ...point);
}
