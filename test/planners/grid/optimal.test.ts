import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createGrid, createGridField, plan } from "../../../src/api/grid.ts";
import { checkPath, loadGrid } from "../../../src/node/index.ts";
import { cellsOf, clearanceAlongPath, costsToGoals, randomMap } from "../../support/oracle-grid.ts";
import { forSeeds } from "../../support/random-robots-dice.ts";
import { DATA, describeWithData } from "../../support/shared-data.ts";

/** Waypoints must be neighbours, so this is the path's cost by the map alone. */
function costOf(map, waypoints, hops) {
  return waypoints.slice(1).reduce((sum, to, i) => {
    const step = to.map((at, axis) => Math.abs(at - waypoints[i][axis]));
    expect(Math.max(...step)).toBeLessThanOrEqual(1);
    return sum + (hops ? Math.max(...step) : (Math.hypot(...step) * (map.rate(waypoints[i]) + map.rate(to))) / 2);
  }, 0);
}

const CASES = [
  ["jps", {}],
  ["jps", { radius: 0.9 }],
  ["jps", { long: true }],
  ["astar", {}],
  ["astar", { weighted: true }],
  ["astar", { straight: true, weighted: true }],
  ["astar", { cutCorners: true }],
  ["astar", { radius: 1.2 }],
  ["astar", { voxels: true }],
  ["astar", { voxels: true, weighted: true, straight: true }],
  ["astar", { voxels: true, radius: 0.6 }],
  ["dijkstra", {}],
  ["dijkstra", { weighted: true }],
  ["wavefront", { hops: true }],
  ["wavefront", { hops: true, straight: true }],
  ["wavefront", { hops: true, voxels: true }],
  ["dstar-lite", { weighted: true }],
  ["dstar-lite", { straight: true }],
  ["mdp", { weighted: true, slip: 0 }],
];

test.each(CASES)("%s finds the cheapest path of brute force: %j", async (planner, rules) => {
  const { radius, voxels, straight, cutCorners, slip, hops, long } = rules;
  const given = { connectivity: straight ? (voxels ? 6 : 4) : undefined, cutCorners, slip };
  const plannerOptions = JSON.parse(JSON.stringify(given));
  const seen = new Set();
  await forSeeds(long ? 8 : 20, (dice) => {
    const size = voxels
      ? [7, 6, 5]
      : long
        ? dice.pick([
            [70, 33],
            [30, 96],
          ])
        : [dice.whole(4, 20), dice.whole(4, 16)];
    const map = randomMap(dice, size, {
      ...rules,
      clutter: radius || long ? 0.02 : dice.between(0, voxels ? 0.6 : 0.35),
    });
    const grid = createGrid(map.values, map.options);
    const { open } = costsToGoals(map, [], rules);
    if (open.length === 0) return;
    const goals = Array.from({ length: dice.pick([1, 1, 3]) }, () => dice.pick(open));
    const best = costsToGoals(map, goals, rules);
    for (let query = 0; query < (long ? 100 : 12); query++) {
      const problem = { grid, radius, start: dice.pick(open), goal: goals };
      const result = plan(problem, { planner, plannerOptions });
      seen.add(result.status);
      expect(result.status).toBe(best.at(problem.start) < Infinity ? "solved" : "no-path");
      if (result.status !== "solved") continue;
      const { waypoints, goalIndex, cost = result.length } = result;
      expect([waypoints[0], waypoints.at(-1)]).toEqual([problem.start, goals[goalIndex]]);
      expect(cost).toBeCloseTo(best.at(problem.start), 5);
      expect(costOf(map, waypoints, hops)).toBeCloseTo(cost, 5);
      if (query > 0) continue;
      if (!cutCorners) expect(clearanceAlongPath(map, waypoints, 0.5)).toBeGreaterThan(radius ?? 0);
      expect(checkPath(problem, result)).toMatchObject({ valid: true });
    }
  });
  expect(seen).toContain("solved");
});

test("the wavefront gives the finished table of the lecture, which labels the goal 2 and cuts corners", () => {
  const table = [
    [18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 9, 9, 9, 9, 9, 9],
    [17, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 8, 8, 8, 8, 8],
    [17, 16, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 7, 7, 7, 7],
    [17, 16, 15, 15, 1, 1, 1, 1, 1, 1, 1, 1, 6, 6, 6, 6],
    [17, 16, 15, 14, 1, 1, 1, 1, 1, 1, 1, 1, 5, 5, 5, 5],
    [17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 4, 4],
    [17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 3],
    [17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2],
  ].reverse();
  const grid = createGrid(table.map((row) => row.map((label) => label === 1)));
  const field = createGridField(
    { grid, goal: [15, 0] },
    { planner: "wavefront", plannerOptions: { cutCorners: true } },
  );
  const labelAt = (cell) => (field.valueAt(cell) === Infinity ? 1 : field.valueAt(cell) + 2);
  expect(table.map((row, y) => row.map((_, x) => labelAt([x, y])))).toEqual(table);
  expect(field.plan([0, 7])).toMatchObject({ status: "solved", cost: 16, touching: true });
});

test.each(["dijkstra", "wavefront"])(
  "a %s field holds the cost from every cell, and leads to the goal",
  async (planner) => {
    await forSeeds(10, (dice) => {
      const hops = planner === "wavefront";
      const map = randomMap(dice, [14, 11], { weighted: !hops });
      const goal = dice.pick(costsToGoals(map, []).open);
      const best = costsToGoals(map, [goal], { hops });
      const grid = createGrid(map.values, map.options);
      const field = createGridField({ grid, goal }, { planner });
      for (const cell of cellsOf(map.size)) {
        // Other searches on the grid leave the field alone.
        plan({ grid, start: cell, goal });
        expect(field.valueAt(cell)).toBeCloseTo(best.at(cell), 9);
        const next = field.next(cell);
        expect(next !== undefined).toBe(best.at(cell) > 0 && best.at(cell) < Infinity);
        if (next) expect(best.at(next) + costOf(map, [cell, next], hops)).toBeCloseTo(best.at(cell), 9);
        expect(field.plan(cell).status).toBe(
          map.blocked(cell) ? "invalid-start" : best.at(cell) < Infinity ? "solved" : "no-path",
        );
      }
    });
  },
);

test("thousands of queries share one grid's scratch memory, and none sees what another left", () => {
  const grid = createGrid(new Uint8Array(40), { width: 40 });
  for (let query = 0; query < 2500; query++) {
    const goal = query % 1023 === 0 ? 39 : 2;
    expect(plan({ grid, start: [query % 2, 0], goal: [goal, 0] }, { planner: "astar" }).length).toBe(
      goal - (query % 2),
    );
  }
});

describeWithData("the Moving AI maps", () => {
  const folder = `${DATA}/movingai`;
  test.each(readdirSync(folder).filter((name) => name.endsWith(".map")))(
    "%s has the published lengths",
    async (name) => {
      const grid = await loadGrid(`${folder}/${name}`);
      const rows = readFileSync(`${folder}/${name}.scen`, "utf8").trim().split("\n").slice(1);
      for (const [planner, count] of [
        ["jps", 150],
        ["astar", 25],
      ]) {
        for (const row of rows.filter((_, i) => i % Math.ceil(rows.length / count) === 0)) {
          const [sx, sy, gx, gy, length] = row.trim().split(/\s+/).slice(4).map(Number);
          const found = plan({ grid, start: [sx, sy], goal: [gx, gy] }, { planner }).length;
          // Most are published to six digits.
          expect(Math.abs(found - length), row).toBeLessThanOrEqual(5e-6 * length);
        }
      }
    },
  );
});
