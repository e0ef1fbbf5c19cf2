import { expect, test } from "vitest";
import { buildRoadmap, loadRoadmap } from "../../src/api/roadmap.ts";
import { Random } from "../../src/math/random.ts";
import { checkPath, createRobot, createWorld, InputError, plan, sphere } from "../../src/node/index.ts";
import { crossings, ONE_WAY, walled } from "../planners/sampling/roadmaps/support.ts";

const LOW = walled(-1, 4);
const HIGH = walled(-1, 8);
const SAVED = buildRoadmap(LOW, { nodes: 150 }).save();
const edited = (changes) => JSON.stringify({ ...JSON.parse(SAVED), ...changes });
const query = (problem, roadmap, { planner = "prm", ...more } = {}) =>
  plan(problem, { planner, plannerOptions: { roadmap, ...more }, shorten: false, maxIterations: 3000 });

test("is the same for a seed, and after saving and loading", () => {
  const roadmap = buildRoadmap(LOW, { nodes: 150 });
  const loaded = loadRoadmap(LOW, new TextEncoder().encode(SAVED));
  expect([roadmap.save(), loaded.save(), loaded.nodeCount, loaded.names]).toEqual([SAVED, SAVED, 150, ["x", "y"]]);
  expect(query(LOW, loaded).waypoints).toEqual(query(LOW, roadmap).waypoints);
  expect(buildRoadmap(LOW, { nodes: 150, seed: 2 }).save()).not.toBe(SAVED);
});

test.each(["prm", "lazy-prm"])("%s answers from the stored nodes", (planner) => {
  const inner = query(LOW, loadRoadmap(LOW, SAVED), { planner }).waypoints.slice(1, -1);
  expect(inner).not.toEqual([]);
  expect(JSON.parse(SAVED).states).toEqual(expect.arrayContaining(inner));
});

test("a query goes on where the roadmap is too small, and leaves it as it was", () => {
  const roadmap = buildRoadmap(HIGH, { nodes: 2 });
  const before = roadmap.save();
  expect(crossings(query(HIGH, roadmap).waypoints)[0]).toBeGreaterThan(8);
  expect(roadmap.save()).toBe(before);
});

test("grows by new states, and keeps what it had", () => {
  const [before, after] = [SAVED, loadRoadmap(LOW, SAVED).grow({ nodes: 50 }).save()].map((text) => JSON.parse(text));
  expect(after.states.slice(0, 150)).toEqual(before.states);
  expect(new Set(after.states.map(String)).size).toBe(200);
  const kept = new Set(after.edges.map(String));
  expect(before.edges.filter((edge) => !kept.has(String(edge)))).toEqual([]);
  expect(buildRoadmap(LOW, { nodes: 1e9, timeout: 0.01 }).nodeCount).toBeLessThan(1e9);
});

test("is refused for another world or robot", () => {
  const disc = { ...LOW, robot: createRobot({ type: "disc", radius: 0.1 }) };
  for (const other of [HIGH, disc, walled(-1, 4, 11)]) {
    expect(() => loadRoadmap(other, SAVED)).toThrow(/another robot, group or world.*recheck/);
    expect(() => query(other, loadRoadmap(LOW, SAVED))).toThrow(/another robot, group or world/);
  }
  const arm = { robot: createRobot({ type: "chain", links: [{ length: 1 }] }), start: [0], goal: [1] };
  expect(() => loadRoadmap(arm, SAVED, { recheck: true })).toThrow("it has x, y, not link1");
  expect(() => query(arm, loadRoadmap(LOW, SAVED), { recheck: true })).toThrow(/2 numbers/);
});

test("is rechecked on request, lazily by a query and wholly by growth", () => {
  const roadmap = loadRoadmap(HIGH, SAVED, { recheck: true });
  for (const { waypoints } of [query(HIGH, roadmap), query(HIGH, loadRoadmap(LOW, SAVED), { recheck: true })]) {
    expect(Math.min(...crossings(waypoints))).toBeGreaterThan(8);
  }
  expect(roadmap.save()).toBe(SAVED);
  const { states, edges } = JSON.parse(loadRoadmap(HIGH, roadmap.grow({ nodes: 0 }).save()).save());
  const heights = edges.flatMap(([a, b]) => crossings([states[a], states[b]]));
  expect([heights.length > 0, Math.min(...heights) > 8]).toEqual([true, true]);
});

