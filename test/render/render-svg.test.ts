import { join } from "node:path";
import { expect, test } from "vitest";
import { circle, createRobot, createWorld, halfSpace, loadProblem, mesh, plan, polygon } from "../../src/node/index.ts";
import { renderSvg } from "../../src/render/render-svg.ts";
import { ROOT } from "../support/command.ts";
import { FlatOracle } from "../support/oracle-flat.ts";
import { Dice } from "../support/random-robots-dice.ts";
import { gantry, post, problemOf, rectangle } from "../support/toy-problems.ts";
import { all, expectNear, ofClass, readPicture } from "./support.ts";

function pointProblem(scale = 1, offset = 0, name = "wall") {
  const at = ([x, y]) => [offset + scale * x, scale * y - offset];
  const points = rectangle(5, 3, 1, 6).map(at);
  const world = createWorld([polygon({ name, points })], { bounds: { min: at([0, 0]), max: at([10, 8]) } });
  return { points, problem: { robot: createRobot({ type: "point" }), world, start: at([1, 1]), goal: at([9, 2]) } };
}

function draw(problem, options) {
  const result = plan(problem, { planner: "rrt-connect", trace: true, ...options });
  return { result, ...readPicture(renderSvg(problem, result)) };
}

test.each([
  [1, 0],
  [1e-6, 0],
  [1e6, 0],
  [1, 5e6],
])("everything lies where the scales say, with y up (scale %d, offset %d)", (scale, offset) => {
  const { points, problem } = pointProblem(scale, offset);
  const { result, panels, caption } = draw(problem);
  const [{ lines, centre, yOf }] = panels;
  const tolerance = 0.01 * scale;
  expect(yOf(0)).toBeGreaterThan(yOf(100));
  expectNear(lines("obstacle")[0], points, tolerance);
  expectNear([centre("start"), centre("goal")], [problem.start, problem.goal], tolerance);
  expectNear(lines("tree").flat(), result.trace.edges.flat(), tolerance);
  const ends = lines("path").map((line) => line[1]);
  expectNear(ends, result.waypoints.slice(1), tolerance);
  expect(caption).toMatch(/^solved: .*rrt-connect · seed 1/);
});

test("an unsolved or invalid problem is drawn with its reason, and names stay text", () => {
  const name = '<b a="1">&amp;</b>\u0007';
  const { problem } = pointProblem(1, 0, name);
  const invalid = draw({ ...problem, goal: [5, 3] });
  expect(invalid.caption).toContain('invalid-goal: goal: robot touches <b a="1">&amp;</b>');
  expect(all(invalid.root, "b")).toEqual([]);
  expectNear([invalid.panels[0].centre("goal")], [[5, 3]], 0.01);

  const unsolved = draw(
    { ...problem, world: problem.world.add(circle({ radius: 2, position: [5, 7] })) },
    { maxIterations: 50 },
  );
  expect(unsolved.caption).toContain("timeout: no path was found within 50 iterations");
  expect(unsolved.panels[0].lines("tree")).toHaveLength(unsolved.result.trace.edges.length);
  expect(ofClass(unsolved.root, "path")).toEqual([]);
});

test("the names of a task's parts stay text", () => {
  const name = "</title><b>&amp;";
  const parts = [
    polygon({ name, points: rectangle(0, 0, 1, 1) }),
    polygon({ name: "<b>", points: rectangle(1, 0, 1, 1) }),
  ];
  const { root, words } = draw({ task: "assembly", parts, fixed: ["<b>"] }, { planner: "blocking-graph" });
  expect(words).toContain(`1. ${name}`);
  expect(all(root, "title").map(({ textContent }) => textContent)).toContain("<b>");
  expect(all(root, "b")).toEqual([]);
});

const ARM = {
  robot: {
    type: "chain",
    links: [
      { name: "a<", parent: "base", length: 1, radius: 0.05 },
      { name: "b", parent: "a<", length: 0.7 },
    ],
    origin: [3, 1],
  },
  obstacles: [
    { radius: 0.3, position: [3.8, 1] },
    { radius: 0.2, position: [1.5, 1] },
  ],
};
const armProblem = {
  robot: createRobot(ARM.robot),
  world: createWorld(ARM.obstacles.map(circle)),
  start: [2 + 4 * Math.PI, 3],
  goal: [-2, -3],
};

