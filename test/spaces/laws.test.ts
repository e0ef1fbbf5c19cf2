import { describe, expect, test } from "vitest";
import { Random } from "../../src/math/random.ts";
import { CoordinateSpace, realSpace } from "../../src/spaces/coordinate-space.ts";
import { FloatingSpace } from "../../src/spaces/floating-space.ts";
import { spaceOfPoses } from "../../src/spaces/product-space.ts";
import { pathLength, type Space, type State } from "../../src/spaces/space.ts";
import { type Dice, forSeeds } from "../support/random-robots-dice.ts";

const circleSpace = () => new CoordinateSpace([{ lower: -Math.PI, upper: Math.PI, weight: 1, wraps: true }]);
const productSpace = (factors, weights = factors.map(() => 1)) =>
  new CoordinateSpace(factors.flatMap(({ axes }, i) => axes.map((axis) => ({ ...axis, weight: weights[i] }))));

const BODY = realSpace([0, 0, 0, -1, -1, -1, -1], [1, 2, 3, 1, 1, 1, 1]).axes;

const SPACES: [string, Space][] = [
  ["a box", realSpace([-1, 0, 5], [1, 9, 5.5])],
  ["a circle", circleSpace()],
  ["a weighted product", productSpace([realSpace([0, 0], [1, 2]), circleSpace(), circleSpace()], [2, 0.3, 1])],
  [
    "a floating body with a joint",
    new FloatingSpace([...realSpace([0, 0, 0], [1, 2, 3]).axes, ...circleSpace().axes], 1.7),
  ],
  ["two floating bodies with a joint between them", spaceOfPoses([...BODY, ...circleSpace().axes, ...BODY], [3, 11])],
];

describe.each(SPACES)("%s", (_, space) => {
  const samples = (dice: Dice, count: number): State[] => {
    const random = new Random(dice.whole(0, 1e9));
    const states = Array.from({ length: count }, () => space.newState());
    for (const state of states) space.sample(random, state);
    return states;
  };

  test("distance is a metric, bounded by the extent", () =>
    forSeeds(100, (dice) => {
      const [a, b, c] = samples(dice, 3);
      expect(space.distance(a, a)).toBe(0);
      expect(space.distance(a, b)).toBeGreaterThan(0);
      expect(space.distance(a, b)).toBe(space.distance(b, a));
      expect(space.distance(a, b)).toBeLessThanOrEqual(space.extent);
      expect(space.distance(a, c)).toBeLessThanOrEqual(pathLength(space, [a, b, c]) + 1e-12);
    }));

  test("interpolation runs at constant speed along a shortest motion, also in place", () =>
    forSeeds(100, (dice) => {
      const [a, b, between] = samples(dice, 3);
      const t = dice.pick([0, 1, dice.between(0, 1), dice.between(0, 1)]);
      space.interpolate(a, b, t, between);
      expect(space.distance(a, between)).toBeCloseTo(t * space.distance(a, b), 12);
      expect(space.distance(between, b)).toBeCloseTo((1 - t) * space.distance(a, b), 12);
      space.interpolate(a, b, t, b);
      expect(b).toEqual(between);
    }));

  test("an offset is as long as its step unless it meets a bound, and the opposite step undoes it", () =>
    forSeeds(50, (dice) => {
      const [a, b] = samples(dice, 2);
      const step = Array.from({ length: space.degrees }, () => dice.between(-0.3, 0.3));
      if (!space.offset(a, step, b)) return expect(space.distance(a, b)).toBeLessThan(Math.hypot(...step));
      expect(space.distance(a, b)).toBeCloseTo(Math.hypot(...step), 12);
      space.offset(
        b,
        step.map((value) => -value),
        b,
      );
      expect(space.distance(a, b)).toBeLessThan(1e-12);
    }));

  test("each part that is copied leaves a state of the space, and all of them make the source", () =>
    forSeeds(10, (dice) => {
      const [source, mixed, end] = samples(dice, 3);
      for (let i = 0; i < space.dimension; i++) {
        space.copyPart(source, i, mixed);
        space.interpolate(source, mixed, 1, end);
        expect(space.distance(end, mixed)).toBeLessThan(1e-12);
      }
      expect(mixed).toEqual(source);
    }));

  test("its index searches by its distance", () =>
    forSeeds(20, (dice) => {
      const [query, ...states] = samples(dice, 200);
      const index = space.newIndex();
      for (const state of states) index.add(state);
      const distances = states.map((state) => space.distance(state, query));
      expect(index.nearest(query)).toBe(distances.indexOf(Math.min(...distances)));
    }));
});

test("a product weighs its factors, and angles go the short way", () => {
  const space = productSpace([realSpace([0], [9]), circleSpace()], [3, 8]);
  expect(space.distance(Float64Array.of(1, 0.25), Float64Array.of(2, 6 * Math.PI - 0.25))).toBeCloseTo(5, 12);
});

test("an unwrapped path has the same start, states and length, in plain straight lines", () =>
  forSeeds(50, (dice) => {
    const space = productSpace([realSpace([-20], [20]), circleSpace()]);
    const path = Array.from({ length: 8 }, () => Float64Array.of(dice.between(-20, 20), dice.between(-20, 20)));
    const rows = space.unwrap(path).map((row) => Float64Array.from(row));
    expect(rows[0]).toEqual(path[0]);
    for (const [i, row] of rows.entries()) expect(space.distance(row, path[i])).toBeLessThan(1e-12);
    expect(pathLength(realSpace([0, 0], [1, 1]), rows)).toBeCloseTo(pathLength(space, path), 10);
  }));
