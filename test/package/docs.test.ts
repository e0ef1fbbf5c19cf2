import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { loadProblem, plan, planners } from "../../src/node/index.ts";
import { node } from "../support/command.ts";

const read = (page) => readFileSync(page, "utf8");
const samples = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map((match) => match[1]);
const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test("the manual's table of planners is the library's", () => {
  const rows = [...read("docs/planners.md").matchAll(/^\| `(\S+)` +\| (\w+) +\| (\w+) +\|/gm)].map((match) =>
    match.slice(1),
  );
  expect(rows).toEqual(planners.map(({ name, completeness, optimality }) => [name, completeness, optimality]));
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const broken = [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    if (!existsSync(target)) return true;
    const headings = [...read(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title.toLowerCase().replaceAll(" ", "-"),
    );
    return anchor !== undefined && !headings.includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README's program prints a path", async () => {
  const { status, stdout, stderr } = await node(["--input-type=module", "--eval", samples("README.md", "ts")[0]]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^\[\s+\[\s+0,/);
});

// A sample that is marked as JavaScript is a whole program.
const PROGRAMS = PAGES.flatMap((page) => samples(page, "js").map((program, i) => [i + 1, page, program]));

test.concurrent.each(PROGRAMS)("program %i of %s runs", async (_, __, program) => {
  const { status, stderr } = await node(["--input-type=module", "--eval", program]);
  expect([status, stderr]).toEqual([0, ""]);
});

const PROBLEMS = ["problem-file", "manipulation", "assembly"].flatMap((page) => samples(`docs/${page}.md`, "yaml"));

test.each(PROBLEMS)("problem file %# of the manual is solved", async (text) => {
  const robot = ["heron/heron.urdf", "heron/heron.srdf"].map((file) => [file, read(`examples/${file}`)]);
  const problem = await loadProblem("problem.yaml", { files: { "problem.yaml": text, ...Object.fromEntries(robot) } });
  expect(plan(problem).status).toBe("solved");
});
