import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Batch, queriesIn } from "../../src/node/batch/chunks.ts";
import { inOrder } from "../../src/node/batch/in-order.ts";

/** A file's name is its number of rows, if it is a .scen. */
const inputs = { maps: { countRows: async (file) => Number.parseInt(file, 10) } };
const range = (count) => Array.from({ length: count }, (_, i) => i);

/** Reports on the first queries of a chunk. A line is its query's name. */
function work({ jobs }, most) {
  let left = most;
  return jobs.flatMap(({ input, contender, firstRun, runs: all }) => {
    const runs = Math.min(all, left);
    left -= runs;
    const lines = range(runs).map((run) => `${input.file} ${input.row ?? 0} ${contender} ${firstRun + run}`);
    return runs > 0 ? [{ runs, lines }] : [];
  });
}

test("each query is reported once and in order, however workers cut and finish their chunks", async () => {
  const count = (max) => fc.integer({ min: 1, max });
  const files = fc.array(
    fc.oneof(
      fc.constant("1.yaml"),
      count(9).map((rows) => `${rows}.scen`),
    ),
    { minLength: 1 },
  );
  const whims = fc.array(count(40), { minLength: 1 });
  const holds = async (files, planners, runs, threads, whims) => {
    const batch = await Batch.of(inputs, files, { contenders: range(planners), runs });
    let [turns, done] = [0, 0];
    const whim = () => whims[turns++ % whims.length];
    const run = async (chunk) => {
      for (let delay = whim(); delay > 0; delay--) await undefined;
      return work(chunk, whim());
    };
    const lines = [];
    for await (const reports of inOrder(batch.chunks(threads), { threads, run }, (queries) => (done += queries)))
      lines.push(...reports.flatMap(([, report]) => report.lines));
    const expected = [];
    for (const file of files)
      for (const row of range(Number.parseInt(file, 10)))
        for (const planner of range(planners))
          for (const run of range(runs)) expected.push(`${file} ${row} ${planner} ${run}`);
    expect([lines, done, batch.total]).toEqual([expected, expected.length, expected.length]);
  };
  await fc.assert(fc.asyncProperty(files, count(3), count(30), count(5), whims, holds), { seed: 1, numRuns: 50 });
});

test("behind a slow query, no more is given out for a billion queries than for 100,000", async () => {
  const givenOf = async (runs) => {
    const batch = await Batch.of(inputs, ["1.yaml"], { contenders: [{}], runs });
    let given = 0;
    const run = async (chunk) => {
      given += queriesIn(chunk.jobs);
      return chunk.first === 0 ? new Promise(() => {}) : work(chunk, Infinity);
    };
    inOrder(batch.chunks(2), { threads: 2, run }, () => {}).next();
    await setImmediate();
    return given;
  };
  const given = await givenOf(100_000);
  expect(given).toBeLessThan(10_000);
  expect(await givenOf(1e9)).toBe(given);
});
