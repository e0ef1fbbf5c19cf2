import { expect, test } from "vitest";
import { CarChecker } from "../../src/collision/car/car-checker.ts";
import { Footprint } from "../../src/collision/car/footprint.ts";
import { Sides } from "../../src/collision/car/sides.ts";
import { flatten } from "../../src/collision/flat-world.ts";
import { Random } from "../../src/math/random.ts";
import { circle, createWorld, polygon } from "../../src/node/index.ts";
import { poseAfter } from "../support/oracle-car.js";
import { FlatOracle } from "../support/oracle-flat.ts";

const HALF = 6;

/** Not convex, and wound either way. */
function star(random, [x, y], size) {
  const [count, way] = [3 + random.below(4), random.next() < 0.5 ? 1 : -1];
  return Array.from({ length: count }, (_, i) => {
    const [angle, reach] = [(way * 2 * Math.PI * (i + 0.4 * random.next())) / count, size * random.between(0.2, 1)];
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
}

test.each([1, 2, 3, 4])("an arc is free exactly as far as the checker says (seed %i)", (seed) => {
  const random = new Random(seed);
  const place = () => [random.between(-HALF, HALF), random.between(-HALF, HALF)];
  let stopped = 0;
  for (let scene = 0; scene < 12; scene++) {
    const outline = star(random, [random.between(-0.5, 1), 0], 1.2);
    const obstacles = [0.001, 0.001, 0.01, 0.5, 1, 2, 3].map((size) => ({ points: star(random, place(), size) }));
    obstacles.push({ radius: 0.001, position: place() }, { radius: 0.6, position: place() });
    const oracle = new FlatOracle({ robot: { type: "rigid2d", polygon: outline }, obstacles });
    const bounds = { min: [-HALF, -HALF], max: [HALF, HALF] };
    const world = createWorld(
      obstacles.map((one) => (one.points ? polygon(one) : circle(one))),
      { bounds },
    );
    const keep = scene % 2 === 0 ? 1e-6 : 0.2;
    const checker = new CarChecker(Sides.of(flatten(world)), Footprint.of(outline), keep, 0);
    const room = (pose) => Math.min(oracle.gap(pose) - keep, HALF - Math.abs(pose[0]), HALF - Math.abs(pose[1]));

    for (let trial = 0; trial < 16; trial++) {
      const from = [...place(), random.between(-9, 9)];
      expect(checker.isFree(Float64Array.from(from))).toBe(room(from) > 0);
      if (room(from) <= 0) continue;
      const curvature = [0, 1e-9, 0.3, 3][trial % 4] * random.between(-1, 1);
      const length = random.between(-8, 8);
      const free = checker.reach(Float64Array.from(from), curvature, length);
      const at = (along) => poseAfter(from, curvature, Math.sign(length) * along);
      // No point of the car is faster than this, so these steps pass over nothing that is thicker than the least of them.
      const speed = 1 + 2.2 * Math.abs(curvature);
      for (let along = 0; along < free; along += Math.max(room(at(along)), 5e-4) / speed)
        expect(room(at(along))).toBeGreaterThan(-1e-9);
      if (free === Math.abs(length)) continue;
      expect(Math.abs(room(at(free)))).toBeLessThan(1e-8);
      stopped++;
    }
  }
  expect(stopped).toBeGreaterThan(30);
});
