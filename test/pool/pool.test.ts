import { getEventListeners } from "node:events";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Robot } from "../../src/api/robot.ts";
import { checkPath, circle, InputError, loadProblem, plan, sphere } from "../../src/node/index.ts";
import { TASK_CASES } from "../planners/task-cases.ts";
import { node, ROOT } from "../support/command.ts";
import { untimed } from "../support/toy-problems.ts";
import { DETOUR, ENDLESS, poolOf, WALLED } from "./support.ts";

const load = (name) => loadProblem(join(ROOT, `examples/${name}.yaml`));
const SEEDS = [1, 2, 3, 4, 5, 6];

describe("plan", () => {
  test("gives what plan() gives, and each worker compiles the robot once, whatever it holds", async () => {
    const shelf = await load("shelf");
    const bead = sphere({ name: "bead", radius: 0.001 });
    const holder = shelf.robot.attach("left_finger", bead, { touches: shelf.robot.links });
    const problems = SEEDS.map((seed) => ({ ...shelf, robot: seed > 4 ? holder : shelf.robot, options: { seed } }));
    const compile = vi.spyOn(Robot, "compile");
    onTestFinished(() => compile.mockRestore());
    const { pool } = poolOf(2);
    const results = await Promise.all(problems.map((problem) => pool.plan(problem)));
    expect(compile).toHaveBeenCalledTimes(2);
    expect(results.map(({ status }) => status)).toEqual(SEEDS.map(() => "solved"));
    expect(results.map(untimed)).toEqual(problems.map((problem) => untimed(plan(problem))));
  });

  test("a worker forgets old worlds, and is sent them again", async () => {
    const { pool, threads } = poolOf(1);
    const worlds = Array.from({ length: 24 }, (_, i) =>
      DETOUR.world.add(circle({ radius: 0.1, position: [i / 4, 2] })),
    );
    for (const world of [...worlds, ...worlds.toReversed()])
      expect(untimed(await pool.plan({ ...DETOUR, world }))).toEqual(untimed(plan({ ...DETOUR, world })));
    const count = (key) => threads[0].got.flatMap(({ request }) => request?.delivery[key] ?? []).length;
    expect(count("added") - count("dropped")).toBeLessThan(20);
  });

  test("a change to a waiting query's start does not reach it", async () => {
    const { pool } = poolOf(1);
    const start = Float64Array.of(1, 5);
    const asked = [pool.plan(DETOUR), pool.plan({ ...DETOUR, start })];
    start[1] = 9;
    expect((await asked[1]).waypoints[0]).toEqual([1, 5]);
  });

  test("reports progress, and an abort ends running and waiting queries but not the worker", async () => {
    const { pool, threads } = poolOf(1);
    const stop = new AbortController();
    const onProgress = vi.fn(() => stop.abort());
    const options = { ...ENDLESS, signal: stop.signal, onProgress };
    const [running, waiting] = await Promise.all([pool.plan(WALLED, options), pool.plan(WALLED, options)]);
    expect(onProgress.mock.calls[0][0]).toMatchObject({ phase: "search", iterations: expect.any(Number) });
    expect([running.status, waiting.status, waiting.stats.iterations]).toEqual(["aborted", "aborted", 0]);
    expect(running.stats.iterations).toBeGreaterThan(0);
    expect(getEventListeners(stop.signal, "abort")).toEqual([]);
    expect((await pool.plan(DETOUR, { signal: stop.signal })).status).toBe("aborted");
    expect((await pool.plan(DETOUR)).status).toBe("solved");
    expect(threads.length).toBe(1);
  });

  test("a callback that throws rejects its query and frees the worker", async () => {
    const { pool } = poolOf(1);
    const onProgress = () => expect.fail("mine");
    await expect(pool.plan(WALLED, { ...ENDLESS, onProgress })).rejects.toThrow("mine");
    expect((await pool.plan(DETOUR)).status).toBe("solved");
  });

  test("a worker that dies fails its own query, and another takes its place", async () => {
    const { pool, threads } = poolOf(1);
    const [lost, next] = [pool.plan(WALLED, ENDLESS), pool.plan(DETOUR)];
    threads[0].crash("out of memory");
    await expect(lost).rejects.toThrow("a worker failed: out of memory");
    expect((await next).status).toBe("solved");
  });

  test("close rejects what is running, waiting or asked later", async () => {
    const { pool } = poolOf(1);
    const asked = Promise.allSettled([pool.plan(WALLED, ENDLESS), pool.plan(DETOUR)]);
    await pool.close();
    expect((await asked).map(({ reason }) => reason.message)).toEqual(Array(2).fill("the pool was closed"));
    await expect(pool.plan(DETOUR)).rejects.toThrow("the pool is closed");
  });
});

