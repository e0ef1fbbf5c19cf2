import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { box, checkPath, circle, createWorld, loadProblem, plan, stripShape } from "../../../src/node/index.ts";
import { renderSvg } from "../../../src/render/render-svg.ts";
import { ofClass, readPicture } from "../../render/support.ts";
import { ROOT } from "../../support/command.ts";
import { carried } from "../../support/oracle-math.ts";
import { gapTo, jointsOf, joulesOf, stripFault } from "../../support/oracle-strip.js";
import { corner } from "./support.ts";

const BUDGET = { timeout: 100, maxIterations: 20_000 };
const open = (changes, obstacles = []) =>
  corner({
    world: createWorld(obstacles, { bounds: { min: [-2, -2], max: [2, 2] } }),
    start: { pose: [0, 0, 0] },
    ...changes,
  });
const rowOf = ({ strip }, pose, hold = {}) => [...pose, ...stripShape(strip, hold).bends];

describe("the example of the hole", () => {
  const file = join(ROOT, "examples/strip.yaml");
  const walls = parse(readFileSync(file, "utf8")).world.obstacles.map(({ polygon }) => polygon);

  test("a straight strip cannot have its middle halfway through the wall", () => {
    // Between two of these poses no point moves by more than the strip's half thickness, 0.005.
    for (let y = -0.37; y <= 0.37; y += 0.004)
      for (let angle = 0; angle < Math.PI; angle += 0.008) {
        const ends = [-0.5, 0.5].map((half) => [half * Math.cos(angle), y + half * Math.sin(angle)]);
        if (gapTo(walls, ends) > 0) expect.fail(`it fits at y = ${y} and the angle ${angle}`);
      }
  });

  test("it bends through, and is drawn", async () => {
    const problem = await loadProblem(file);
    const result = plan(problem, { ...BUDGET, seed: 2 });
    expect(result).toMatchObject({ status: "solved", certified: true, notes: [expect.stringMatching(/not proven/)] });
    expect(stripFault(problem, walls, result.waypoints)).toBeUndefined();
    for (const [i, row] of result.waypoints.entries()) {
      expect(result.energies[i]).toBeCloseTo(joulesOf(problem.strip, row.slice(3)), 9);
      const tip = [...jointsOf(problem.strip, row).at(-1), row.slice(2).reduce((a, b) => a + b)];
      expect(result.grips[i]).toEqual([row.slice(0, 3), tip.map((value) => expect.closeTo(value, 9))]);
    }
    expect(result.peakEnergy).toBe(Math.max(...result.energies));
    const svg = renderSvg(problem, result);
    expect(["obstacle", "strip", "energy"].map((name) => ofClass(readPicture(svg).root, name).length)).toEqual([
      2, 1, 1,
    ]);
  });
});

test.each([0.1, undefined])("in space, with the width %s, it goes round a block to another plane", (width) => {
  const strip = { length: 1, thickness: 0.02, width, segments: 8 };
  const world = createWorld([box({ size: [0.4, 0.4, 0.4], position: [0.5, 0, 0] })], {
    bounds: { min: [-1, -1, -1], max: [1, 1, 1] },
  });
  const ends = { start: { pose: [0, -0.6, 0, 0, 0, 0, 1] }, goal: { pose: [0, 0.6, 0, 0.6, 0, 0, 0.8], bend: 1 } };
  const problem = corner({ strip, world, ...ends });
  const result = plan(problem, BUDGET);
  expect(checkPath(problem, result)).toMatchObject({ valid: true });
  for (const [i, row] of result.waypoints.entries()) {
    const place = { position: row.slice(0, 3), orientation: row.slice(3, 7) };
    const joints = jointsOf(strip, [0, 0, 0, ...row.slice(7)]).map((joint) => carried(place, [...joint, 0]));
    for (const [x, y, z] of joints) expect(Math.max(Math.abs(x - 0.5), Math.abs(y), Math.abs(z))).toBeGreaterThan(0.2);
    expect(result.grips[i][1].slice(0, 3)).toEqual(joints.at(-1).map((value) => expect.closeTo(value, 9)));
  }
});

