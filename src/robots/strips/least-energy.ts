import { solveDefinite } from "../../math/cholesky.ts";
import { clamp, TURN } from "../../math/scalar.ts";
import { type Bends, bendingEnergy, bendsUnder, gapBetween, isStable, loadOf, outlineOf, spanOf } from "./elastica.ts";

/** x, y and the angle of the second grip, seen from the first. */
export type End = readonly [number, number, number];

/** Each first guess adds a wave to the headings of an arc: its number of periods, and its height. */
const WAVES = [[0, 0], ...[1, 0.5, 1.5].flatMap((periods) => [1, -1, 2.2, -2.2].map((height) => [periods, height]))];
/** Of the penalty on the far end's miss. It grows in each round that does not cut the miss enough. */
const [FIRST_PENALTY, LAST_PENALTY] = [1e3, 1e9];
/** The first penalty pushes on a straight strip at least this hard. Below the load that buckles it, a guess would flatten. */
const FIRST_PUSH = 200;
const [ROUNDS, STEPS] = [40, 60];
/** The far end must be met this nearly, and the shape must be this near to rest. */
const [MET, AT_REST] = [1e-11, 1e-6];

/** The stable shapes that were found between two grips, with the least energy first. Of two mirror images, the left. */
export function restingShapes(end: End, segments: number): Bends[] {
  const room = Math.min(1, 3 * Math.sqrt(slackOf(end)));
  const shapes = WAVES.flatMap(([periods, height]) => {
    const along = Array.from({ length: segments }, (_, k) => (k + 0.5) / segments);
    return (
      descend(
        Float64Array.from(along, (s) => end[2] * s + room * height * Math.sin(TURN * periods * s)),
        end,
      ) ?? []
    );
  });
  const stable = shapes.filter((bends) => {
    const [outline, load] = [outlineOf(bends), loadOf(bends)];
    return isStable(outline, load) && gapBetween(outline, outlineOf(bendsUnder(load, segments))) < AT_REST;
  });
  const level = (bends: Bends): number => Number(bendingEnergy(bends).toPrecision(7));
  return stable.sort((a, b) => level(a) - level(b) || bulgeOf(b) - bulgeOf(a));
}

/** The area between a shape and the line from its first grip to its second: positive if it lies to the left. */
export function bulgeOf(bends: Bends): number {
  const { xs, ys } = outlineOf(bends);
  const before = (k: number): number => (k || xs.length) - 1;
  return xs.reduce((sum, x, k) => sum + (x * ys[before(k)] - xs[before(k)] * ys[k]) / 2, 0);
}

function slackOf([x, y]: End): number {
  return Math.max(0, 1 - Math.hypot(x, y));
}

/** Minimises the energy over the segments' headings, by damped Newton steps on an augmented Lagrangian. */
function descend(headings: Float64Array, end: End): Bends | undefined {
  const n = headings.length;
  const bendsOf = (some: Float64Array): Bends =>
    new Float64Array(n + 1).map((_, k) => (k < n ? some[k] : end[2]) - (k > 0 ? some[k - 1] : 0));
  const missOf = (some: Float64Array): number[] =>
    [Math.cos, Math.sin].map((part, i) => some.reduce((sum, heading) => sum + part(heading) / n, -end[i]));
  let [force, penalty, lastMiss] = [[0, 0], clamp(FIRST_PUSH / slackOf(end), FIRST_PENALTY, LAST_PENALTY), Infinity];
  const meritOf = (some: Float64Array): number =>
    missOf(some).reduce((sum, miss, i) => sum + miss * (force[i] + (penalty * miss) / 2), bendingEnergy(bendsOf(some)));
  const pullOf = (): number[] => missOf(headings).map((miss, i) => force[i] + penalty * miss);

  for (let round = 0; round < ROUNDS; round++) {
    for (let k = 0, damping = 0; k < STEPS; k++) {
      const step = newtonStep(headings, bendsOf(headings), pullOf(), penalty, damping);
      const trial = headings.map((heading, i) => heading + step[i]);
      // A small step gains less than rounding hides. A Hessian that is not definite gives NaN, which fails both tests.
      const size = Math.hypot(...step);
      const isGood = size < 1e-5 || meritOf(trial) < meritOf(headings);
      if (isGood) headings.set(trial);
      if (size < 1e-10) break;
      damping = isGood ? damping / 8 : Math.max(4 * damping, 1 / n);
    }
    const miss = Math.hypot(...missOf(headings));
    if (miss < MET) return bendsOf(headings);
    if (penalty === LAST_PENALTY && miss > lastMiss / 2) break;
    force = pullOf();
    if (miss > lastMiss / 10) penalty = Math.min(10 * penalty, LAST_PENALTY);
    lastMiss = miss;
  }
  return undefined;
}

function newtonStep(
  headings: Float64Array,
  bends: Bends,
  [push, shear]: readonly number[],
  penalty: number,
  damping: number,
): Float64Array {
  const n = headings.length;
  const [dx, dy] = [Math.cos, Math.sin].map((part) => headings.map((heading) => part(heading) / n));
  const [matrix, step] = [new Float64Array(n * n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    step[i] = bends[i + 1] / spanOf(i + 1, n) - bends[i] / spanOf(i, n) + push * dy[i] - shear * dx[i];
    for (let j = 0; j <= i; j++) matrix[i * n + j] = penalty * (dx[i] * dx[j] + dy[i] * dy[j]);
    matrix[i * n + i] += 1 / spanOf(i, n) + 1 / spanOf(i + 1, n) - push * dx[i] - shear * dy[i] + damping;
    if (i > 0) matrix[i * n + i - 1] -= n;
  }
  solveDefinite(matrix, step, n);
  return step;
}
