import { describe, expect, test } from "vitest";
import {
  checkPath,
  circle,
  createGrid,
  createGridField,
  createRobot,
  createWorld,
  distanceTransform,
  plan,
  polygon,
  rasterize,
} from "../../src/node/index.ts";
import { FlatOracle } from "../support/oracle-flat.ts";
import { cellsOf, clearanceAlongPath, clearanceOn, randomMap } from "../support/oracle-grid.ts";
import { forSeeds } from "../support/random-robots-dice.ts";

const rowsOf = (...rows) => rows.map((row) => [...row].map((sign) => ({ ".": 0, "#": 100, "?": -1 })[sign]));
const ROOMS = rowsOf("..#....", "..#.?..", "..#....", "###....");

describe("createGrid", () => {
  test("rows, typed arrays and booleans give the same grid, which keeps its own copy", () => {
    const flat = Int8Array.from(ROOMS.flat());
    const grids = [
      createGrid(ROOMS),
      createGrid(flat, { width: 7 }),
      createGrid(ROOMS.map((row) => Int8Array.from(row))),
    ];
    flat.fill(1);
    for (const grid of grids) {
      expect([grid.width, grid.height, grid.dimension, grid.inMetres]).toEqual([7, 4, 2, false]);
      expect(
        [
          [0, 0],
          [2, 1],
          [4, 1],
          [7, 0],
        ].map((cell) => grid.stateOf(cell)),
      ).toEqual(["free", "occupied", "unknown", "outside"]);
    }
    expect(createGrid([[false, true]]).costOf([1, 0])).toBe(Infinity);
    expect(createGrid([[[0, 0]], [[0, 1]]]).stateOf([1, 0, 1])).toBe("occupied");
  });

  test("a threshold, unknown cells and endless costs", () => {
    const grid = createGrid([[-1, 64, 65, 0]], { threshold: 65, unknown: "free", costs: [[1, 3, 0, Infinity]] });
    expect([0, 1, 2, 3].map((x) => grid.costOf([x, 0]))).toEqual([1, 3, Infinity, Infinity]);
  });

  test.each([
    [[[0, 0], [0]], {}, "cells[1] must be a list of 2 for a grid of 2 x 2, got a list of 1"],
    [[0, 0, 0], {}, "a flat list of cells needs a width"],
    [[0, 0, 0], { width: 2 }, "cells must be a list of 4"],
    [[[0, "1"]], {}, 'cell (1, 0) must be a number or a boolean, got "1"'],
    [[[0, Number.NaN]], {}, "cell (1, 0) must be"],
    [[[]], {}, "at least one cell"],
    [[[0, 0]], { costs: [[1, -2]] }, "the cost of cell (1, 0) must be a number above 0, got -2"],
    [[[0]], { origin: [1, 1] }, "need a resolution"],
    [[[0]], { resolution: 0 }, "resolution must be above 0"],
    [[[0]], { resolutoin: 1 }, 'Did you mean "resolution"?'],
  ])("refuses %j with %j", (cells, options, message) => {
    expect(() => createGrid(cells, options)).toThrow(message);
  });
});

test("the distance transform is that of brute force", async () => {
  await forSeeds(40, (dice) => {
    const size = dice.chance(0.3) ? [8, 7, 6] : [dice.whole(1, 30), dice.whole(1, 30)];
    const map = randomMap(dice, size, { clutter: dice.pick([0, 0.01, 0.2]) });
    const distances = distanceTransform(createGrid(map.values, { ...map.options, resolution: 0.25 }));
    expect([...distances]).toEqual(cellsOf(size).map((cell) => expect.closeTo(0.25 * clearanceOn(map, cell), 6)));
  });
});

test.each(["jps", "theta-star"])(
  "%s on a turned map far from the origin runs clear between the very points asked for",
  async (planner) => {
    const statuses = [];
    await forSeeds(40, (dice) => {
      const map = randomMap(dice, [20, 16], { clutter: 0.03 });
      const [resolution, origin, yaw] = [dice.between(0.02, 2), [dice.between(-900, 900), 4e3], dice.angle()];
      const grid = createGrid(map.values, { ...map.options, resolution, origin, yaw });
      const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
      const toCells = ([x, y]) =>
        [cos * (x - origin[0]) + sin * (y - origin[1]), cos * (y - origin[1]) - sin * (x - origin[0])].map(
          (at) => at / resolution - 0.5,
        );
      const [start, goal] = [0, 1].map(() => grid.centreOf([dice.between(0, 19), dice.between(0, 15)]));
      const cells = dice.pick([0, 0.3, 0.9]);
      const problem = { grid, radius: cells * resolution, start, goal };
      const result = plan(problem, { planner });
      statuses.push(result.status);
      expect(grid.cellAt(start)).toEqual(toCells(start).map((at) => Math.floor(at + 0.5)));
      expect(result.status === "invalid-start").toBe(clearanceOn(map, toCells(start)) <= cells);
      if (result.status !== "solved") return;
      expect([result.waypoints[0], result.waypoints.at(-1)]).toEqual([start, goal]);
      expect(clearanceAlongPath(map, result.waypoints.map(toCells))).toBeGreaterThan(cells);
      expect(checkPath(problem, result)).toMatchObject({ valid: true, length: expect.closeTo(result.length, 6) });
    });
    expect(statuses.filter((status) => status === "solved").length).toBeGreaterThan(12);
  },
);

