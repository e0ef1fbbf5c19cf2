import { describe, expect, test } from "vitest";
import { createNavigationFunction, createPotentialField } from "../../../../src/api/control.ts";
import { stageSetup } from "../../../../src/api/staging/stages.ts";
import { Random } from "../../../../src/math/random.ts";
import * as cfree from "../../../../src/node/index.ts";
import { ConvexPieces } from "../../../../src/planners/potential/analytic/convex-pieces.ts";
import { PointMasses } from "../../../../src/planners/potential/analytic/inertia.ts";
import { Linkage } from "../../../../src/planners/potential/analytic/linkage.ts";
import { rectangle } from "../../../support/toy-problems.ts";
import { SOLVABLE } from "../../cases.ts";

const { circle, createRobot, createWorld, loadProblem, polygon } = cfree;
const STEP = 1e-6;
const bounds = { min: [-10, -10], max: [10, 10] };
const point = createRobot({ type: "point" });

/** Moves one coordinate, or turns the quaternion at `qx` about one of the world's axes. */
function nudged(state, degree, by, qx) {
  if (qx < 0 || degree < qx) return state.with(degree, state[degree] + by);
  if (degree > qx + 2) return state.with(degree + 1, state[degree + 1] + by);
  const [a, b, c] = [0, 1, 2].map((k) => qx + ((degree - qx + k) % 3));
  const [w, half] = [qx + 3, by / 2];
  return state
    .with(a, state[a] + half * state[w])
    .with(b, state[b] - half * state[c])
    .with(c, state[c] + half * state[b])
    .with(w, state[w] - half * state[a]);
}

function freeStates(problem, count) {
  const { space, checker } = stageSetup(problem).domain;
  const random = new Random(1);
  return Array.from({ length: count }, () => {
    const state = space.newState();
    do space.sample(random, state);
    while (!checker.isFree(state));
    return [...state];
  });
}

function expectGradient(field, states) {
  const qx = field.names.findIndex((name) => name.endsWith("qx"));
  for (const state of states) {
    const { force } = field.evaluate(state);
    const potentialAt = (degree, by) => field.evaluate(nudged(state, degree, by, qx)).potential;
    const errors = force.map((part, i) => part + (potentialAt(i, STEP) - potentialAt(i, -STEP)) / (2 * STEP));
    expect(Math.hypot(...errors) / Math.hypot(...force), `at ${state}`).toBeLessThan(1e-4);
  }
}

describe("forces match finite differences", () => {
  const embodied = SOLVABLE.filter(({ robot }) =>
    cfree.planners.find(({ name }) => name === "potential-field").problems.includes(robot),
  );
  test.each(embodied)("for $name", async ({ load }) => {
    const problem = await load();
    const states = freeStates(problem, 25);
    const plain = createPotentialField(problem, { repulsionGain: 0, repulsionRange: 1 });
    const total = createPotentialField(problem, { repulsionRange: 1 });
    expect(states.filter((state) => total.evaluate(state).potential > plain.evaluate(state).potential)).not.toEqual([]);
    expectGradient(total, states);
    expectGradient(createPotentialField(problem, { attraction: "paraboloid", repulsionRange: 1, exponent: 3 }), states);
    expectGradient(createPotentialField(problem, { attraction: "conical" }), states);
  });

  test("for an arm at a shelf, with a goal of joints or of a point", async () => {
    const { start, ...setup } = await loadProblem("examples/shelf.yaml");
    const states = freeStates({ ...setup, start }, 10);
    const link = setup.robot.links.at(-1);
    for (const goal of [setup.goal, { link, point: [0, 0, 0.1], position: [0.3, 0.2, 0.5] }])
      expectGradient(createPotentialField({ ...setup, goal }, { repulsionRange: 0.3 }), states);
  });

  test("on a turned grid", () => {
    const cells = ["....#...", ".##.#...", ".#......", "......#."].map((row) => [...row].map((at) => at === "#"));
    const grid = cfree.createGrid(cells, { resolution: 0.5, origin: [1, 2], yaw: 0.6 });
    const robot = createRobot({ type: "disc", radius: 0.1 });
    const setup = { robot, world: createWorld([], { grid }), goal: grid.centreOf([3, 2]) };
    expectGradient(
      createPotentialField(setup, { repulsionRange: 0.4 }),
      freeStates({ ...setup, start: setup.goal }, 50),
    );
  });

  test("for a navigation function", async () => {
    const problem = await loadProblem("examples/star-world.yaml");
    expectGradient(createNavigationFunction(problem), freeStates(problem, 300));
    const balls = createWorld([cfree.sphere({ radius: 1 })], { bounds: { min: [-2, -3, -2], max: [4, 2, 2] } });
    const inSpace = { robot: point, world: balls, start: [-1.5, 0, 0], goal: [3, 0, 1] };
    expectGradient(createNavigationFunction(inSpace, { exponent: 5 }), freeStates(inSpace, 100));
  });
});

