import { separation } from "../../math/vector.ts";
import type { Path, State } from "../../spaces/space.ts";
import type { Piece } from "./piece.ts";

export type Blend = Piece & { readonly curvature: Float64Array };

/** A blend that does not fit is tried at half its size, down to about a five-hundredth. */
const MOST_TRIES = 10;
/** A turn of more than about 170 degrees is a reversal. A blend would save no time there, but only leave out the tip. */
const REVERSAL = -0.985;
/** Waypoints nearer than this share of the path's length are one, */
const SAME_PLACE = 1e-8;
/** and so are directions nearer than this many radians. */
const SAME_DIRECTION = 1e-10;

/** The same motion with no waypoint repeated, and none in the middle of a straight line. Both ends are kept. */
export function cornersOf(path: Path): Path {
  const least = SAME_PLACE * path.reduce((sum, state, k) => sum + separation(path[Math.max(0, k - 1)], state), 0);
  const end = path[path.length - 1];
  const apart = [path[0]];
  for (const state of path) if (separation(apart[apart.length - 1], state) > least) apart.push(state);
  if (apart.length > 1) apart[apart.length - 1] = end;

  const corners = [apart[0]];
  for (let k = 1; k < apart.length - 1; k++) {
    const inward = legOf(corners[corners.length - 1], apart[k]).tangent;
    if (separation(inward, legOf(apart[k], apart[k + 1]).tangent) > SAME_DIRECTION) corners.push(apart[k]);
  }
  return apart.length > 1 ? [...corners, end] : corners;
}

/**
 * Rounds each corner with a parabola that is tangent to both of its legs, passes it within `tolerance`, and `fits`.
 * Where none does, the motion stops at the corner. A blend stays in the triangle that it cuts off, and so within limits.
 */
export function blendCorners(corners: Path, tolerance: number, fits: (blend: Blend) => boolean): Piece[] {
  const legs = corners.slice(1).map((corner, k) => legOf(corners[k], corner));
  const pieces: Piece[] = [];
  let used = 0;
  for (const [k, leg] of legs.entries()) {
    const blend = k + 1 < legs.length ? widestBlend(leg, legs[k + 1], tolerance, fits) : undefined;
    const reach = (blend?.length ?? 0) / 2;
    const length = leg.length - used - reach;
    const origin = leg.origin.map((value, i) => value + used * leg.tangent[i]);
    if (length > 0) pieces.push({ origin, tangent: leg.tangent, length, stops: !blend });
    if (blend) pieces.push(blend);
    used = reach;
  }
  return pieces;
}

function widestBlend(
  inward: Piece,
  outward: Piece,
  tolerance: number,
  fits: (blend: Blend) => boolean,
): Blend | undefined {
  const turn = separation(inward.tangent, outward.tangent);
  if (tolerance === 0 || 1 - (turn * turn) / 2 < REVERSAL) return undefined;
  // The middle of a blend lies `reach * turn / 4` from its corner.
  let reach = Math.min(inward.length / 2, outward.length / 2, (4 * tolerance) / turn);
  for (let tries = 0; tries < MOST_TRIES; tries++, reach /= 2) {
    const blend = {
      origin: outward.origin.map((value, i) => value - reach * inward.tangent[i]),
      tangent: inward.tangent,
      curvature: outward.tangent.map((value, i) => (value - inward.tangent[i]) / (2 * reach)),
      length: 2 * reach,
    };
    if (fits(blend)) return blend;
  }
  return undefined;
}

function legOf(from: State, to: State): Piece {
  const length = separation(from, to);
  return { origin: from, tangent: to.map((value, i) => (value - from[i]) / length), length };
}
