import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, MAIN, node } from "../support/command.ts";

const folder = folderWith({});
const batch = (...args) => node([MAIN, "batch", "examples/bug-trap.yaml", ...args]);

test.concurrent("a batch runs each planner on the same seeds, and its report agrees with its lines", async () => {
  const out = join(folder, "report.html");
  const flags = ["--planner", "rrt,navmesh", "--planner", "prm", "--option", "goalBias=0.2", "--runs", "3"];
  const { status, stdout } = await batch(...flags, "--out", out);
  const results = stdout.trim().split("\n").map(JSON.parse);
  expect(status).toBe(0);
  expect(results.map(({ planner, seed }) => planner + seed).join(" ")).toBe(
    "rrt1 rrt2 rrt3 navmesh1 navmesh2 navmesh3 prm1 prm2 prm3",
  );
  const rows = [...readFileSync(out, "utf8").matchAll(/<\/svg>([\w-]+)<\/th>(.*?)<\/tr>/g)];
  expect(rows.map(([, name]) => name)).toEqual(["rrt", "navmesh", "prm"]);
  for (const [, name, row] of rows) {
    const cells = [...row.matchAll(/<td>(.*?)<\/td>/g)].map(([, cell]) => cell);
    const lengths = results.filter(({ planner }) => planner === name).map(({ length }) => length);
    expect(cells[0]).toBe("3 of 3");
    expect(Number(cells[3])).toBeCloseTo(lengths.sort((a, b) => a - b)[1], 1);
  }
});

test.concurrent.each([
  [["--out", join(folder, "report.csv")], /writes a report as \.html/],
  [["--out", join(folder, "missing/report.html")], /no such file or folder/],
  [["--planner", "rrt,rtt"], /unknown planner "rtt"/],
  [["--planner", "rrt,prm", "--option", "cells=3"], /cells/],
  [["--planner", "prm,lazy-prm", "--roadmap", "saved.json"], /--roadmap goes with one planner/],
])("%j is refused before any work", async (flags, message) => {
  expect(await batch(...flags)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(existsSync(flags[1])).toBe(false);
});
