import { afterEach, describe, expect, test, vi } from "vitest";
import { checkPath, InputError, plan, planAsync, planners } from "../../src/node/index.ts";
import { replay } from "../support/specimens.ts";
import { gantry, lengthOf, problemOf, untimed, wall } from "../support/toy-problems.ts";
import { SOLVABLE, WALLED_OFF } from "./cases.ts";
import { TASK_CASES } from "./task-cases.ts";

/** For each motion. */
const REPLAY_STEPS = 200;

/** An angle may have gained whole turns, and the quaternion at `qx`, if any, may have changed its sign. */
function expectSameState(state, expected, angles, qx) {
  const inQuaternion = (i) => qx >= 0 && i >= qx && i < qx + 4;
  const flipped = state.some((value, i) => inQuaternion(i) && value * expected[i] < 0);
  for (const [i, value] of state.entries()) {
    if (angles.includes(i)) expect(Math.sin((value - expected[i]) / 2)).toBeCloseTo(0, 12);
    else expect(Math.abs(value - (flipped && inQuaternion(i) ? -expected[i] : expected[i])), `coordinate ${i}`).toBe(0);
  }
}

/** Within the default tolerance of a vehicle's goal. */
function expectNearState(state, expected, angles) {
  for (const [i, value] of state.entries()) {
    const miss = value - expected[i];
    expect(Math.abs(angles.includes(i) ? 2 * Math.sin(miss / 2) : miss), `coordinate ${i}`).toBeLessThan(0.01);
  }
}

const inPlane = ({ robot, size }) => robot === "voxel" || size === 2;

/** By planner or family: which cases of its robots it takes, as the manual says. It must refuse the others. */
const TAKES = {
  grid: inPlane,
  polygon: inPlane,
  "sweep-plane": ({ size }) => size === 3,
  quadtree: ({ size }) => size <= 4,
  harmonic: inPlane,
  "space-time": (one) => one.robot === "rigid2d" || inPlane(one),
  "navigation-function": (one) => SOLVABLE.includes(one) && inPlane(one),
};
/** Options that a planner cannot do without, or that keep it quick. */
const NEEDS = { coverage: { width: 0.2 }, mdp: { resolution: 0.1 }, "grid-voronoi": { resolution: 0.05 } };

/** For the tests that need no new robot. They get one on which other tests, and other planners, have run. */
const loaded = new Map();
const used = (load) => loaded.get(load) ?? loaded.set(load, load()).get(load);

afterEach(() => vi.restoreAllMocks());

const isForTasks = ({ family, problems }) => family === "tasks" || problems.includes("fleet");

test.each(SOLVABLE)("the straight line is blocked for $name", async ({ load, judge }) => {
  const { start, goal } = await used(load);
  expect(replay(judge, [start, goal], REPLAY_STEPS)).toBeDefined();
});