test("a two-joint arm gets C-obstacles where the oracle finds contact, and a path that wraps", () => {
  const { panels, words } = draw(armProblem);
  expect(panels.map(({ heading }) => heading)).toEqual(["Workspace", "Configuration space, a torus"]);
  expect(words).toContain("a<");
  const [workspace, torus] = panels;
  expectNear(
    [workspace.centre("goal")],
    [[3 + Math.cos(2) + 0.7 * Math.cos(5), 1 - Math.sin(2) - 0.7 * Math.sin(5)]],
    0.01,
  );
  expectNear([torus.centre("start")], [[2, 3]], 0.01);
  const turn = 2 * Math.PI;
  const copies = [0, -turn].flatMap((dx) =>
    [0, -turn].flatMap((dy) => [
      [2 + dx, 3 + dy],
      [turn - 2 + dx, turn - 3 + dy],
    ]),
  );
  expectNear(torus.lines("path").flat(), copies, 0.01);

  const [points, ...holes] = torus.linesOf(ofClass(torus.window, "c-obstacles")[0]);
  const drawn = new FlatOracle({ robot: { type: "point" }, obstacles: [{ points, holes }] });
  const truth = new FlatOracle(ARM);
  const dice = new Dice(1);
  const states = Array.from({ length: 300 }, () => dice.point(Math.PI).slice(0, 2));
  const clear = states.filter((state) => Math.abs(truth.gap(state)) > 0.01);
  expect(clear.filter((state) => truth.gap(state) < 0).length).toBeGreaterThan(30);
  expect(clear.filter((state) => drawn.gap(state) > 0 !== truth.gap(state) > 0)).toEqual([]);
});

test("a huge tree is thinned to a few megabytes, and the caption says so", () => {
  const dice = new Dice(2);
  const some = Array.from({ length: 999 }, () => [0, 1].map(() => dice.point(3).slice(0, 2)));
  const edges = Array.from({ length: 200_000 }, (_, i) => some[i % some.length]);
  const svg = renderSvg(armProblem, { ...plan(armProblem), trace: { edges } });
  expect(svg.length).toBeLessThan(4e6);
  expect(svg).toContain("200,000 edges, thinned to 30,000");
});

test("a large mesh is coarsened, and still covers what it should", () => {
  const side = 100;
  const vertices = Array.from({ length: side * side }, (_, i) => [
    (i % side) / (side - 1),
    Math.floor(i / side) / (side - 1),
    0,
  ]);
  const triangles = vertices.flatMap(([x, y], i) =>
    x < 1 && y < 1 ? [i, i + 1, i + side, i + 1, i + side + 1, i + side] : [],
  );
  const obstacles = [mesh({ vertices: vertices.flat(), triangles }), halfSpace({ position: [0, 0, -0.5] })];
  const world = createWorld(obstacles, { bounds: { min: [-1, -1, -1], max: [2, 2, 1] } });
  const { panels } = draw({
    robot: createRobot({ type: "sphere", radius: 0.1 }),
    world,
    start: [0, 0, 0.5],
    goal: [1, 1, 0.7],
  });
  const facets = panels[0].lines("obstacle");
  const areas = facets.map(([a, b, c]) => ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2);
  expect(facets.length).toBeLessThan(10_000);
  expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(1, 1);

  const floor = panels[1].linesOf(all(ofClass(panels[1].window, "obstacle")[1], "path")[0])[0];
  expect(Math.max(...floor.map(([, z]) => z))).toBeCloseTo(-0.5, 1);
});

test("a body in space is seen from above and from the front", async () => {
  const { panels } = draw(await loadProblem(join(ROOT, "examples/hole-in-wall.yaml")), { maxIterations: 20 });
  expect(panels.map(({ heading }) => heading)).toEqual(["From above", "From the front"]);
  expectNear(
    panels.map(({ centre }) => centre("start")),
    [
      [-1, -2],
      [-1, -1],
    ],
    0.01,
  );
});

test("a two-joint URDF stands on its base, and gets its C-space", async () => {
  const base = { position: [10, 0, 0], orientation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] };
  const { panels } = draw(
    await problemOf({ ...gantry(), base, obstacles: [post("post", 10, 0, 0.5)], start: [-1, 0], goal: [1, 0] }),
  );
  expect(panels.map(({ heading }) => heading)).toEqual(["From above", "Configuration space"]);
  expectNear(
    panels.map(({ centre }) => centre("goal")),
    [
      [10, 1],
      [1, 0],
    ],
    0.01,
  );
});

test("a callback on two axes is drawn, and other spaces are refused", () => {
  const axis = { lower: -2, upper: 2 };
  const isFree = ([x, y]) => Math.hypot(x, y) > 1;
  const [{ linesOf, window }] = draw({ space: [axis, axis], isFree, start: [-1.5, 0], goal: [1.5, 0] }).panels;
  const loops = linesOf(ofClass(window, "c-obstacles")[0]);
  expect(loops).toHaveLength(1);
  for (const point of loops[0]) expect(Math.hypot(...point)).toBeCloseTo(1, 2);
  expect(() => draw({ space: [axis, axis, axis], isFree, start: [2, 0, 0], goal: [2, 1, 0] })).toThrow(
    /two intervals or angles/,
  );
});

test("a result of another problem is refused", () => {
  const { problem } = pointProblem();
  expect(() => renderSvg(problem, plan(armProblem))).toThrow("the result is for a<, b, but the problem plans x, y");
  expect(() => renderSvg(problem, undefined)).toThrow(/must come from plan/);
});
