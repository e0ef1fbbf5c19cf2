import type { State } from "../../spaces/space.ts";
import type { Blend } from "./blend.ts";
import { pointOn } from "./piece.ts";

/** What a curve must satisfy. */
export interface TubeChecker {
  isFree(state: State): boolean;
  /** Proves every state that differs from one of the straight motion by at most `stray`, in each coordinate. */
  certifyAround(from: State, to: State, stray: State): boolean;
}

/** The first chords lie within this share of a coordinate's scale from the curve. */
const FIRST_STRAY = 2e-3;
/** Each halving of a chord brings it four times nearer. */
const MOST_HALVINGS = 3;
/** Of a coordinate's scale. Less than half a turn, since a checker's motions take the short way round. */
const LONGEST_CHORD = 3;

/**
 * Proves the curve itself, and not only points or chords of it: an arc of a parabola that is h long strays at most
 * `|curvature| h² / 8` from its chord, so a free tube round the chord holds it.
 * `scales` are a radian for a coordinate that turns, and the robot's size for one that slides.
 * Precondition: the blend's origin is free.
 */
export function proveBlend(blend: Blend, checker: TubeChecker, scales: readonly number[]): boolean {
  const { tangent, curvature, length } = blend;
  const proveArc = (from: number, to: number, halvings: number): boolean => {
    const stray = curvature.map((value) => (Math.abs(value) * (to - from) ** 2) / 8);
    if (checker.certifyAround(pointOn(blend, from), pointOn(blend, to), stray)) return true;
    const middle = (from + to) / 2;
    if (halvings === 0 || !checker.isFree(pointOn(blend, middle))) return false;
    return proveArc(from, middle, halvings - 1) && proveArc(middle, to, halvings - 1);
  };

  let count = 1;
  for (const [i, scale] of scales.entries()) {
    const bend = Math.abs(curvature[i]) / scale;
    const steepest = Math.abs(tangent[i]) / scale + bend * length;
    count = Math.max(
      count,
      Math.ceil(length * Math.max(Math.sqrt(bend / (8 * FIRST_STRAY)), steepest / LONGEST_CHORD)),
    );
  }
  // Most blends that do not fit fail here, before any proof is spent on them.
  for (const share of [1 / 2, 1 / 4, 3 / 4]) if (!checker.isFree(pointOn(blend, share * length))) return false;
  for (let k = 0; k < count; k++) {
    if (!proveArc((length * k) / count, (length * (k + 1)) / count, MOST_HALVINGS)) return false;
  }
  return true;
}
