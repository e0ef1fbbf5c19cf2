import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { Random } from "../../../../src/math/random.ts";
import { checkPath, createWorld, loadProblem, plan } from "../../../../src/node/index.ts";
import { gradientMotion } from "../../../../src/planners/potential/numerical/gradient-motion.ts";
import { Pyramid } from "../../../../src/planners/potential/numerical/pyramid.ts";
import { ROOT } from "../../../support/command.ts";
import { Oracle } from "../../../support/oracle.ts";
import { FlatOracle } from "../../../support/oracle-flat.ts";
import { mix } from "../../../support/oracle-math.ts";
import { replay } from "../../../support/specimens.ts";

const flatObstacles = ({ obstacles }) => obstacles.map(({ polygon, holes }) => ({ points: polygon, holes }));

const bodyJudge = ({ robot, world }) => new FlatOracle({ robot, obstacles: flatObstacles(world) });

function chainJudge({ robot, world }) {
  const names = robot.links.map(({ name }, i) => name ?? `link${i + 1}`);
  const links = robot.links.map((link, i) => ({ name: names[i], parent: names[i - 1] ?? "base", ...link }));
  const fingers = [["left_sleeve", "right_sleeve"]];
  return new FlatOracle({ robot: { type: "chain", links }, obstacles: flatObstacles(world) }, fingers);
}

function teamJudge({ robot, world }) {
  const disc = robot.members[0].robot;
  const alone = new FlatOracle({ robot: disc, obstacles: flatObstacles(world) });
  const gap = (state) => {
    const centres = robot.members.map((_, i) => state.slice(2 * i, 2 * i + 2));
    const apart = ([x, y], i) => centres.slice(0, i).map(([u, v]) => Math.hypot(x - u, y - v) - 2 * disc.radius);
    return Math.min(...centres.map((centre) => alone.gap(centre)), ...centres.flatMap(apart));
  };
  return { gap, between: mix };
}

/** The arm of examples/trunk, described anew. Links that are next to each other may touch. */
function trunkJudge({ world }) {
  const links = [{ name: "base", shapes: [] }];
  const add = (name, type, z, axis, shapes) =>
    links.push({ name, shapes, joint: { name, type, parent: links.at(-1).name, xyz: [0, 0, z], axis } });
  const tube = (radius, length, origin) => [{ form: { type: "cylinder", radius, length }, ...origin }];
  for (let i = 0; i < 10; i++) {
    add(`cross${i}`, "revolute", i === 0 ? 0.1 : 0.2, [1, 0, 0], []);
    add(`sleeve${i}`, "revolute", 0, [0, 1, 0], tube(0.035, 0.24, { xyz: [0, 0, 0.15] }));
    add(`rod${i}`, "prismatic", 0.12, [0, 0, 1], tube(0.02, 0.2, { xyz: [0, 0, 0.1] }));
  }
  add("bar", "revolute", 0.22, [0, 0, 1], tube(0.02, 0.9, { rpy: [0, Math.PI / 2, 0] }));
  const solid = links.filter(({ shapes }) => shapes.length > 0).map(({ name }) => name);
  const oracle = new Oracle({
    robot: { links, allowed: solid.slice(1).map((name, i) => [solid[i], name]) },
    group: links.slice(1).map(({ name }) => name),
    obstacles: world.obstacles.map(({ name, box, position = [0, 0, 0] }) => ({
      name,
      form: box ? { type: "box", ...box } : { type: "half-space" },
      position,
      orientation: [0, 0, 0, 1],
    })),
  });
  return { gap: (state, cap) => oracle.gap(state, cap), between: mix };
}

/** Whether the file's planner would get there at any level if it only went downhill. */
function descends(problem) {
  const { climb } = Pyramid.prototype;
  let arrived = false;
  vi.spyOn(Pyramid.prototype, "climb").mockImplementation(function* () {
    const path = yield* climb.call(this, function* (terrain) {
      const trail = terrain.newTrail();
      yield* gradientMotion(terrain, trail, new Random(1));
      const end = terrain.finish(trail.readLast(terrain.lattice.newNode()), true);
      return end && terrain.pathOf(trail, end);
    });
    arrived = path !== undefined;
    return path ?? { status: "stuck", reason: "at a local minimum" };
  });
  expect(plan(problem, { timeout: 50 }).status).toBe(arrived ? "solved" : "stuck");
  return arrived;
}

const fileOf = (name) => join(ROOT, "examples", `${name}.yaml`);

afterEach(() => vi.restoreAllMocks());

describe.each([
  ["bar-maze", "best-first", 3, bodyJudge],
  ["bar-clutter", "best-first", 3, bodyJudge],
  ["arm-8", "rpp", 8, chainJudge],
  ["arm-10", "rpp", 10, chainJudge],
  ["arm-31", "rpp", 31, trunkJudge],
  ["triangle", "valley", 3, bodyJudge],
  ["corridor-4", "constrained-motion", 8, teamJudge],
  ["rooms-10", "constrained-motion", 20, teamJudge],
])("%s", (name, planner, degrees, judgeOf) => {
  test(`${planner} solves it, by a path that an independent judge finds free`, async () => {
    const problem = await loadProblem(fileOf(name));
    const result = plan(problem, { seed: 2, timeout: 50 });
    expect(result).toMatchObject({ status: "solved", certified: true, planner });
    expect([problem.warnings, result.names.length]).toEqual([[], degrees]);
    expect(checkPath(problem, result)).toMatchObject({ valid: true });
    const judge = judgeOf(parse(readFileSync(fileOf(name), "utf8")));
    const { waypoints } = result;
    expect(replay(judge, waypoints, Math.ceil(600 / waypoints.length))).toBeUndefined();
    expect(replay(judge, [waypoints[0], waypoints.at(-1)], 200)).toBeDefined();
  });

  test("plain descent gets stuck at every level", async () => {
    expect(descends(await loadProblem(fileOf(name)))).toBe(false);
  });
});

test("the same descent arrives once the obstacles are gone", async () => {
  const problem = await loadProblem(fileOf("arm-8"));
  expect(descends({ ...problem, world: createWorld([]) })).toBe(true);
});
