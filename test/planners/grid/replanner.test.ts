import { expect, test } from "vitest";
import { createGrid, createGridReplanner, plan } from "../../../src/api/grid.ts";
import { cellsOf, randomMap } from "../../support/oracle-grid.ts";
import { forSeeds } from "../../support/random-robots-dice.ts";

test.each([
  { clutter: 0.25 },
  { clutter: 0.2, weighted: true },
  { clutter: 0.2, plannerOptions: { connectivity: 4 } },
  { clutter: 0.3, plannerOptions: { cutCorners: true } },
  { clutter: 0.02, radius: 1.1 },
])("D* Lite agrees with a fresh A* after each of 1,500 changes: %j", async (rules) => {
  const { radius, plannerOptions, weighted, clutter } = rules;
  const statuses = [];
  await forSeeds(10, (dice) => {
    const map = randomMap(dice, [22, 17], rules);
    const [values, costs] = [map.values, map.costs?.map((cost) => Math.max(1, cost))];
    const fresh = () => createGrid(values, { ...map.options, costs });
    const cells = cellsOf(map.size);
    const free = () =>
      dice.pick(cells.filter((cell) => plan({ grid, radius, start: cell, goal: cell }).status === "solved"));
    const grid = fresh();
    const before = cells.map((cell) => grid.costOf(cell));
    const goal = [free(), ...(dice.chance(0.3) ? [free()] : [])];
    const replanner = createGridReplanner({ grid, radius, goal }, { plannerOptions });
    let [start, path] = [free(), []];
    for (let change = 0; change < 150; change++) {
      // Changes on the path are the ones that need repair.
      const cell = dice.pick(path.length > 4 && dice.chance(clutter) ? path.slice(2, -2) : cells);
      const index = map.indexOf(cell);
      values[index] = Number(dice.chance(path.includes(cell) ? 1 : clutter));
      if (weighted) costs[index] = dice.pick([0.75, 1, 1, 3, 9.5]);
      if (values[index]) replanner.block(cell);
      else replanner.open(cell, costs?.[index]);

      const [repaired, expected] = [
        replanner.plan(start),
        plan({ grid: fresh(), radius, start, goal }, { planner: "astar", plannerOptions }),
      ];
      statuses.push(expected.status);
      expect(repaired.status).toBe(expected.status);
      path = repaired.waypoints ?? [];
      if (path.length > 0) expect(repaired.cost ?? repaired.length).toBeCloseTo(expected.cost ?? expected.length, 5);
      expect(path.filter((step) => values[map.indexOf(step)])).toEqual([]);
      start = path.length > 3 && dice.chance(0.9) ? path[dice.whole(0, 1)] : dice.pick(cells);
    }
    expect(cells.map((cell) => grid.costOf(cell))).toEqual(before);
  });
  expect(statuses.filter((status) => status === "solved").length).toBeGreaterThan(500);
});

test.each([1e9, 1e20])("D* Lite still agrees with A* where some cells cost %d", (dear) =>
  forSeeds(10, (dice) => {
    const cells = cellsOf([12, 9]);
    const costs = cells.map(([x]) => (x === 6 ? dear : 1));
    const fresh = () => createGrid(new Uint8Array(costs.length), { width: 12, costs });
    const goal = [11, 4];
    const replanner = createGridReplanner({ grid: fresh(), goal });
    for (let change = 0; change < 60; change++) {
      const [index, start] = [dice.whole(0, cells.length - 1), dice.pick(cells)];
      costs[index] = dice.pick([1, 3, dear, 3 * dear]);
      replanner.open(cells[index], costs[index]);
      const { cost } = plan({ grid: fresh(), start, goal }, { planner: "astar" });
      expect(Math.abs(replanner.plan(start).cost - cost)).toBeLessThanOrEqual(1e-6 * cost);
    }
  }),
);

test("a repair expands little, and one that was cut short goes on from where it was", () => {
  const rows = Array.from({ length: 200 }, (_, y) => Array.from({ length: 200 }, (_, x) => x === 100 && y < 190));
  const grid = createGrid(rows);
  const replanner = createGridReplanner({ grid, goal: [199, 0] });
  expect(replanner.plan([0, 0], { maxIterations: 1 }).status).toBe("timeout");
  const first = replanner.plan([0, 0]);
  expect(first.length).toBeCloseTo(plan({ grid, start: [0, 0], goal: [199, 0] }).length, 9);
  replanner.block(first.waypoints[3]);
  expect(replanner.plan(first.waypoints[1]).stats.expanded).toBeLessThan(first.stats.expanded / 20);
});

test("what is no cell or no cost is refused", () => {
  const replanner = createGridReplanner({ grid: createGrid([[0, 0]]), goal: [1, 0] });
  expect(() => replanner.block([0.5, 0])).toThrow("(0.5, 0) is no cell of a grid of 2 x 1");
  expect(() => replanner.block([2, 0])).toThrow("is no cell");
  expect(() => replanner.open([0, 0], 0)).toThrow("a cost must be a finite number above 0, got 0");
});
