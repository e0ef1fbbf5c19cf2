import { expect, test } from "vitest";
import { Random } from "../../../src/math/random.ts";
import { stripShape } from "../../../src/node/index.ts";
import { bendsUnder, isStable, outlineOf } from "../../../src/robots/strips/elastica.ts";
import { staysFlat } from "../../../src/robots/strips/rod.ts";
import { leastTestedApart } from "../../../src/robots/strips/strip.ts";
import { product, turnAbout, turned } from "../../support/oracle-math.ts";
import { segmentGap } from "../../support/oracle-outlines.js";
import { jointsOf, joulesOf } from "../../support/oracle-strip.js";

const onArc = (radius, along) => [radius * Math.sin(along / radius), radius * (1 - Math.cos(along / radius))];

test.each([1, -2, Math.PI, 5])("between the ends of an arc of %f radians, the least energy is that arc's", (angle) => {
  const [length, stiffness] = [2, 3];
  const radius = length / angle;
  const [coarse, fine] = [24, 48].map((segments) => {
    const { points, energy } = stripShape({ length, stiffness, segments }, { end: [...onArc(radius, length), angle] });
    expect(energy / ((stiffness * angle ** 2) / (2 * length))).toBeCloseTo(1, 2);
    const misses = points.map(([x, y], k) => {
      const [u, v] = onArc(radius, (length * k) / segments);
      return Math.hypot(x - u, y - v);
    });
    return Math.max(...misses) / length;
  });
  expect(coarse).toBeLessThan(1.5e-3);
  expect(fine).toBeLessThan(0.6 * coarse);
});

test("pushed together, a strip buckles under Euler's load of 4π², to the side that is asked for", () => {
  const push = 0.01;
  for (const [bulge, sign] of [
    ["left", 1],
    ["right", -1],
  ]) {
    const { points, energy } = stripShape({ length: 1 }, { end: [1 - push, 0, 0], bulge });
    expect(energy / (4 * Math.PI ** 2 * push)).toBeCloseTo(1, 1);
    expect(points[12][1]).toBeCloseTo((sign * 2 * Math.sqrt(push)) / Math.PI, 2);
  }
  const stableUnder = (force) => isStable(outlineOf(bendsUnder([1e-6, force, 0], 48)), [1e-6, force, 0]);
  expect([0.98, 1.02].map((share) => stableUnder(share * 4 * Math.PI ** 2))).toEqual([true, true]);
  expect(stableUnder(9 * Math.PI ** 2)).toBe(false);
});

test("between the grips of any stable shape, one with no more energy is found", () => {
  const [random, strip] = [new Random(4), { length: 1, segments: 12 }];
  for (let found = 0; found < 25; ) {
    const size = 10 ** random.between(-1.5, 0);
    const load = [size * random.between(-7, 7), random.between(-40, 60), size * random.between(-30, 30)];
    const bends = bendsUnder(load, strip.segments);
    if (!isStable(outlineOf(bends), load) || bends.some((bend) => Math.abs(bend) > 0.8)) continue;
    const end = [...jointsOf(strip, [0, 0, 0, ...bends]).at(-1), bends.reduce((a, b) => a + b)];
    const { points, energy } = stripShape(strip, { end });
    expect(points.at(-1)).toEqual(end.slice(0, 2).map((value) => expect.closeTo(value, 9)));
    expect(energy, `load ${load}`).toBeLessThan(joulesOf(strip, [...bends]) + 1e-6);
    found++;
  }
});

/** Whether a function's Hessian at 0 is positive definite, once `ridge` is added to its diagonal. */
function curvesUp(energy, size, ridge) {
  const h = 1e-4;
  const at = (i, a, j, b) =>
    energy(Array.from({ length: size }, (_, k) => h * ((k === i ? a : 0) + (k === j ? b : 0))));
  const rows = [...Array(size).keys()].map((i) =>
    [...Array(i + 1).keys()].map(
      (j) =>
        (at(i, 1, j, 1) - at(i, 1, j, -1) - at(i, -1, j, 1) + at(i, -1, j, -1)) / (4 * h * h) + (i === j ? ridge : 0),
    ),
  );
  for (let k = 0; k < size; k++) {
    if (!(rows[k][k] > 0)) return false;
    for (let i = k + 1; i < size; i++)
      for (let j = k + 1; j <= i; j++) rows[i][j] -= (rows[i][k] * rows[j][k]) / rows[k][k];
  }
  return true;
}

