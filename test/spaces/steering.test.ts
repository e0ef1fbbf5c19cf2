import { describe, expect, test } from "vitest";
import { Random } from "../../src/math/random.ts";
import { CarSpace } from "../../src/spaces/car-space.ts";
import { Steering } from "../../src/spaces/steering.ts";
import { poseAfter, poseGap, posePairs } from "../support/oracle-car.js";

const state = (pose) => Float64Array.from(pose);
const endOf = (from, arcs) => arcs.reduce((pose, { curvature, length }) => poseAfter(pose, curvature, length), from);
const lengthOf = (arcs) => arcs.reduce((sum, { length }) => sum + Math.abs(length), 0);
const wordOf = (arcs) =>
  arcs.map(({ curvature, length }) => "RSL"[Math.sign(curvature) + 1] + (length > 0 ? "+" : "-")).join("");

/** The published words, less their mirror images and, with a reverse gear, those with the gears exchanged. */
const DUBINS = ["L+S+L+", "L+S+R+", "L+R+L+"];
const REEDS_SHEPP = `L+S+L+ L+S+R+ L+R-L+ L+R-L- L+R+L- L+R+L-R- L+R-L-R+ L+R-S-L- L+R-S-R- L+S+R+L- L+S+L+R-
  L+R-S-L-R+`.split(/\s+/);

function pairsOf(count, reverse, seed) {
  const random = new Random(seed);
  return posePairs(count, reverse, () => random.next());
}

describe.each([
  ["Dubins", false],
  ["Reeds-Shepp", true],
])("%s curves", (_, reverse) => {
  test("end at the target on 100,000 pairs, and are no longer than a way that is known", () => {
    const steerings = new Map();
    const faults = pairsOf(100_000, reverse, 1).filter(({ radius, from, to, driven }) => {
      if (!steerings.has(radius)) steerings.set(radius, new Steering(radius, reverse));
      const arcs = steerings.get(radius).shortest(state(from), state(to));
      const distance = steerings.get(radius).distance(state(from), state(to));
      const drivable = arcs.every(
        ({ length, curvature }) => (reverse || length > 0) && Math.abs(curvature) <= 1 / radius,
      );
      const exact = poseGap(endOf(from, arcs), to) < 1e-8 * radius && Math.abs(lengthOf(arcs) - distance) < 1e-6;
      return !(drivable && exact && distance <= driven + 1e-6);
    });
    expect(faults.slice(0, 3)).toEqual([]);
  });

  test("use every word", () => {
    const swapped = (word, a, b) => Array.from(word, (letter) => ({ [a]: b, [b]: a })[letter] ?? letter).join("");
    const bases = reverse ? REEDS_SHEPP.flatMap((word) => [word, swapped(word, "+", "-")]) : DUBINS;
    const expected = new Set(bases.flatMap((word) => [word, swapped(word, "L", "R")]));
    const [random, steering, words] = [new Random(2), new Steering(1, reverse), new Set()];
    for (let i = 0; i < 30_000; i++) {
      const to = state([random.between(-4, 4), random.between(-4, 4), random.between(-Math.PI, Math.PI)]);
      for (const arcs of steering.curves(state([0, 0, 0]), to, 1e-9, Infinity)) words.add(wordOf(arcs));
    }
    expect(expected.size).toBe(reverse ? 48 : 6);
    expect([...expected].filter((word) => !words.has(word))).toEqual([]);
  });

  test("to a place end there, and no heading gives a shorter one", () => {
    for (const { radius, from, to } of pairsOf(400, reverse, 3)) {
      const [steering, place] = [new Steering(radius, reverse), to.slice(0, 2)];
      const curves = steering.curves(state(from), state(place), Infinity, Infinity);
      for (const arcs of curves) expect(poseGap(endOf(from, arcs), place)).toBeLessThan(1e-7 * radius);
      const lengths = Array.from({ length: 90 }, (_, i) =>
        steering.distance(state(from), state([...place, (i * Math.PI) / 45])),
      );
      expect(Math.min(...curves.map(lengthOf))).toBeLessThan(Math.min(...lengths) + 1e-6);
    }
  });

  test("make a space in which a state between two others costs no detour", () => {
    const random = new Random(4);
    const space = new CarSpace(new Steering(1.5, reverse), [-4, -4], [4, 4]);
    const [a, b, c] = [0, 1, 2].map(() => space.newState());
    for (let i = 0; i < 2000; i++) {
      for (const one of [a, b, c]) space.sample(random, one);
      const [whole, share] = [space.distance(a, b), random.next()];
      expect(space.distance(a, c) + space.distance(c, b)).toBeGreaterThan(whole - 1e-9);
      expect((space.backward ?? space).distance(b, a)).toBeCloseTo(whole, 9);
      (space.backward ?? space).interpolate(b, a, 1 - share, c);
      expect(space.distance(a, c)).toBeCloseTo(share * whole, 6);
      expect(space.distance(c, b)).toBeCloseTo((1 - share) * whole, 6);
    }
  });
});

test("turning round on the spot takes 7π/3 radii forward, and π with a reverse gear", () => {
  const [from, to] = [state([0, 0, 0]), state([0, 0, Math.PI])];
  expect(new Steering(2, false).distance(from, to)).toBeCloseTo((14 * Math.PI) / 3, 12);
  expect(new Steering(2, true).distance(from, to)).toBeCloseTo(2 * Math.PI, 12);
});
