import { join } from "node:path";
import { expect, test } from "vitest";
import { TABLE } from "../../src/api/planners.ts";
import { checkPath, loadProblem } from "../../src/node/index.ts";
import { ROOT } from "../support/command.ts";
import { poolOf, WALLED } from "./support.ts";

const load = (name) => loadProblem(join(ROOT, `examples/${name}.yaml`));

/** Two searches that take turns of a few iterations, so that the outcome depends on the seed alone. */
function inStep(problem, options, { deaf = false } = {}) {
  const inboxes = [[], []];
  const drivers = inboxes.map((inbox, rank) => {
    const tell = (news) => deaf || inboxes[1 - rank].push(structuredClone(news));
    const crew = { rank, tell, heard: () => inbox.splice(0) };
    return TABLE.drive(problem, { ...options, seed: 2 * options.seed + rank, shorten: false, timeout: 50 }, crew, true);
  });
  for (;;) {
    for (const driver of drivers) {
      const result = driver.step(5);
      if (result) return { result, drivers };
    }
  }
}

test("a worker of srt holds the other's trees as well as its own", () => {
  const sharedShare = (deaf) => {
    const { drivers } = inStep(WALLED, { planner: "srt", seed: 1, maxIterations: 1500 }, { deaf });
    const [one, other] = drivers.map((driver) => driver.trace().edges.map(String));
    const known = new Set(other);
    return one.filter((edge) => known.has(edge)).length / one.length;
  };
  expect(sharedShare(false)).toBeGreaterThan(0.8);
  expect(sharedShare(true)).toBeLessThan(0.05);
});

test.each([
  ["srt", "bug-trap"],
  ["srt", "two-link-arm"],
  ["rpp", "bug-trap"],
])("%s in a crew solves %s with paths that hold", async (planner, name) => {
  const problem = await load(name);
  for (const seed of [1, 2, 3]) {
    const { result } = inStep(problem, { planner, seed });
    expect(result.status).toBe("solved");
    expect(checkPath(problem, result)).toMatchObject({ valid: true });
  }
});

test("walks of rpp go on from the other worker's minima", async () => {
  const problem = await load("arm-8");
  const [shared, alone] = [false, true].map((deaf) => inStep(problem, { planner: "rpp", seed: 1 }, { deaf }).result);
  expect(shared.waypoints).not.toEqual(alone.waypoints);
  expect(checkPath(problem, shared)).toMatchObject({ valid: true });
});

test("the pool passes each worker's news to the others, and no crew crosses a wall", async () => {
  const { pool, threads } = poolOf(3);
  expect((await pool.planTogether(WALLED, { maxIterations: 1000 })).status).toBe("timeout");
  const newsIn = (messages) => messages.flatMap(({ note }) => (note?.news ? [JSON.stringify(note.news)] : []));
  const first = newsIn(threads[0].said)[0];
  expect(threads.map(({ got }) => newsIn(got).includes(first))).toEqual([false, true, true]);
});
