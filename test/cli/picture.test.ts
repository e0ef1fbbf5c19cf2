import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readPicture } from "../render/support.ts";
import { folderWith, MAIN, node } from "../support/command.ts";

const problem = (radius) => `robot: {type: point}
world: {bounds: {min: [-2, -1], max: [2, 1]}, obstacles: [{circle: {radius: ${radius}}}]}
start: [-1.5, 0]
goal: [1.5, 0]
options: {maxIterations: 300}`;

const cwd = folderWith({ "open.yaml": problem(0.5), "shut.yaml": problem(1.2) });

test.concurrent.each([
  ["open", "solved", 0],
  ["shut", "timeout", 1],
])("plan --out draws the %s problem with its tree, and prints no trace", async (name, outcome, code) => {
  const { status, stdout, stderr } = await node(
    [MAIN, "plan", `${name}.yaml`, "--planner", "rrt-connect", "--json", "--out", `${name}.SVG`],
    cwd,
  );
  expect([status, stderr]).toEqual([code, ""]);
  expect(JSON.parse(stdout).status).toBe(outcome);
  expect(JSON.parse(stdout)).not.toHaveProperty("trace");
  const { caption, panels } = readPicture(readFileSync(join(cwd, `${name}.SVG`), "utf8"));
  expect(caption).toContain(`${outcome}: `);
  expect(panels[0].lines("tree").length).toBeGreaterThan(1);
});