describe("ends", () => {
  const grid = createGrid(ROOMS);

  test.each([
    [[2, 1], [6, 0], "invalid-start", "start: (2, 1) is in an occupied cell"],
    [[6, 0], [4, 1], "invalid-goal", "goal: (4, 1) is in an unknown cell"],
    [[6, 0], [9, 1], "invalid-goal", "goal: (9, 1) is outside the map, whose cells run from 0 to (6, 3)"],
    [[6, 0], [2.5, 1], "invalid-goal", "goal: (2.5, 1) touches a blocked cell"],
  ])("from %j to %j is %s", (start, goal, status, reason) => {
    expect(plan({ grid, start, goal })).toMatchObject({ status, reason });
  });

  test("a goal in another room is answered with no search", () => {
    expect(plan({ grid, start: [0, 0], goal: [6, 0] })).toMatchObject({ status: "no-path", stats: { iterations: 0 } });
  });

  test("a robot that is too wide is told how near the wall is", () => {
    expect(plan({ grid, radius: 0.5, start: [3, 2], goal: [5, 2] }).reason).toBe(
      "start: (3, 2) is only 0.5 from a blocked cell, which the robot would touch",
    );
  });

  test("snapping moves an end to the nearest free cell, and says so", async () => {
    await forSeeds(30, (dice) => {
      const map = randomMap(dice, [24, 18], { clutter: 0.97 });
      const point = [dice.between(-30, 50), dice.between(-5, 25)];
      const away = (cell) => Math.hypot(cell[0] - point[0], cell[1] - point[1]);
      const [nearest] = cellsOf(map.size)
        .filter((cell) => !map.blocked(cell))
        .sort((a, b) => away(a) - away(b));
      const result = plan(
        { grid: createGrid(map.values, map.options), start: point, goal: nearest },
        { plannerOptions: { snap: true } },
      );
      expect(result.waypoints[0]).toEqual(nearest);
      expect(result.notes[0]).toMatch(/^start was moved from/);
    });
  });

  test("a field refuses a goal in a wall", () => {
    expect(() => createGridField({ grid, goal: [2, 0] })).toThrow("goal: (2, 0) is in an occupied cell");
  });
});

test("corners are cut only if asked, and never two at once", () => {
  const ends = { start: [0, 0], goal: [1, 1] };
  const cutting = { plannerOptions: { cutCorners: true } };
  const [corner, seam] = [rowsOf(".#", ".."), rowsOf(".#", "#.")].map((rows) => ({ grid: createGrid(rows), ...ends }));
  expect([plan(corner).length, plan(corner, cutting).length, plan(seam, cutting).status]).toEqual([
    2,
    Math.SQRT2,
    "no-path",
  ]);
  const waypoints = Object.values(ends);
  expect(
    [
      checkPath(corner, { waypoints }),
      checkPath(corner, { waypoints, touching: true }),
      checkPath(seam, { waypoints, touching: true }),
    ].map(({ valid }) => valid),
  ).toEqual([false, true, false]);
  expect(() => plan({ ...corner, radius: 0.1 }, cutting)).toThrow("cutCorners is for a point");
});

test("a path through a voxel is refused", () => {
  const problem = { grid: createGrid([[[0]], [[1]], [[0]]]), start: [0, 0, 0], goal: [0, 0, 2] };
  expect(checkPath(problem, { waypoints: [problem.start, problem.goal] }).reason).toBe(
    "between waypoints 1 and 2: robot touches a blocked cell",
  );
  expect(() => plan(problem, { planner: "jps" })).toThrow(
    "jps does not take a voxel problem; these do: astar, dijkstra, wavefront",
  );
});