/** Of Kirchhoff's rod in space, whose segments are turned from a flat shape, and whose far end is held by a stiff spring. */
function rodEnergy({ headings }, [, push, shear], turnOf) {
  const n = headings.length - 2;
  return (values) => {
    const frames = [...headings].map((heading, k) => {
      const [flat, turn] = [turnAbout([0, 0, 1], heading), k > 0 && k <= n ? turnOf(values, k - 1) : [0, 0, 0]];
      return Math.hypot(...turn) > 0 ? product(turnAbout(turn, Math.hypot(...turn)), flat) : flat;
    });
    let energy = 0;
    const miss = [0, 0, 0];
    for (let k = 0; k <= n; k++) {
      const [x, y, z, w] = product(
        frames[k].map((part, i) => (i < 3 ? -part : part)),
        frames[k + 1],
      );
      const sine = Math.hypot(x, y, z);
      energy += ((2 * Math.atan2(sine, w)) / sine) ** 2 * ((x * x) / 1.3 + y * y + z * z) * (k % n ? n / 2 : n);
      const rest = [Math.cos(headings[k]), Math.sin(headings[k]), 0];
      if (k > 0) for (const [i, part] of turned(frames[k], [1, 0, 0]).entries()) miss[i] += (part - rest[i]) / n;
    }
    return energy + push * miss[0] + shear * miss[1] + 1e6 * Math.hypot(...miss) ** 2;
  };
}

test.each([
  ["in its plane", isStable, 1, (values, k) => [0, 0, values[k]]],
  ["out of its plane", staysFlat, 2, (values, k) => [values[2 * k], values[2 * k + 1], 0]],
])("stability %s is that of the energy's second differences", (_, judge, degrees, turnOf) => {
  const [random, segments, verdicts] = [new Random(1), 12, []];
  for (let trial = 0; trial < 24; trial++) {
    const load = [random.between(-7, 7), random.between(-10, 110), random.between(-30, 30)];
    const outline = outlineOf(bendsUnder(load, segments));
    const verdict = judge(outline, load);
    // The benefit of the doubt, for a shape on the border.
    const ridge = verdict ? 0.1 : -0.1;
    expect(curvesUp(rodEnergy(outline, load, turnOf), degrees * segments, ridge), `load ${load}`).toBe(verdict);
    verdicts.push(verdict);
  }
  expect(new Set(verdicts).size).toBe(2);
});

test("a round rod stays flat as an arc of less than a whole turn, and no farther", () => {
  expect([6.1, 6.5].map((turn) => staysFlat(outlineOf(bendsUnder([turn, 0, 0], 48)), [turn, 0, 0]))).toEqual([
    true,
    false,
  ]);
});

test("segments that are never tested against each other cannot touch at that energy", () => {
  const random = new Random(2);
  const strip = { length: 1, thickness: 0.01, segments: 16 };
  let touching = 0;
  for (let trial = 0; trial < 300; trial++) {
    const [first, count, size] = [random.below(6), 4 + random.below(8), random.between(0.3, 1)];
    const bends = Array.from({ length: 17 }, (_, k) => (k > first && k <= first + count ? size : 0));
    const joints = jointsOf(strip, [0, 0, 0, ...bends]);
    for (let a = 0; a < 16; a++)
      for (let b = a + 2; b < 16; b++) {
        if (segmentGap(joints[a], joints[a + 1], joints[b], joints[b + 1]) > strip.thickness) continue;
        touching++;
        expect(b - a).toBeGreaterThanOrEqual(leastTestedApart(strip, joulesOf(strip, bends)));
      }
  }
  expect(touching).toBeGreaterThan(20);
});

test.each([
  [{ length: 0 }, {}, /length/],
  [{ length: 1, segments: 2 }, {}, /segments/],
  [{ length: 1 }, { end: [1, 1, 0] }, /only 1 long/],
  [{ length: 1 }, { end: [0.8, 0, 0], bend: 1 }, /not both/],
  [{ length: 1 }, { end: [0.8, 0, 0], bulge: "up" }, /"left" or "right"/],
  [{ length: 1, segments: 8 }, { end: [0, 0.999, 0] }, /too sharply for 8 segments/],
  [{ length: 1, segments: 8 }, { end: [1, 0, 1] }, /no stable shape/],
])("the strip %j with the hold %j is refused", (strip, hold, message) => {
  expect(() => stripShape(strip, hold)).toThrow(message);
});
