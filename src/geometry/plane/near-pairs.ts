import { Random } from "../../math/random.ts";
import { clamp } from "../../math/scalar.ts";
import type { Segment } from "./segment-index.ts";

/** The part of a segment that lies in one cell of the partition. */
interface Fragment {
  readonly id: number;
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

/** Through (x, y), in the direction of the unit vector (dx, dy). */
interface Line {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** A cell with no more fragments than this is not cut again. */
const LEAF = 24;
/** A cut is chosen by its effect on this many fragments. */
const SAMPLE = 12;
/** The rounding of many cuts in a row stays within this many grains. */
const SLACK = 64;

/**
 * Reports each pair of segments that come within a grain of each other, and some others, perhaps more than once. Pairs
 * that are both below `firstNew` in the list are passed over. Precondition: no segment is a single point.
 *
 * It is a binary space partition (Paterson and Yao, 1990), cut along an axis or along a segment. So it stays quick on
 * bundles of long slanting segments, whose boxes all overlap.
 */
export function forNearPairs(
  segments: readonly Segment[],
  { grain, firstNew = 0 }: { grain: number; firstNew?: number },
  report: (one: number, other: number) => void,
): void {
  const slack = SLACK * grain;
  const random = new Random(1);
  const offer = (one: number, other: number): void => {
    if (one >= firstNew || other >= firstNew) report(Math.min(one, other), Math.max(one, other));
  };
  const cells = [segments.map(({ from, to }, id) => ({ id, x0: from[0], y0: from[1], x1: to[0], y1: to[1] }))];
  for (let cell = cells.pop(); cell; cell = cells.pop()) {
    if (!cell.some(({ id }) => id >= firstNew)) continue;
    if (cell.length <= LEAF) {
      pairBoxes(cell, slack, offer);
      continue;
    }
    const line = chooseLine(cell, segments, random);
    const left: Fragment[] = [];
    const right: Fragment[] = [];
    const along: Fragment[] = [];
    // The band along the line overlaps both halves, so any two near points are together in one of the three.
    for (const fragment of cell) {
      const before = offsetOf(line, fragment.x0, fragment.y0);
      const after = offsetOf(line, fragment.x1, fragment.y1);
      if (before > 2 * slack && after > 2 * slack) left.push(fragment);
      else if (before < -2 * slack && after < -2 * slack) right.push(fragment);
      else {
        if (before > slack || after > slack) left.push(clip(fragment, before, after, slack, Infinity));
        if (before < -slack || after < -slack) right.push(clip(fragment, before, after, -Infinity, -slack));
        along.push(clip(fragment, before, after, -2 * slack, 2 * slack));
      }
    }
    pairAlong(along, line, slack, offer);
    cells.push(left, right);
  }
}

function offsetOf(line: Line, x: number, y: number): number {
  return line.dx * (y - line.y) - line.dy * (x - line.x);
}

/** The part whose offsets are from `least` to `most`, given those of the ends. */
function clip({ id, x0, y0, x1, y1 }: Fragment, before: number, after: number, least: number, most: number): Fragment {
  const span = after - before || 1;
  const head = (clamp(before, least, most) - before) / span;
  const tail = (clamp(after, least, most) - after) / span;
  return {
    id,
    x0: x0 + head * (x1 - x0),
    y0: y0 + head * (y1 - y0),
    x1: x1 + tail * (x1 - x0),
    y1: y1 + tail * (y1 - y0),
  };
}

/** A line along a fragment always takes that one out, so it is the choice unless an axis does better. */
function chooseLine(cell: readonly Fragment[], segments: readonly Segment[], random: Random): Line {
  const sample: Fragment[] = [];
  for (let i = 0; i < SAMPLE; i++) sample.push(cell[random.below(cell.length)]);
  const { from, to } = segments[sample[0].id];
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  let best: Line = { x: sample[0].x0, y: sample[0].y0, dx: (to[0] - from[0]) / length, dy: (to[1] - from[1]) / length };
  let least = costOf(best, sample);
  let x = 0;
  let y = 0;
  for (const { x0, y0, x1, y1 } of sample) {
    x += (x0 + x1) / (2 * SAMPLE);
    y += (y0 + y1) / (2 * SAMPLE);
  }
  for (let dx = 0; dx < 2; dx++) {
    const line = { x, y, dx, dy: 1 - dx };
    const cost = costOf(line, sample);
    if (cost >= least) continue;
    best = line;
    least = cost;
  }
  return best;
}

function costOf(line: Line, sample: readonly Fragment[]): number {
  let left = 0;
  let right = 0;
  for (const { x0, y0, x1, y1 } of sample) {
    const before = offsetOf(line, x0, y0);
    const after = offsetOf(line, x1, y1);
    if (before > 0 || after > 0) left++;
    if (before < 0 || after < 0) right++;
  }
  return left * left + right * right;
}

function pairBoxes(cell: readonly Fragment[], slack: number, offer: (one: number, other: number) => void): void {
  for (let i = 1; i < cell.length; i++) {
    const one = cell[i];
    const left = Math.min(one.x0, one.x1) - slack;
    const right = Math.max(one.x0, one.x1) + slack;
    const bottom = Math.min(one.y0, one.y1) - slack;
    const top = Math.max(one.y0, one.y1) + slack;
    for (let j = 0; j < i; j++) {
      const { id, x0, y0, x1, y1 } = cell[j];
      if ((x0 >= left || x1 >= left) && (x0 <= right || x1 <= right))
        if ((y0 >= bottom || y1 >= bottom) && (y0 <= top || y1 <= top)) offer(one.id, id);
    }
  }
}

function pairAlong(
  fragments: readonly Fragment[],
  { x, y, dx, dy }: Line,
  slack: number,
  offer: (one: number, other: number) => void,
): void {
  const spans = fragments.map(({ id, x0, y0, x1, y1 }) => {
    const one = dx * (x0 - x) + dy * (y0 - y);
    const other = dx * (x1 - x) + dy * (y1 - y);
    return { id, start: Math.min(one, other), end: Math.max(one, other) + slack };
  });
  spans.sort((a, b) => a.start - b.start);
  for (let i = 0; i < spans.length; i++)
    for (let j = i + 1; j < spans.length && spans[j].start <= spans[i].end; j++) offer(spans[i].id, spans[j].id);
}
