import { join } from "node:path";
import { expect, test } from "vitest";
import { checkPath, loadProblem, plan } from "../../src/node/index.ts";
import { MAIN, node, ROOT } from "../support/command.ts";
import { untimed } from "../support/toy-problems.ts";

const TRAP = "examples/bug-trap.yaml";
const cfree = (line, nodeFlags = []) => node([...nodeFlags, MAIN, ...line.split(" ")]);
const load = () => loadProblem(join(ROOT, TRAP));

test("under an iteration budget, three workers give the results of plan(), solved or not", async () => {
  const { stdout, stderr } = await cfree(
    `batch ${TRAP} --planner rrt-connect --runs 12 --max-iterations 300 --timeout 50 --workers 3`,
  );
  const problem = await load();
  const results = Array.from({ length: 12 }, (_, i) =>
    plan(problem, { planner: "rrt-connect", seed: i + 1, maxIterations: 300, timeout: 50 }),
  );
  expect(new Set(results.map(({ status }) => status))).toEqual(new Set(["solved", "timeout"]));
  const printed = stdout.trimEnd().split("\n");
  expect(printed.map((line) => untimed(JSON.parse(line)))).toEqual(results.map((one) => untimed({ id: TRAP, ...one })));
  expect(stderr).toMatch(/^12 queries: [^\r]*$/);
});

test("on a terminal, a bar fits the line and is gone before the summary", async () => {
  const terminal = `data:text/javascript,Object.assign(process.stderr, {isTTY: true, columns: 40}); process.env.TERM = "xterm"`;
  const { stdout, stderr } = await cfree(`batch ${TRAP} --runs 3`, ["--import", terminal]);
  const [, ...bars] = stderr.split("\r\x1b[K");
  expect(bars.pop()).toMatch(/^3 queries/);
  expect(bars[0]).toMatch(/^\[-+\] 0% {2}0 of 3/);
  expect(Math.max(...bars.map((bar) => bar.length))).toBeLessThan(40);
  expect(stdout).toMatch(/^(\{.*\}\n){3}$/);
});

test("plan races planners, and its result says how to get the path again", async () => {
  const result = JSON.parse((await cfree(`plan ${TRAP} --planner rrt-connect,prm --timeout 50 --json`)).stdout);
  const { planner, seed } = result;
  expect(["rrt-connect 1", "prm 2"]).toContain(`${planner} ${seed}`);
  const problem = await load();
  expect(untimed(result)).toEqual(untimed({ id: TRAP, ...plan(problem, { planner, seed, timeout: 50 }) }));
  expect(checkPath(problem, result).valid).toBe(true);
});
