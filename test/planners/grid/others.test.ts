import { describe, expect, test } from "vitest";
import { createGrid, createGridField, plan } from "../../../src/api/grid.ts";
import { cellsOf, clearanceAlongPath, clearanceOn, costsToGoals, mapOf, randomMap } from "../../support/oracle-grid.ts";
import { Dice, forSeeds } from "../../support/random-robots-dice.ts";

const drawn = (size, isBlocked) =>
  mapOf(
    size,
    cellsOf(size).map(([x, y]) => Number(isBlocked(x, y))),
  );
const gridOf = (map) => createGrid(map.values, map.options);

describe.each(["theta-star", "grid-voronoi", "mdp"])("%s", (planner) => {
  test.each([0, 0.8])("finds a clear path whenever there is one, with a radius of %d", async (radius) => {
    await forSeeds(25, (dice) => {
      const map = randomMap(dice, [19, 15], { clutter: radius ? 0.02 : dice.between(0, 0.3) });
      const { open } = costsToGoals(map, [], { radius });
      const [start, ...goal] = Array.from({ length: dice.whole(2, 3) }, () => dice.pick(open));
      const best = costsToGoals(map, goal, { radius }).at(start);
      const result = plan({ grid: gridOf(map), radius, start, goal }, { planner });
      expect(result.status).toBe(best < Infinity ? "solved" : "no-path");
      if (best === Infinity) return;
      expect([result.waypoints[0], result.waypoints.at(-1)]).toEqual([start, goal[result.goalIndex]]);
      const clearance = clearanceAlongPath(map, result.waypoints, 0.05) - radius;
      expect(clearance).toBeGreaterThan(0);
      if (planner === "theta-star") expect(result.length).toBeLessThanOrEqual(best + 1e-9);
      if (planner === "grid-voronoi") expect(result.clearance).toBeCloseTo(clearance, 2);
    });
  });
});

test("theta-star crosses open ground in one leg, and bends once at a wall's end", () => {
  const grid = gridOf(drawn([60, 40], (x, y) => x === 30 && y < 20));
  expect(plan({ grid, start: [2, 22], goal: [57, 37] }, { planner: "theta-star" }).waypoints).toEqual([
    [2, 22],
    [57, 37],
  ]);
  const taut = Math.hypot(27.5, 17.5) + 1 + Math.hypot(26.5, 14.5);
  const { length } = plan({ grid, start: [2, 2], goal: [57, 5] }, { planner: "theta-star" });
  expect(length / taut).toBeGreaterThan(1);
  expect(length / taut).toBeLessThan(1.015);
});

test("grid-voronoi takes the wide door, through its middle, where A* takes the near one", () => {
  const map = drawn([61, 41], (x, y) => x >= 29 && x <= 31 && !(y >= 9 && y <= 11) && !(y >= 26 && y <= 34));
  const problem = { grid: gridOf(map), start: [12, 10], goal: [48, 10] };
  const inDoor = (planner) => plan(problem, { planner }).waypoints.find(([x]) => x === 30);
  expect([inDoor("astar"), inDoor("grid-voronoi")]).toEqual([
    [30, 10],
    [30, 30],
  ]);
  expect(plan(problem, { planner: "grid-voronoi" }).clearance).toBeCloseTo(4.5, 4);
});

test("no path keeps farther from the walls than that of grid-voronoi, between ends in the open", async () => {
  await forSeeds(15, (dice) => {
    const map = randomMap(dice, [26, 20], { clutter: 0.02 });
    const roomiest = (keep) =>
      cellsOf(map.size)
        .filter(keep)
        .reduce((a, b) => (clearanceOn(map, b) > clearanceOn(map, a) ? b : a));
    const [start, goal] = [roomiest(([x]) => x < 7), roomiest(([x]) => x > 18)];
    const result = plan({ grid: gridOf(map), start, goal }, { planner: "grid-voronoi" });
    expect(result.status).toBe("solved");
    const least = Math.min(...result.waypoints.map((cell) => clearanceOn(map, cell)));
    expect(costsToGoals(map, [goal], { radius: least + 1e-3 }).at(start)).toBe(Infinity);
  });
});

test("a cost near walls falls off as stated, and draws the path away from them", () => {
  const map = drawn([40, 21], (x, y) => x === 20 && y < 8);
  const problem = { grid: gridOf(map), start: [6, 6], goal: [34, 6] };
  const { waypoints, cost, planner } = plan(problem, { plannerOptions: { wallCost: 8, wallRange: 4 } });
  const rates = cellsOf(map.size).map((cell) => 1 + 8 * Math.max(0, 1 - clearanceOn(map, cell) / 4) ** 2);
  expect(planner).toBe("astar");
  expect(cost).toBeCloseTo(costsToGoals(mapOf(map.size, map.values, rates), [problem.goal]).at(problem.start), 4);
  expect(clearanceAlongPath(map, waypoints)).toBeGreaterThan(2);
});

describe("mdp", () => {
  const AROUND = [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
  ];

  test("its value is the mean cost of following its policy with slips", () => {
    const map = drawn([12, 8], (x, y) => x === 6 && y !== 3 && y < 7);
    const [slip, bumpCost, start, goal] = [0.3, 4, [1, 1], [10, 2]];
    const field = createGridField({ grid: gridOf(map), goal }, { planner: "mdp", plannerOptions: { slip, bumpCost } });
    const dice = new Dice(1);
    const RUNS = 3000;
    let total = 0;
    for (let run = 0; run < RUNS; run++) {
      for (let [x, y] = start, next = field.next(start); next; next = field.next([x, y])) {
        const aim = AROUND.findIndex(([dx, dy]) => x + dx === next[0] && y + dy === next[1]);
        const [dx, dy] = AROUND[(aim + (dice.chance(slip) ? dice.pick([1, 7]) : 0)) % 8];
        const hits = [
          [x + dx, y + dy],
          [x + dx, y],
          [x, y + dy],
        ].some(map.blocked);
        total += hits ? bumpCost + Math.hypot(...AROUND[aim]) : Math.hypot(dx, dy);
        if (!hits) [x, y] = [x + dx, y + dy];
      }
    }
    expect(total / RUNS / field.valueAt(start)).toBeCloseTo(1, 1.5);
  });

  test("along a corridor each move costs what the closed form says", () => {
    const plannerOptions = { slip: 0.2, bumpCost: 3, connectivity: 4 };
    const { cost } = plan(
      { grid: createGrid([Array(11).fill(0)]), start: [0, 0], goal: [10, 0] },
      { planner: "mdp", plannerOptions },
    );
    expect(cost).toBeCloseTo((10 * (1 + 0.2 * 3)) / 0.8, 4);
  });

  test("it refuses costs so wide apart that its path would go in circles", () => {
    const grid = createGrid([[0, 0, 0, 0, 0]], { costs: [[1, 1, 1, 1e30, 1]] });
    const plannerOptions = { slip: 0 };
    expect(() => plan({ grid, start: [0, 0], goal: [4, 0] }, { planner: "mdp", plannerOptions })).toThrow(/so widely/);
  });

  test("it avoids a narrow short cut once bumps are dear", () => {
    const grid = gridOf(drawn([30, 16], (x, y) => x > 7 && x < 22 && y < 8 && y !== 2));
    const usesSlot = (bumpCost) =>
      plan({ grid, start: [3, 2], goal: [26, 2] }, { planner: "mdp", plannerOptions: { bumpCost } }).waypoints.some(
        ([x, y]) => x === 15 && y === 2,
      );
    expect([usesSlot(0), usesSlot(20)]).toEqual([true, false]);
  });
});
