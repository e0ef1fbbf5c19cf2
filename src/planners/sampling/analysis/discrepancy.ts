import { Random } from "../../../math/random.ts";
import { type Bracket, boundsOf, type Points } from "./point-set.ts";

/** Visits to points, at most: a few seconds. */
const BUDGET = 6e8;
const TRIAL_BOXES = 2000;

/**
 * The greatest gap between the volume of an axis-aligned box and its share of the points. `anchored` boxes have a
 * corner at the origin. Exact if all boxes can be tried within the budget.
 */
export function discrepancyOf(points: Points, anchored: boolean, budget = BUDGET): Bracket {
  const dimension = points[0].length;
  const slabs = Math.max(1, budget / points.length) ** (1 / Math.max(1, dimension - 1));
  const affordable = Math.max(1, Math.floor(anchored ? slabs : Math.sqrt(2 * slabs)));
  if (points[0].slice(1).every((_, axis) => new Set(points.map((point) => point[axis])).size <= affordable)) {
    const exact = overAllBoxes(points, anchored);
    return boundsOf(exact, exact);
  }

  // Snapping all axes but the last to a grid leaves few boxes. It moves each face of a box by half a cell at most.
  const slack = (dimension - 1) / (anchored ? 2 * affordable : affordable);
  const trial = overTrialBoxes(points, anchored);
  if (slack >= 1) return boundsOf(trial, 1);
  const snap = (x: number): number => (Math.min(Math.floor(x * affordable), affordable - 1) + 0.5) / affordable;
  const snapped = points.map((point) => point.map((x, axis) => (axis < dimension - 1 ? snap(x) : x)));
  const rough = overAllBoxes(snapped, anchored);
  return boundsOf(Math.max(trial, rough - slack), Math.min(1, rough + slack));
}

/** The worst box has each face on a point or on the cube. It is closed if it holds too many, and open if too few. */
function overAllBoxes(points: Points, anchored: boolean): number {
  const last = points[0].length - 1;
  const sorted = points.toSorted((a, b) => a[last] - b[last]);
  const columns = points[0].map((_, axis) => Float64Array.from(sorted, (point) => point[axis]));
  // For each axis, the points within the faces chosen on the axes before it, in order along the last.
  const members = columns.map(() => Int32Array.from(sorted.keys()));
  const share = 1 / points.length;
  let worst = 0;

  const scan = (count: number, volume: number, closed: boolean): void => {
    const [values, inside] = [columns[last], members[last]];
    // `gap` is of the box from 0 to a point. A box between two points has the difference of their gaps.
    let best = 0;
    for (let i = 0; i < count; i++) {
      const gap = volume * values[inside[i]] - i * share;
      if (!anchored && closed) best = Math.max(best, gap);
      worst = Math.max(worst, closed ? best - gap + share : gap - best);
      if (!anchored && !closed) best = Math.min(best, gap - share);
    }
    if (!closed) worst = Math.max(worst, volume - count * share - best);
  };

  const choose = (axis: number, count: number, volume: number, closed: boolean): void => {
    if ((closed ? count * share : volume) <= worst) return;
    if (axis === last) {
      scan(count, volume, closed);
      return;
    }
    const [values, inside, kept] = [columns[axis], members[axis], members[axis + 1]];
    const faces = [
      ...new Set([...(closed ? [] : [0, 1]), ...Array.from(inside.subarray(0, count), (member) => values[member])]),
    ];
    for (const low of anchored ? [0] : faces) {
      for (const high of faces) {
        if (high < low) continue;
        let size = 0;
        for (let i = 0; i < count; i++) {
          const x = values[inside[i]];
          if (closed ? x >= low && x <= high : (anchored || x > low) && x < high) kept[size++] = inside[i];
        }
        choose(axis + 1, size, volume * (high - low), closed);
      }
    }
  };

  for (const closed of [true, false]) choose(0, points.length, 1, closed);
  return worst;
}

/** A lower bound, from boxes drawn at random. */
function overTrialBoxes(points: Points, anchored: boolean): number {
  const random = new Random(1);
  const dimension = points[0].length;
  let worst = 0;
  for (let trial = 0; trial < TRIAL_BOXES; trial++) {
    // The root keeps volumes from vanishing in many dimensions.
    const sides = points[0].map(() => random.next() ** (1 / dimension));
    const lows = sides.map((side) => (anchored ? 0 : random.between(0, 1 - side)));
    const inside = points.filter((point) => point.every((x, axis) => x >= lows[axis] && x <= lows[axis] + sides[axis]));
    worst = Math.max(worst, Math.abs(sides.reduce((volume, side) => volume * side) - inside.length / points.length));
  }
  return worst;
}
