import { expect, test } from "vitest";
import { checkPath, createChecker, loadProblem, plan } from "../../src/node/index.ts";
import { node } from "../support/command.ts";

test("the scanned table needs a search, and the plain checker accepts the path", async () => {
  const file = "examples/scanned-table.yaml";
  const [problem, plain] = await Promise.all([loadProblem(file), loadProblem(file, { engine: "plain" })]);
  expect(createChecker(problem).isMotionFree(problem.start, problem.goal)).toBe(false);
  expect(checkPath(plain, plan(problem))).toMatchObject({ valid: true, certified: true });
});

test("the can gets to its place, by another path than the first", async () => {
  const { stdout, stderr } = await node(["examples/pick-and-place.js"]);
  expect(stderr).toBe("");
  expect(stdout).toMatch(/touches scan.*\ncarry again: .*\nthe can is at 0.45, 0.35, 0.17\n$/);
});
