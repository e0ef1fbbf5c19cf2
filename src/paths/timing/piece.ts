import type { State } from "../../spaces/space.ts";

/**
 * A straight line or a parabola: `origin + tangent s + curvature s² / 2`, for s from 0 to `length`.
 * Its tangent has unit length at both ends, so equal rates of s on two pieces that join smoothly are equal velocities.
 */
export interface Piece {
  readonly origin: State;
  readonly tangent: Float64Array;
  /** Absent on a straight line. */
  readonly curvature?: Float64Array;
  readonly length: number;
  /** The next piece sets off in another direction, so the motion must come to rest. */
  readonly stops?: boolean;
}

export function pointOn({ origin, tangent, curvature }: Piece, s: number): State {
  return origin.map((value, i) => value + s * (tangent[i] + (curvature ? (curvature[i] * s) / 2 : 0)));
}

/** The derivative of one coordinate by s. */
export function slopeOn({ tangent, curvature }: Piece, s: number, i: number): number {
  return tangent[i] + (curvature ? curvature[i] * s : 0);
}
