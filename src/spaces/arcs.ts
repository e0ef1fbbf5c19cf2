import type { State } from "./space.ts";

/** A piece of a car's path, driven with the wheel held still. The heading changes by `length` times `curvature`. */
export interface Arc {
  /** Negative in reverse. */
  readonly length: number;
  /** Positive with the wheel to the left, and 0 on a straight line. */
  readonly curvature: number;
}

/** The pose at the end of an arc, as x, y and a heading that is not wrapped. `out` may be `from`. */
export function drive(from: State, curvature: number, length: number, out: State = new Float64Array(3)): State {
  const half = (curvature * length) / 2;
  const chord = half === 0 ? length : (length * Math.sin(half)) / half;
  out[0] = from[0] + chord * Math.cos(from[2] + half);
  out[1] = from[1] + chord * Math.sin(from[2] + half);
  out[2] = from[2] + 2 * half;
  return out;
}

/** Where each arc begins, and where the last one ends. */
export function posesAlong(start: State, arcs: readonly Arc[]): State[] {
  const poses = [start];
  for (const [i, { curvature, length }] of arcs.entries()) poses.push(drive(poses[i], curvature, length));
  return poses;
}

export function endOf(start: State, arcs: readonly Arc[]): State {
  const pose = start.slice();
  for (const { curvature, length } of arcs) drive(pose, curvature, length, pose);
  return pose;
}

export function lengthOfArcs(arcs: readonly Arc[]): number {
  let sum = 0;
  for (const { length } of arcs) sum += Math.abs(length);
  return sum;
}

/** The same curve from its other end. */
export function backwards(arcs: readonly Arc[]): Arc[] {
  return arcs.map(({ length, curvature }) => ({ length: -length, curvature })).reverse();
}

/** The same curve with no empty arc, and no two neighbours alike in gear and curvature. */
export function merged(arcs: readonly Arc[]): Arc[] {
  const kept: Arc[] = [];
  for (const { length, curvature } of arcs) {
    const last = kept.at(-1);
    if (last?.curvature === curvature && last.length * length > 0)
      kept[kept.length - 1] = { length: last.length + length, curvature };
    else if (length !== 0) kept.push({ length, curvature });
  }
  return kept;
}

/** The part of a curve between two distances from its start. */
export function stretchOf(arcs: readonly Arc[], from: number, to: number): Arc[] {
  const part: Arc[] = [];
  let begin = 0;
  for (const arc of arcs) {
    const end = begin + Math.abs(arc.length);
    const kept = Math.min(end, to) - Math.max(begin, from);
    if (from <= begin && end <= to) part.push(arc);
    else if (kept > 0) part.push({ length: Math.sign(arc.length) * kept, curvature: arc.curvature });
    begin = end;
  }
  return part;
}

/** A place or a pose as a car at `from` sees it: ahead, to the left, and turned. */
export function seenFrom(from: State, to: ArrayLike<number>): { ahead: number; left: number; turn: number } {
  const cos = Math.cos(from[2]);
  const sin = Math.sin(from[2]);
  const x = to[0] - from[0];
  const y = to[1] - from[1];
  return { ahead: cos * x + sin * y, left: cos * y - sin * x, turn: to.length > 2 ? to[2] - from[2] : 0 };
}
