import { expect, test } from "vitest";
import { createNavigationFunction } from "../../../../src/api/control.ts";
import { Random } from "../../../../src/math/random.ts";
import * as cfree from "../../../../src/node/index.ts";
import { flatSpecimen, replay } from "../../../support/specimens.ts";
import { rectangle } from "../../../support/toy-problems.ts";

const { checkPath, circle, createRobot, createWorld, loadProblem, plan, polygon } = cfree;
const options = { planner: "navigation-function", shorten: false, timeout: 50 };
const bounds = { min: [0, 0], max: [12, 9] };
const disc = createRobot({ type: "disc", radius: 0.2 });
const among = (obstacles) => ({ robot: disc, world: createWorld(obstacles, { bounds }), start: [1, 1], goal: [11, 8] });

/** One in each of twelve squares: circles, spiky stars and thin bars. */
function randomStars(random) {
  return Array.from({ length: 12 }, (_, i) => {
    const [x, y] = [1.5 + 3 * (i % 4), 1.5 + 3 * Math.floor(i / 4)];
    if (i % 3 === 0) return { radius: random.between(0.2, 1.28), position: [x, y] };
    if (i % 3 === 1) return { points: i % 2 ? rectangle(x, y, 0.01, 2.5) : rectangle(x, y, 2.5, 0.01) };
    const spikes = Array.from({ length: 9 }, (_, k) => [(2 * Math.PI * k) / 9, random.between(0.2, 1.28)]);
    return { points: spikes.map(([angle, reach]) => [x + reach * Math.cos(angle), y + reach * Math.sin(angle)]) };
  });
}

test.each([{ type: "point" }, { type: "disc", radius: 0.2 }])("a $type crosses random star worlds", async (robot) => {
  const random = new Random(4);
  for (let trial = 0; trial < 10; trial++) {
    const { judge, load } = flatSpecimen({ robot, obstacles: randomStars(random) }, bounds);
    const draw = () => {
      const place = [random.between(0, 12), random.between(0, 9)];
      return judge.gap(place) > 1e-3 ? place : draw();
    };
    const ends = { start: trial === 0 ? [0, 0] : draw(), goal: trial === 1 ? [12, 3] : draw() };
    const { status, waypoints } = plan({ ...(await load()), ...ends }, options);
    expect(status, `trial ${trial}`).toBe("solved");
    expect([waypoints[0], waypoints.at(-1)]).toEqual([ends.start, ends.goal]);
    expect(waypoints.filter(([x, y]) => x < 0 || y < 0 || x > 12 || y > 9)).toEqual([]);
    expect(replay(judge, waypoints, 4)).toBeUndefined();
  }
});

test("the potential falls all along the path of the example", async () => {
  const problem = await loadProblem("examples/star-world.yaml");
  const result = plan(problem, { trace: true });
  expect(checkPath(problem, result)).toMatchObject({ valid: true });
  const field = createNavigationFunction(problem, { exponent: Number(result.trace.field.name.split(" ").at(-1)) });
  const potentials = result.waypoints.map((waypoint) => field.evaluate(waypoint).potential);
  expect(potentials).toEqual(potentials.toSorted((a, b) => b - a));
  expect([potentials.at(-1), field.evaluate([5, 5]).potential]).toEqual([0, Infinity]);
});

test("the exponent is raised until a narrow gate no longer holds a minimum", () => {
  const gate = among([2.25, 6.75].map((y) => circle({ position: [6, y], radius: 2.03 })));
  const problem = { ...gate, start: [1, 4.5], goal: [11, 4.5] };
  const fixed = plan(problem, { ...options, plannerOptions: { exponent: 4 } });
  expect(fixed).toMatchObject({ status: "stuck", reason: expect.stringContaining("higher exponent") });
  expect(fixed.place[0]).toBeLessThan(6);
  expect(checkPath(problem, plan(problem, options))).toMatchObject({ valid: true });
});

test("a sphere crosses a sphere world in space", () => {
  const balls = [3, 7].map((x) => cfree.sphere({ position: [x, 2, 2], radius: 1.5 }));
  const world = createWorld(balls, { bounds: { min: [0, 0, 0], max: [10, 4, 4] } });
  const problem = { robot: createRobot({ type: "sphere", radius: 0.2 }), world, start: [0.5, 2, 2], goal: [9.5, 2, 2] };
  expect(checkPath(problem, plan(problem, options))).toMatchObject({ valid: true });
});

test("an obstacle beyond the bounds is passed over", () => {
  expect(plan(among([circle({ position: [-1.3, 4], radius: 1 })]), options).status).toBe("solved");
});

const CUP = [4, 3, 8, 3, 8, 6, 7, 6, 7, 4, 5, 4, 5, 6, 4, 6].flatMap((x, i, all) => (i % 2 ? [] : [[x, all[i + 1]]]));
const drum = (name, x) => circle({ name, position: [x, 4], radius: 1 });
const box = rectangle(6, 4.5, 4, 4);

test.each([
  ["cup is not star-shaped", [polygon({ name: "cup", points: CUP })]],
  ["no room between one and other", [drum("one", 4), drum("other", 6.3)]],
  ["no room between one and the bounds", [drum("one", 1.1)]],
  ["crate is not a circle or a polygon", [cfree.box({ name: "crate", size: [1, 1, 1], position: [5, 5, 0] })]],
  ["the start lies outside", [polygon({ points: box, holes: [rectangle(6, 4.5, 3, 3)] })]],
  ["several holes", [polygon({ points: box, holes: [5, 7].map((x) => rectangle(x, 4.5, 1, 1)) })]],
])("it refuses a world where %s", (words, obstacles) => {
  expect(() => plan(among(obstacles), options)).toThrow(cfree.InputError);
  expect(() => plan(among(obstacles), options)).toThrow(words);
});