test("the default is jps, and astar where that cannot do the job", () => {
  const plannerOf = (grid, plannerOptions) =>
    plan({ grid, start: grid.size.map(() => 0), goal: grid.size.map(() => 0) }, { plannerOptions }).planner;
  const even = createGrid([[0]]);
  expect([plannerOf(even), plannerOf(even, { snap: true })]).toEqual(["jps", "jps"]);
  expect([
    plannerOf(even, { connectivity: 4 }),
    plannerOf(createGrid([[0]], { costs: [[2]] })),
    plannerOf(createGrid([[[0]]])),
  ]).toEqual(["astar", "astar", "astar"]);
});

test("waypoints are every cell, or the turns", () => {
  const problem = { grid: createGrid(rowsOf("....", "###.", "###.")), start: [0, 0], goal: [3, 2] };
  expect(plan(problem).waypoints).toHaveLength(6);
  expect(plan(problem, { plannerOptions: { waypoints: "turns" } }).waypoints).toEqual([
    [0, 0],
    [3, 0],
    [3, 2],
  ]);
});

describe("worlds", () => {
  const bounds = { min: [0, 0], max: [6, 4] };

  test("rasterising blocks every cell that an obstacle touches, and none that is well clear", async () => {
    await forSeeds(12, (dice) => {
      const corner = () => [dice.between(-1, 7), dice.between(-1, 5)];
      const things = [
        { points: [corner(), corner(), corner()] },
        { radius: dice.between(0.01, 1), position: corner() },
      ];
      const padding = dice.pick([0, 0.3]);
      const grid = rasterize(createWorld([polygon(things[0]), circle(things[1])], { bounds, padding }), {
        resolution: 0.25,
      });
      const judge = new FlatOracle({ robot: { type: "point" }, obstacles: things });
      expect([grid.width, grid.height]).toEqual([24, 16]);
      for (const [x, y] of cellsOf([24, 16])) {
        const gap = Math.min(
          ...cellsOf([5, 5]).map(([i, j]) => judge.gap(grid.centreOf([x + i / 4 - 0.5, y + j / 4 - 0.5]))),
        );
        if (gap <= padding) expect(grid.stateOf([x, y])).toBe("occupied");
        if (gap > padding + 0.05) expect(grid.stateOf([x, y])).toBe("free");
      }
    });
  });

  test("a grid planner among polygons takes a start that is free but in a blocked cell", () => {
    const world = createWorld(
      [
        polygon({
          name: "wall",
          points: [
            [3.1, 0],
            [3.3, 0],
            [3.3, 3],
            [3.1, 3],
          ],
        }),
      ],
      { bounds },
    );
    const problem = { robot: createRobot({ type: "point" }), world, start: [3.05, 1], goal: [3.4, 1] };
    const options = { planner: "jps", plannerOptions: { resolution: 0.5 } };
    expect(checkPath(problem, plan(problem, options)).valid).toBe(true);
    expect(plan({ ...problem, start: [3.2, 1] }, options).reason).toMatch(/^start: .*wall/);
  });

  test("obstacles and bounds on top of a map count too", () => {
    const grid = createGrid(new Uint8Array(24 * 16), { width: 24, resolution: 0.25 });
    const post = circle({ radius: 1, position: [3, 1.5] });
    const problemIn = (options) => ({
      robot: createRobot({ type: "disc", radius: 0.3 }),
      world: createWorld([post], { grid, ...options }),
      start: [1, 1],
      goal: [5, 1],
    });
    const result = plan(problemIn({}));
    expect([result.planner, checkPath(problemIn({}), result).valid]).toEqual(["jps", true]);
    expect(plan(problemIn({ bounds: { min: [0, 0], max: [6, 2.7] } })).status).toBe("no-path");
  });

  test("a polygon footprint turns to pass a door in a map", () => {
    const values = cellsOf([30, 20]).map(([x, y]) => x === 15 && (y < 8 || y > 11));
    const world = createWorld([], { grid: createGrid(values, { width: 30, resolution: 0.1 }) });
    const robot = createRobot({
      type: "rigid2d",
      polygon: [
        [-0.4, -0.1],
        [0.4, -0.1],
        [0.4, 0.1],
        [-0.4, 0.1],
      ],
    });
    const problem = { robot, world, start: [0.6, 1, Math.PI / 2], goal: [2.5, 1, Math.PI / 2] };
    const { waypoints } = plan(problem);
    const walls = [
      [0, 0.8],
      [1.2, 2],
    ].map(([low, high]) =>
      polygon({
        points: [
          [1.5, low],
          [1.6, low],
          [1.6, high],
          [1.5, high],
        ],
      }),
    );
    const asPolygons = { ...problem, world: createWorld(walls, { bounds: world.bounds }) };
    expect(checkPath(asPolygons, { waypoints }).valid).toBe(true);
    expect(plan({ ...problem, start: [1.55, 0.5, 0] }).reason).toBe("start: robot touches the map");
  });
});
