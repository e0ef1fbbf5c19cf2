import { describe, expect, test } from "vitest";
import { stageSetup } from "../../../../src/api/staging/stages.ts";
import { Random } from "../../../../src/math/random.ts";
import { identity, transformPoint } from "../../../../src/math/transform.ts";
import { ARBITRATIONS } from "../../../../src/planners/potential/numerical/arbitration.ts";
import { jacobianBounds } from "../../../../src/planners/potential/numerical/jacobian-bounds.ts";
import { Lattice, neighbourhood } from "../../../../src/planners/potential/numerical/lattice.ts";
import { Stance } from "../../../../src/planners/potential/numerical/stance.ts";
import {
  improvedPotential,
  rightHandPotential,
  simplePotential,
} from "../../../../src/planners/potential/numerical/wavefronts.ts";
import { WorkspacePotential } from "../../../../src/planners/potential/numerical/workspace-potential.ts";
import { cellsOf } from "../../../support/oracle-grid.ts";
import { SOLVABLE } from "../../cases.ts";
import { drawn, neighboursOf, randomBitmap, seeds } from "./support.ts";

/** By cell: the steps to the nearest goal, through cells with nothing blocked within `least` (0 or 1) steps. */
function stepsToGoals(isBlocked, goals, least) {
  const reached = new Map(goals.map((goal) => [String(goal), { cell: goal, steps: 0 }]));
  for (const { cell, steps } of reached.values()) {
    for (const next of neighboursOf(cell)) {
      const shut = isBlocked(next) || (least > 0 && neighboursOf(next).some(isBlocked));
      if (!shut && !reached.has(String(next))) reached.set(String(next), { cell: next, steps: steps + 1 });
    }
  }
  return (cell) => reached.get(String(cell))?.steps ?? Infinity;
}

/** The cells that steepest descent passes. */
function descent(bitmap, values, start) {
  const way = [start];
  const valueAt = (cell) => values[bitmap.indexOf(...cell)];
  for (const cell of way) {
    const lowest = neighboursOf(cell).reduce((best, next) => (valueAt(next) < valueAt(best) ? next : best));
    if (valueAt(lowest) < valueAt(cell)) way.push(lowest);
  }
  return way;
}

test.each([
  ["simple", simplePotential],
  ["improved", improvedPotential],
  ["right-hand", rightHandPotential],
])("on random bitmaps, the %s potential has no minimum but the goals", (name, wavefront) => {
  let judged = 0;
  for (const seed of seeds(90)) {
    const { bitmap, cells, free, isBlocked, random } = randomBitmap(seed);
    const least = seed % 4 === 0 ? 1 : 0;
    const open = free.filter((cell) => least === 0 || !neighboursOf(cell).some(isBlocked));
    if (open.length === 0) continue;
    const goals = Array.from({ length: 1 + random.below(2) }, () => open[random.below(open.length)]);
    const values = wavefront(
      bitmap,
      goals.map((goal) => bitmap.indexOf(...goal)),
      least,
    );
    const valueAt = (cell) => values[bitmap.indexOf(...cell)];
    const stepsFrom = stepsToGoals(isBlocked, goals, least);
    const reachable = cells.filter((cell) => stepsFrom(cell) < Infinity);
    const minima = reachable.filter((cell) => neighboursOf(cell).every((next) => valueAt(next) >= valueAt(cell)));

    expect(
      cells.filter((cell) => valueAt(cell) < Infinity),
      `seed ${seed}`,
    ).toEqual(reachable);
    expect(new Set(minima.map(String)), `seed ${seed}`).toEqual(new Set(goals.map(String)));
    if (name === "simple") expect(cells.map(valueAt), `seed ${seed}`).toEqual(cells.map(stepsFrom));
    judged += reachable.length;
  }
  expect(judged).toBeGreaterThan(10_000);
});

describe("in a passage", () => {
  const { bitmap } = drawn([60, 12], () => false);
  const sidesOf = (start, goal) => {
    const way = descent(bitmap, rightHandPotential(bitmap, [bitmap.indexOf(...goal)], 0), start);
    expect(way.at(-1)).toEqual(goal);
    return way.filter(([x]) => x > 20 && x < 40).map(([, y]) => y);
  };

  test("the simple potential is lowest straight ahead, and the improved one in the middle", () => {
    const floorOf = (wavefront) => {
      const values = wavefront(bitmap, [bitmap.indexOf(57, 1)], 0);
      const across = Array.from({ length: 12 }, (_, y) => values[bitmap.indexOf(30, y)]);
      return across.indexOf(Math.min(...across));
    };
    expect(floorOf(simplePotential)).toBe(1);
    expect([5, 6]).toContain(floorOf(improvedPotential));
  });

  test("the right-hand potential keeps to the right, both ways", () => {
    expect(new Set(sidesOf([2, 6], [57, 6]))).toEqual(new Set([0]));
    expect(new Set(sidesOf([57, 6], [2, 6]))).toEqual(new Set([11]));
  });
});