test("the potentials are the published ones", () => {
  const setup = { robot: point, world: createWorld([circle({ radius: 1 })], { bounds }), goal: [6, 0] };
  const at = (options, x) =>
    createPotentialField(setup, { attractionGain: 3, repulsionRange: 2, ...options }).evaluate([x, 0]);
  expect(at({ attraction: "paraboloid" }, 4)).toEqual({ potential: 6, force: [6, 0] });
  expect(at({ attraction: "conical" }, 4)).toEqual({ potential: 6, force: [3, 0] });
  expect(at({ blendRadius: 1 }, 5.5)).toEqual({ potential: 0.375, force: [1.5, 0] });
  expect(at({ blendRadius: 1 }, 4)).toEqual({ potential: 4.5, force: [3, 0] });
  const { potential, force } = at({ attraction: "conical", repulsionGain: 5, exponent: 3 }, 1.5);
  expect(potential).toBeCloseTo(3 * 4.5 + (5 / 3) * (1 / 0.5 - 1 / 2) ** 3, 9);
  expect(force[0]).toBeCloseTo(3 + (5 / 0.5 ** 2) * (1 / 0.5 - 1 / 2) ** 2, 9);
});

test("a goal beside a wall is still the minimum", () => {
  const world = createWorld([polygon({ points: rectangle(1, 0, 1, 4) })], { bounds });
  const field = createPotentialField({ robot: point, world, goal: [0.4, 0] }, { repulsionRange: 2 });
  expect(field.evaluate([0.4, 0])).toEqual({ potential: 0, force: [0, 0] });
  expect(field.evaluate([0.49, 0]).force[0]).toBeLessThan(-1);
});

test("a polygon's pieces are convex and fill it, and a convex polygon is one piece", () => {
  const random = new Random(2);
  const cross = (a, b, c) => (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]);
  const turns = (ring) => ring.map((corner, i) => cross(ring.at(i - 2), ring.at(i - 1), corner));
  const area = (ring) => ring.reduce((sum, corner, i) => sum + cross([0, 0], ring.at(i - 1), corner) / 2, 0);
  for (let sides = 3; sides < 30; sides++) {
    for (const least of [1, 0.3]) {
      const points = Array.from({ length: sides }, (_, i) => [(2 * Math.PI * i) / sides, random.between(least, 1)]).map(
        ([angle, radius]) => [radius * Math.cos(angle), radius * Math.sin(angle)],
      );
      const { rings } = ConvexPieces.of(polygon({ points }).shape.mesh);
      expect(Math.min(...rings.flatMap(turns))).toBeGreaterThanOrEqual(0);
      expect(rings.reduce((sum, ring) => sum + area(ring), 0)).toBeCloseTo(area(points), 9);
      if (least === 1) expect(rings).toHaveLength(1);
    }
  }
});

test("a torque changes the kinetic energy by the work that it does", async () => {
  const problem = await loadProblem("examples/shelf.yaml");
  const linkage = new Linkage(stageSetup(problem).checker.scene.robot);
  const masses = new PointMasses(linkage);
  const random = new Random(3);
  for (const given of freeStates(problem, 10)) {
    const state = Float64Array.from(given);
    const [velocity, torque] = [0, 1].map(() => state.map(() => random.between(-2, 2)));
    const acceleration = torque.slice();
    masses.accelerate(state, velocity, acceleration, []);
    const after = (values, rates, time) => values.map((value, i) => value + time * rates[i]);
    const energyAt = (time) => masses.kineticEnergy(after(state, velocity, time), after(velocity, acceleration, time));
    const power = torque.reduce((sum, part, i) => sum + part * velocity[i], 0);
    expect((energyAt(STEP) - energyAt(-STEP)) / (2 * STEP)).toBeCloseTo(power, 4);
  }
});

test("a field refuses what it cannot be made of", () => {
  const setup = { robot: point, world: createWorld([circle({ name: "drum", radius: 1 })], { bounds }) };
  const goal = [5, 5];
  expect(() => createPotentialField(setup)).toThrow("a field needs a goal");
  expect(() => createPotentialField({ ...setup, goal: [goal, goal] })).toThrow("one goal");
  expect(() => createPotentialField({ ...setup, goal: [0, 0] })).toThrow("touches drum");
  expect(() => createPotentialField({ ...setup, goal }, { repulsionRang: 1 })).toThrow("repulsionRange");
  expect(() => createPotentialField({ ...setup, goal }, { exponent: 1 })).toThrow("exponent must be 2 or more");
  expect(() => createPotentialField({ ...setup, goal }).evaluate([1, 2, 3])).toThrow(cfree.InputError);
});
