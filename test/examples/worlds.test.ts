import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkPath, createChecker, loadProblem, plan } from "../../src/node/index.ts";
import { node } from "../support/command.ts";

const read = (file) => readFileSync(file, "utf8");
const sample = (page, language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(read(`docs/${page}.md`))[1];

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

test.each(["held-objects", "point-clouds"])("the problem file of %s is solved", async (page) => {
  const robot = ["heron/heron.urdf", "heron/heron.srdf"].map((file) => [file, read(`examples/${file}`)]);
  const files = { "problem.yaml": sample(page, "yaml"), ...Object.fromEntries(robot) };
  expect(plan(await loadProblem("problem.yaml", { files }))).toMatchObject({ status: "solved" });
});

test.each([
  ["point-clouds", /^\[\s+\[\s+-0.7,/],
  ["replanning", /^\[\s+\[ 3, 3 \],/],
])("the program of %s prints a path", async (page, opening) => {
  const { stdout, stderr } = await node(["--input-type=module", "--eval", sample(page, "ts")]);
  expect([stderr, stdout]).toEqual(["", expect.stringMatching(opening)]);
});
