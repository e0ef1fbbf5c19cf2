import { expect, test } from "vitest";
import { MAIN, node } from "../support/command.ts";

test.concurrent("the example script runs", async () => {
  const { status, stdout, stderr } = await node(["examples/shelf.js"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^post at x = 0.3: length \d/);
});

test.concurrent("the example problem is solved", async () => {
  const solved = expect.stringMatching(/^solved: .*proven collision-free/);
  expect(await node([MAIN, "plan", "examples/shelf.yaml"])).toEqual({ status: 0, stdout: solved, stderr: "" });
});
