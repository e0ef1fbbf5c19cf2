import { type Bracket, boundsOf, type Points, TOLERANCE } from "./point-set.ts";

export type Norm = "euclidean" | "max";

/** Visits to coordinates, at most: a few seconds. */
const BUDGET = 1e8;
const MOST_CELLS = 50_000;

/** A box within the unit cube, and the points that can matter to it. */
interface Cell {
  readonly low: readonly number[];
  readonly high: readonly number[];
  readonly near: Points;
}

/** The greatest distance from anywhere in the unit cube to the nearest point. Exact if the budget suffices. */
export function dispersionOf(points: Points, norm: Norm, budget = BUDGET): Bracket {
  const cube = { low: points[0].map(() => 0), high: points[0].map(() => 1), near: points };
  if (norm === "euclidean") return branchAndBound(cube, norm, budget);

  // Under the maximum norm the farthest places fill whole faces, which no number of cells would pin down.
  let { lower, upper } = branchAndBound(cube, norm, Math.min(budget, 1000 * points.length * cube.low.length));
  const account = { left: budget };
  while (upper - lower > TOLERANCE) {
    const radius = (lower + upper) / 2;
    const covered = covers(cube, radius, account);
    if (covered === undefined) break;
    if (covered) upper = radius;
    else lower = radius;
  }
  return boundsOf(lower, upper);
}

/** Halves every cell that could still hold a place farther from the points than the farthest known. */
function branchAndBound(cube: Cell, norm: Norm, budget: number): Bracket {
  const dimension = cube.low.length;
  /** To the nearest place of a cell for a `side` of -1, its centre for 0, and its farthest place for 1. */
  const distance = (point: readonly number[], { low, high }: Cell, side: number): number => {
    let total = 0;
    for (let i = 0; i < dimension; i++) {
      const gap = Math.max(0, Math.abs(point[i] - (low[i] + high[i]) / 2) + (side * (high[i] - low[i])) / 2);
      total = norm === "max" ? Math.max(total, gap) : total + gap * gap;
    }
    return norm === "max" ? total : Math.sqrt(total);
  };
  const least = (cell: Cell, side: number): number =>
    cell.near.reduce((best, point) => Math.min(best, distance(point, cell, side)), Infinity);

  let cells = [cube];
  let lower = 0;
  for (let level = 0, work = 0; ; level++) {
    const ceilings = cells.map((cell) => least(cell, 1));
    for (const cell of cells) {
      lower = Math.max(lower, least(cell, 0));
      work += 3 * dimension * cell.near.length;
    }
    const upper = ceilings.reduce((most, ceiling) => Math.max(most, ceiling), lower);
    if (upper - lower <= TOLERANCE || work > budget || cells.length > MOST_CELLS) return boundsOf(lower, upper);
    const axis = level % dimension;
    cells = cells.flatMap((cell, i) => {
      if (ceilings[i] <= lower) return [];
      const { low, high } = cell;
      const near = cell.near.filter((point) => distance(point, cell, -1) <= ceilings[i]);
      const middle = (low[axis] + high[axis]) / 2;
      return [
        { low, high: high.with(axis, middle), near },
        { low: low.with(axis, middle), high, near },
      ];
    });
  }
}

/** Whether cubes that reach `radius` from the points cover a cell. Nothing if the account runs out first. */
function covers(whole: Cell, radius: number, account: { left: number }): boolean | undefined {
  const open = [whole];
  for (let cell = open.pop(); cell; cell = open.pop()) {
    let { low, high } = cell;
    account.left -= 4 * cell.near.length * low.length;
    if (account.left < 0) return undefined;
    const coveredShare = (point: readonly number[]): number =>
      point.reduce((share, x, i) => {
        const overlap = Math.min(high[i], x + radius) - Math.max(low[i], x - radius);
        return (share * Math.max(0, overlap)) / (high[i] - low[i]);
      }, 1);
    const shares = cell.near.map(coveredShare);
    const near = cell.near.filter((_, i) => shares[i] > 0);
    if (near.length === 0) return false;
    // Cuts the cube that covers most out of the cell, which leaves up to two boxes for each axis.
    const best = cell.near[shares.indexOf(shares.reduce((most, share) => Math.max(most, share)))];
    for (const [axis, x] of best.entries()) {
      if (low[axis] < x - radius) {
        open.push({ low, high: high.with(axis, x - radius), near });
        low = low.with(axis, x - radius);
      }
      if (high[axis] > x + radius) {
        open.push({ low: low.with(axis, x + radius), high, near });
        high = high.with(axis, x + radius);
      }
    }
  }
  return true;
}