test("an edited file gives no path through a wall or out of bounds", () => {
  const shut = walled(-1, 11);
  const { fingerprint } = JSON.parse(buildRoadmap(shut, { nodes: 0 }).save());
  const line = [
    [0, 1],
    [1, 2],
  ];
  const via = (...states) => edited({ fingerprint, states, edges: line });
  for (const text of [edited({ fingerprint }), via([2, 1], [5, 1], [8, 1]), via([2, 9], [5, 1e17], [8, 9])]) {
    expect(query(shut, loadRoadmap(shut, text)).status).toBe("timeout");
  }
  const wide = buildRoadmap(walled(-1, 11, 20), { nodes: 100 });
  expect(query(shut, wide, { recheck: true }).status).toBe("timeout");
});

test("an edited rotation is made a true one, or refused", () => {
  const robot = createRobot({
    type: "rigid3d",
    mesh: { vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], triangles: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3] },
  });
  const world = createWorld([sphere({ radius: 1 })], { bounds: { min: [-5, -5, -5], max: [5, 5, 5] } });
  const problem = { robot, world, start: [-4, 0, 0, 0, 0, 0, 1], goal: [4, 0, 0, 0, 0, 0, 1] };
  const saved = buildRoadmap(problem, { nodes: 30 }).save();
  expect(loadRoadmap(problem, saved).save()).toBe(saved);
  const withTurn = (w) => JSON.stringify({ ...JSON.parse(saved), states: [[0, 4, 0, 0, 0, 0, w]], edges: [] });
  expect(query(problem, loadRoadmap(problem, withTurn(0.5))).waypoints[1]).toEqual([0, 4, 0, 0, 0, 0, 1]);
  expect(() => loadRoadmap(problem, withTurn(0))).toThrow(/damaged/);
});

test("serves a user's own directed problem", () => {
  const saved = buildRoadmap(ONE_WAY, { nodes: 60 }).save();
  expect(JSON.parse(saved).fingerprint).toBeNull();
  const xs = query(ONE_WAY, loadRoadmap(ONE_WAY, saved)).waypoints.map(([x]) => x);
  expect(xs).toEqual(xs.toSorted((a, b) => a - b));
  expect(() => loadRoadmap({ ...ONE_WAY, localPlanner: undefined }, saved)).toThrow(/directed/);
});

test("reads version 1 as documented", () => {
  const text = `{"format": "cfree-roadmap", "version": 1, "names": ["x", "y"], "fingerprint": null, "directed": false,
    "states": [[2, 9], [8, 9.000000000000002]], "edges": [[0, 1]], "later": "ignored"}`;
  const { waypoints } = query(HIGH, loadRoadmap(HIGH, text, { recheck: true }));
  expect(waypoints.flat()).toEqual([1, 1, 2, 9, 8, 9.000000000000002, 9, 1]);
});

test.each([
  ["not a roadmap", "robot: {}"],
  ["not a roadmap", "null"],
  ["cut short", SAVED.slice(0, -9)],
  ["version 2.*update", edited({ version: 2 })],
  ['"names"', edited({ names: [1, 2] })],
  ["state 0", edited({ states: [[1, null]] })],
  ["edge 0", edited({ edges: [[0, 150]] })],
  ["text or bytes", {}],
])("a bad file is refused: %s", (message, text) => {
  expect(() => loadRoadmap(LOW, text)).toThrow(new RegExp(message));
});

test("a damaged file gives an input error or a valid path", () => {
  const small = buildRoadmap(HIGH, { nodes: 12 }).save();
  const pieces = ["", "-", "9", "e99", "e300", "[", "]", ",", '"', "null", ".", "{}"];
  let opened = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const at = random.below(small.length);
    const text = small.slice(0, at) + pieces[random.below(pieces.length)] + small.slice(at + random.below(3));
    let roadmap = null;
    try {
      roadmap = loadRoadmap(HIGH, text);
    } catch (error) {
      expect(error, `seed ${seed}`).toBeInstanceOf(InputError);
      continue;
    }
    opened++;
    expect(checkPath(HIGH, query(HIGH, roadmap)).valid, `seed ${seed}`).toBe(true);
  }
  expect(opened).toBeGreaterThan(20);
});