describe("race", () => {
  test("the winner's seed gives its path again, and the losers stop", async () => {
    const { pool } = poolOf(2);
    const result = await pool.race(DETOUR, { seed: 10, entrants: 3 });
    expect([10, 11, 12]).toContain(result.seed);
    expect(untimed(result)).toEqual(untimed(plan(DETOUR, { seed: result.seed })));

    const entrants = [{ planner: "rrt-connect" }, { planner: "navmesh" }];
    expect((await pool.race(WALLED, { ...ENDLESS, entrants })).status).toBe("no-path");
    expect((await pool.race(DETOUR)).status).toBe("solved");
  });

  test("one that gives up does not end it", async () => {
    const entrants = [{ maxIterations: 1 }, { planner: "est" }];
    expect(await poolOf(2).pool.race(DETOUR, { entrants })).toMatchObject({ status: "solved", planner: "est" });
  });

  test("parts that no translation frees are left to the planner that can turn them", async () => {
    const { pool } = poolOf(1);
    const problem = await TASK_CASES["blocking-graph"].impossible();
    const entrants = [{ planner: "blocking-graph" }, { planner: "assembly" }];
    const stop = new AbortController();
    const onProgress = ({ elapsedMs }) => elapsedMs > 100 && stop.abort();
    await pool.race(problem, { ...ENDLESS, entrants, signal: stop.signal, onProgress });
    expect(stop.signal.aborted).toBe(true);
  });

  test("anytime planners all run to their end, and the shortest path wins", async () => {
    const options = { planner: "rrt-star", maxIterations: 300, shorten: false };
    const costs = [];
    const onPath = ({ cost }) => costs.push(cost);
    const { length } = await poolOf(2).pool.race(DETOUR, { ...options, entrants: SEEDS.length, onPath });
    expect(length).toBe(Math.min(...SEEDS.map((seed) => plan(DETOUR, { ...options, seed }).length)));
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
    expect(costs.at(-1)).toBeCloseTo(length, 9);
  });
});

test.each([
  ["plan", { ...DETOUR, start: [1] }, {}, /start/],
  ["plan", DETOUR, { planner: "rtt" }, /planner "rtt"/],
  ["plan", { bounds: [[0, 1]], isFree: () => true, start: [0], goal: [1] }, {}, /isFree is a function/],
  ["race", DETOUR, { entrants: [] }, /entrants must be/],
  ["race", DETOUR, { entrants: [{ onPath() {} }] }, /onPath belongs to the whole race/],
  ["planTogether", DETOUR, { planner: "est" }, /est cannot share a search.*srt/],
])("%s rejects bad input %#", async (method, problem, options, message) => {
  const error = await poolOf(2)
    .pool[method](problem, options)
    .catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("real threads share a search, and do not keep the process from ending", async () => {
  const script = `
    import { loadProblem } from "cfree";
    import { createPool } from "cfree/pool";
    const problem = await loadProblem("examples/bug-trap.yaml");
    console.log(JSON.stringify(await createPool({ workers: 2 }).planTogether(problem, { timeout: 40 })));`;
  const { status, stdout, stderr } = await node(["--input-type=module", "--eval", script]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({ status: "solved", planner: "srt" });
  expect(checkPath(await load("bug-trap"), JSON.parse(stdout)).valid).toBe(true);
});