test("a roadmap finds the way round a post", () => {
  const problem = open({ goal: { pose: [0, 1, 0], bend: 1 } }, [circle({ radius: 0.1, position: [0.5, 0.5] })]);
  expect(checkPath(problem, plan(problem, { ...BUDGET, plannerOptions: { search: "roadmap" } }))).toMatchObject({
    valid: true,
  });
});

test.each([
  [{ goal: { pose: [0, 0, 0], bend: 4 } }, /^goal: the bending energy is 8, which is above maxEnergy/],
  [{ goal: { pose: [3, 0, 0] } }, /^goal: base_x is at 3/],
  [{ goal: { pose: [0, 0, 0], bend: 6.5 }, maxEnergy: 30 }, /^goal: segment\d+ touches segment\d+/],
  [{ goal: [0, 0, 0, ...Array(6).fill(0), 0.5, ...Array(6).fill(0)] }, /^goal: the strip is not at rest/],
])("the end %j is not valid", (changes, reason) => {
  expect(plan(open(changes))).toMatchObject({ status: "invalid-goal", reason: expect.stringMatching(reason) });
});

test("a loop that a strip holds would buckle in a round rod", () => {
  const world = createWorld([], { bounds: { min: [-1, -1, -1], max: [1, 1, 1] } });
  const hold = { pose: [0, 0, 0, 0, 0, 0, 1], end: [0.2, 0, 0] };
  const [strip, rod] = [0.1, undefined].map((width) =>
    plan(corner({ strip: { length: 1, width }, world, maxEnergy: 100, start: hold, goal: hold })),
  );
  expect([strip.status, rod.reason]).toEqual(["solved", expect.stringMatching(/buckle out of its plane/)]);
});

test("the check refuses a wire between waypoints, a jump of shape, and the wrong ends", () => {
  const reasonOf = (problem, waypoints) => checkPath(problem, { waypoints }).reason;
  const wired = open({ goal: { pose: [0, 1, 0] } }, [circle({ radius: 1e-4, position: [0.7, 0.37] })]);
  const [from, to] = [0, 1].map((y) => rowOf(wired, [0, y, 0]));
  expect(reasonOf(wired, [from, to])).toMatch(/^between waypoints 1 and 2: segment9 touches/);
  expect(reasonOf(wired, [from])).toMatch(/does not end at the goal/);
  expect(reasonOf(wired, [to])).toMatch(/does not begin at the start/);
  const hold = { end: [0.5, 0, 0] };
  const pushed = open({ goal: { pose: [0, 0, 0], ...hold }, maxEnergy: 50 });
  expect(reasonOf(pushed, [from, rowOf(pushed, [0, 0, 0], hold)])).toMatch(/halfway, the strip is not at rest/);
});

describe("problem files", () => {
  const text = readFileSync(join(ROOT, "test/fixtures/v1/strip.yaml"), "utf8");
  const load = (content) => loadProblem("p.yaml", { files: { "p.yaml": content } });

  test.each([
    ["length: 1", "lenght: 1", /p.yaml:3: .*lenght/],
    ["length: 1", "length: 1, width: 1", /p.yaml:3: .*no width/],
    ["maxEnergy: 2", "maxEnergy: -1", /p.yaml:4: .*maxEnergy/],
    [/bounds.*\] \}/, "obstacles: []", /p.yaml:\d: .*needs bounds/],
    ["pose: [0, 0, 0]", "pose: [0, 0]", /p.yaml:6: .*pose/],
    ["bend: 0.3", "end: [2, 0, 0]", /p.yaml:7: .*only 1 long/],
    ["bounds", "obstacles: [{ circle: { radius: 1 }, trajectory: [[0, 5, 5], [1, 6, 5]] }], bounds", /mov/],
  ])("%s as %s is refused", async (old, wrong, message) => {
    await expect(load(text.replace(old, wrong))).rejects.toThrow(message);
  });
});
