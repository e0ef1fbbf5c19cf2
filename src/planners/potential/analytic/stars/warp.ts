import { inner, separation } from "../../../../math/vector.ts";
import type { State } from "../../../../spaces/space.ts";
import type { Star } from "./star.ts";

/** A star, and how far from its boundary, along each ray from its centre, the warp reaches into the free space. */
export interface CollaredStar extends Star {
  readonly collar: number;
}

/** A sphere of a sphere world. */
export interface Sphere extends Pick<Star, "centre" | "side"> {
  readonly radius: number;
}

/** A point, as the ray from one star's centre sees it. */
interface Sighting {
  readonly star: CollaredStar;
  readonly direction: number[];
  readonly distance: number;
  /** To the star's boundary. */
  readonly edge: number;
  readonly normal: readonly number[];
  /** How far the warp moves the boundary inward. */
  readonly shift: number;
  /** 1 on the boundary, and 0 at the far side of the collar. */
  readonly nearness: number;
}

/**
 * A continuous one-to-one map of a star world onto a sphere world (after Rimon and Koditschek, 1991). It moves points
 * along the rays from each star's centre: fully on the boundary, and less and less across a collar around it.
 * Since the collars do not overlap, it needs no parameter that must be large enough, and its inverse has a closed form.
 */
export class StarWarp {
  /** The outer one comes first. */
  readonly spheres: readonly Sphere[];

  constructor(private readonly stars: readonly CollaredStar[]) {
    this.spheres = stars.map((star) => ({ centre: star.centre, side: star.side, radius: radiusOf(star) }));
  }

  /** Nothing for a point that is in a star, or outside the outer one. */
  toSpheres(point: State): State | undefined {
    const seen = this.sight(point);
    if (!seen) return point;
    return seen.nearness < 1 ? along(seen, seen.distance - seen.nearness ** 2 * seen.shift) : undefined;
  }

  /** Precondition: the point is free in the sphere world. */
  toStars(point: State): State {
    const seen = this.sight(point);
    if (!seen) return point;
    const { star, nearness: warped, edge, shift } = seen;
    const nearness = (2 * warped) / (1 + Math.sqrt(1 + (4 * warped * Math.abs(shift)) / star.collar));
    return along(seen, edge + star.side * star.collar * (1 - nearness));
  }

  /** Turns a force at the image of `point` into the force at `point`, in place, by the transposed Jacobian. */
  pullBack(point: State, force: Float64Array): void {
    const seen = this.sight(point);
    if (!seen) return;
    const { star, direction, distance, edge, normal, shift, nearness } = seen;
    const stretch = (2 * nearness * Math.abs(shift)) / star.collar;
    const [radial, facing] = [inner(force, direction), inner(normal, direction)];
    for (const [i, unit] of direction.entries()) {
      const edgeSlope = (edge / distance) * (unit - normal[i] / facing);
      const outward = (1 + stretch) * unit - (nearness ** 2 + stretch) * edgeSlope;
      force[i] = radial * outward + (1 - (nearness ** 2 * shift) / distance) * (force[i] - radial * unit);
    }
  }

  /** The star that moves this point, if one does. It is the same star for a point and its image. */
  private sight(point: State): Sighting | undefined {
    for (const star of this.stars) {
      const { centre, side, collar } = star;
      const distance = separation(point, centre);
      if (!star.edge || (side > 0 ? distance > star.outer + collar : distance < star.inner - collar)) continue;
      const direction = centre.map((at, i) => (distance > 0 ? (point[i] - at) / distance : Number(i === 0)));
      const { distance: edge, normal } = star.edge(direction);
      const nearness = 1 - (side * (distance - edge)) / collar;
      if (nearness > 0) return { star, direction, distance, edge, normal, shift: edge - radiusOf(star), nearness };
    }
    return undefined;
  }
}

/** Obstacles shrink and the outer boundary grows, so the warp only ever stretches a ray, and never folds it. */
function radiusOf(star: Star): number {
  return star.side > 0 ? star.inner : star.outer;
}

function along({ star, direction }: Sighting, distance: number): State {
  return Float64Array.from(direction, (unit, i) => star.centre[i] + distance * unit);
}
