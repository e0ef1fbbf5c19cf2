// Dubins and Reeds-Shepp curves against OMPL's, on seeded pairs of which three in four are degenerate.
import { Random } from "../build/math/random.js";
import { Steering } from "../build/spaces/steering.js";
import { poseAfter, poseGap, posePairs } from "../test/support/oracle-car.js";
import { omplCurves } from "./baseline.js";
import { printTable, timed } from "./figures.js";

const PAIRS = 100_000;
const TOLERANCE = 1e-6;
/** A curve that ends farther than this from its target answers another question. */
const EXACT = 1e-8;

function compare(name, reverse) {
  const random = new Random(1);
  const pairs = posePairs(PAIRS, reverse, () => random.next());
  const theirs = omplCurves(
    name,
    pairs.map(({ radius, from, to }) => [radius, ...from, ...to]),
  );
  const steerings = new Map(pairs.map(({ radius }) => [radius]));
  for (const radius of steerings.keys()) steerings.set(radius, new Steering(radius, reverse));
  const queries = pairs.map(({ radius, from, to }) => [
    steerings.get(radius),
    Float64Array.from(from),
    Float64Array.from(to),
  ]);
  const [ours, ms] = timed(() => queries.map(([steering, from, to]) => steering.distance(from, to)));
  const misses = queries.map(([steering, from, to]) =>
    poseGap(
      steering.shortest(from, to).reduce((pose, arc) => poseAfter(pose, arc.curvature, arc.length), from),
      to,
    ),
  );
  const count = (test) => ours.filter((length, i) => test(length - theirs[i][0], theirs[i][1])).length;
  return {
    Curves: name,
    "Worst miss of the target": misses.reduce((most, miss) => Math.max(most, miss)).toExponential(1),
    "Within 1e-6 of OMPL": count((excess) => Math.abs(excess) <= TOLERANCE),
    Shorter: count((excess) => excess < -TOLERANCE),
    "Longer, where OMPL misses the target": count((excess, miss) => excess > TOLERANCE && miss > EXACT),
    "Longer otherwise": count((excess, miss) => excess > TOLERANCE && miss <= EXACT),
    "µs for a length": (1000 * ms) / PAIRS,
  };
}

export function benchCurves() {
  printTable(`${PAIRS} pairs of poses`, [compare("dubins", false), compare("reeds-shepp", true)]);
}