test("between cells a potential is interpolated, and it rises into a wall and beyond the bitmap", () => {
  const { bitmap } = drawn([20, 20], ([x, y]) => x >= 8 && x < 12 && y < 15);
  const potential = new WorkspacePotential(bitmap, simplePotential, [[15.5, 2.5, 0]], 0);
  expect(potential.at(17.25, 6, 0)).toBeCloseTo(1.75 + 3.5, 6);
  expect(potential.at(8.5, 2.5, 0)).toBeGreaterThan(potential.at(7.5, 2.5, 0));
  expect(potential.at(25, 2.5, 0)).toBeCloseTo(9.5, 6);
});

test("the arbitration functions are the published ones", () => {
  const arbitrated = (name, ...values) =>
    ARBITRATIONS[name]({ greatestWeight: 0.25, softness: 3 })(Float64Array.from(values));
  const random = new Random(1);
  for (const seed of seeds(40)) {
    const values = Array.from({ length: 1 + (seed % 5) }, () => random.between(0, 50));
    const sumOf = (term) => values.reduce((sum, value) => sum + term(value), 0);
    expect(arbitrated("sum", ...values)).toBeCloseTo(sumOf(Number), 9);
    expect(arbitrated("max", ...values)).toBe(Math.max(...values));
    expect(arbitrated("min-max", ...values)).toBeCloseTo(Math.min(...values) + 0.25 * Math.max(...values), 9);
    expect(arbitrated("log-sum-exp", ...values)).toBeCloseTo(3 * Math.log(sumOf((value) => Math.exp(value / 3))), 9);
  }
  expect(arbitrated("log-sum-exp", 1e6, 1e6)).toBeCloseTo(1e6 + 3 * Math.LN2, 6);
});

test.each([
  [3, 3],
  [5, 2],
  [4, 1],
])("in %i degrees, a neighbourhood holds each step along up to %i of them", (degrees, most) => {
  const all = cellsOf([3, 3, 3]).flatMap((head) =>
    cellsOf([3, 3]).map((tail) => [...head, ...tail].slice(0, degrees).map((at) => at - 1)),
  );
  const wanted = all.filter((step) => step.some(Boolean) && step.filter(Boolean).length <= most);
  expect(neighbourhood(degrees, most).map(String).sort()).toEqual([...new Set(wanted.map(String))].sort());
});

test.each(SOLVABLE.filter(({ robot }) => ["urdf", "chain", "rigid2d", "rigid3d"].includes(robot)))(
  "no step of the lattice moves a point farther than its travel, and some nearly do: $name",
  async ({ load }) => {
    const problem = await load();
    const { rig, movers } = stageSetup(problem).checker.scene.robot;
    const TRAVEL = 0.02;
    const bounds = jacobianBounds(
      rig,
      movers.map(({ leverage }) => leverage),
    );
    const lattice = new Lattice(rig.space, Float64Array.from(problem.start), bounds, TRAVEL);
    const stance = new Stance(rig, identity());
    const placesAt = (node) => {
      stance.take(lattice.stateOf(node, rig.space.newState()));
      return movers.flatMap(({ body }) =>
        body.spheres.map(({ centre }) => transformPoint(stance.poses[body.frame], centre)),
      );
    };
    const [random, node] = [new Random(1), lattice.newNode()];
    let farthest = 0;
    for (let i = 0; i < 500; i++) {
      const degree = random.below(lattice.degrees);
      lattice.shift(node, degree, lattice.randomStride(degree, 40, random));
      const before = placesAt(node);
      lattice.shift(node, degree, 1);
      for (const [k, place] of placesAt(node).entries())
        farthest = Math.max(farthest, Math.hypot(...place.map((at, axis) => at - before[k][axis])));
    }
    expect(farthest).toBeLessThanOrEqual(TRAVEL + 1e-12);
    expect(farthest).toBeGreaterThan(TRAVEL / 2);
  },
);