describe.each(planners.filter((info) => !isForTasks(info)))(
  "$name",
  ({ name: planner, family, problems, completeness, optimality }) => {
    const anytime = optimality === "asymptotic";
    // An anytime planner uses all of its budget.
    const plannerOptions = NEEDS[planner];
    const budget = { planner, plannerOptions, timeout: 50, maxIterations: anytime ? 400 : 50_000 };
    const takes = TAKES[planner] ?? TAKES[family] ?? (() => true);
    const suited = (cases) => cases.filter((one) => problems.includes(one.robot) && takes(one));
    const gaveUp = (result) => completeness === "none" && result.status === "stuck";

    test.each([...SOLVABLE, ...WALLED_OFF].filter((one) => problems.includes(one.robot) && !takes(one)))(
      "refuses $name",
      async ({ load }) => {
        const problem = await used(load);
        expect(() => plan(problem, budget)).toThrow(InputError);
      },
    );

    test("has cases for every robot that it takes", () => {
      for (const cases of [SOLVABLE, WALLED_OFF])
        expect(cases.map(({ robot }) => robot)).toEqual(expect.arrayContaining([...problems]));
    });

    describe.each(suited(SOLVABLE))("$name", ({ robot, load, judge, crossed, angles, weighted }) => {
      test.each([true, false])("joins the ends by a free path (shorten: %s)", async (shorten) => {
        const problem = await used(load);
        const seed = shorten ? 1 : 2;
        const result = plan(problem, { ...budget, seed, shorten });
        if (gaveUp(result)) return expect(result).not.toHaveProperty("waypoints");
        expect(result).toMatchObject({ status: "solved", certified: robot !== "custom", planner, seed, goalIndex: 0 });
        const { waypoints, length, names } = result;
        const qx = names.findIndex((name) => name.endsWith("qx"));
        expect(waypoints[0]).toEqual(problem.start);
        if (family === "dynamics") expectNearState(waypoints.at(-1), problem.goal, angles);
        else expectSameState(waypoints.at(-1), problem.goal, angles, qx);
        for (const waypoint of qx < 0 ? [] : waypoints)
          expect(Math.hypot(...waypoint.slice(qx, qx + 4)), "the length of a quaternion").toBeCloseTo(1, 12);
        if (!weighted) expect(length).toBeCloseTo(lengthOf(waypoints), 9);
        // Controls drive curves between the waypoints, which the tests of their own family replay.
        const steps = family === "dynamics" ? 1 : REPLAY_STEPS;
        expect(replay(result.touching ? crossed : judge, waypoints, steps)).toBeUndefined();
        expect(checkPath(problem, result)).toMatchObject({ valid: true, length: expect.closeTo(length, 6) });
      });

      test("repeats itself for a seed and a budget, whatever ran before", async () => {
        const problem = await load();
        const first = untimed(plan(problem, { ...budget, seed: 7 }));
        if (!gaveUp(first)) expect(first.status).toBe("solved");
        plan(problem, { ...budget, seed: 8, maxIterations: 50 });
        const options = { ...budget, seed: 7, maxIterations: first.iterations };
        expect(untimed(plan(problem, options))).toEqual(first);
        if (robot === "urdf") expect(untimed(await planAsync(await load(), options))).toEqual(first);
        if (!anytime && first.iterations > 1)
          expect(plan(problem, { ...options, maxIterations: first.iterations - 1 }).status).toBe("timeout");
      });

      test("an abort before the search is heard", async () => {
        expect(plan(await used(load), { ...budget, signal: AbortSignal.abort() }).status).toBe("aborted");
      });

      test.skipIf(planner === "coverage")("stays put when the start is the goal", async () => {
        const problem = await used(load);
        const result = plan({ ...problem, goal: problem.start }, budget);
        expect(result).toMatchObject({ status: "solved", length: 0 });
        for (const waypoint of result.waypoints) expect(waypoint).toEqual(problem.start);
      });
    });

    describe.each(suited(WALLED_OFF))("$name", ({ load }) => {
      test("a walled-off goal is never reached", async () => {
        const result = plan(await used(load), { ...budget, maxIterations: 400 });
        expect(completeness === "complete" ? ["no-path"] : ["timeout", "no-path", "stuck"]).toContain(result.status);
        expect(result.reason).toMatch(/\w/);
        expect(result).not.toHaveProperty("waypoints");
      });

      test("the deadline is kept", async () => {
        const problem = await load();
        let now = 0;
        vi.spyOn(performance, "now").mockImplementation(() => now++);
        const { status } = plan(problem, { planner, plannerOptions, timeout: 0.2 });
        if (completeness === "probabilistic") expect(status).toBe("timeout");
        if (status === "timeout") expect(now).toBeGreaterThanOrEqual(200);
        expect(now).toBeLessThan(220);
      });

      // The others may have their answer before there is time to abort.
      test.runIf(completeness === "probabilistic")("an abort during the search is heard", async () => {
        const problem = await used(load);
        const controller = new AbortController();
        const pending = planAsync(problem, { planner, signal: controller.signal });
        controller.abort();
        expect((await pending).status).toBe("aborted");
      });
    });

    test.runIf(problems.includes("urdf"))("goes round a wire that sparse tests miss", async () => {
      const [x, end] = [0.0137, 1.5];
      const obstacles = [wall("wire", x, 0, 1e-4, 2 * end)];
      const problem = await problemOf({ ...gantry(1e-3), obstacles, start: [-1, 0], goal: [1, 0] });
      for (let seed = 1; seed <= 5; seed++) {
        const { status, waypoints } = plan(problem, { ...budget, seed });
        if (gaveUp({ status })) continue;
        expect(status).toBe("solved");
        const crossings = waypoints.slice(1).flatMap(([bx, by], k) => {
          const [ax, ay] = waypoints[k];
          return ax < x === bx < x ? [] : [Math.abs(ay + ((by - ay) * (x - ax)) / (bx - ax))];
        });
        expect(crossings).not.toEqual([]);
        expect(Math.min(...crossings), `seed ${seed}`).toBeGreaterThan(end);
      }
    });
  },
);

describe.each(planners.filter(isForTasks))("$name", ({ name: planner, completeness }) => {
  const { solvable, impossible, replay: replayTask, plannerOptions } = TASK_CASES[planner];
  const budget = { planner, plannerOptions, timeout: 50, maxIterations: 200_000 };

  test.each([true, false])("solves its task (shorten: %s)", async (shorten) => {
    const problem = await solvable();
    const result = plan(problem, { ...budget, seed: shorten ? 1 : 2, shorten });
    expect(result).toMatchObject({ status: "solved", planner });
    expect(replayTask(problem, result)).toBeUndefined();
    const { certified, length } = result;
    const stored = JSON.parse(JSON.stringify(result));
    expect(checkPath(problem, stored)).toMatchObject({ valid: true, certified, length: expect.closeTo(length, 6) });
  });

  test("repeats itself for a seed, whatever ran before", async () => {
    const problem = await solvable();
    const first = untimed(plan(problem, { ...budget, seed: 7 }));
    plan(problem, { ...budget, seed: 8, maxIterations: 50 });
    expect(untimed(await planAsync(problem, { ...budget, seed: 7 }))).toEqual(first);
  });

  test("an abort is heard", async () => {
    expect(plan(await solvable(), { ...budget, signal: AbortSignal.abort() }).status).toBe("aborted");
  });

  test("what cannot be done is never solved", async () => {
    const result = plan(await impossible(), { ...budget, maxIterations: 200 });
    expect(completeness === "complete" ? ["no-path"] : ["timeout", "no-path", "stuck"]).toContain(result.status);
    expect(result).not.toHaveProperty("waypoints");
  });

  test.runIf(completeness === "probabilistic")("the deadline is kept", async () => {
    const problem = await impossible();
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now++);
    expect(plan(problem, { planner, plannerOptions, timeout: 0.2 }).status).toBe("timeout");
    expect(now).toBeLessThan(220);
  });

  test("refuses what it cannot do", async () => {
    const [task, ordinary] = [await solvable(), await SOLVABLE[0].load()];
    expect(() => plan(task, { ...budget, smooth: true })).toThrow(/cannot smooth/);
    expect(() => plan({ ...task, timing: {} }, budget)).toThrow(/unknown key "timing"/);
    expect(() => plan(task, { planner: "rrt-connect" })).toThrow(/does not take/);
    expect(() => plan(ordinary, budget)).toThrow(/does not take/);
  });
});
