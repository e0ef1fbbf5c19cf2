import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Random, shuffle } from "../../../src/math/random.ts";
import {
  checkPath,
  circle,
  createChecker,
  createFigure,
  createRobot,
  createWorld,
  loadProblem,
  plan,
  polygon,
  sphere,
  timePath,
} from "../../../src/node/index.ts";
import { renderSvg } from "../../../src/render/render-svg.ts";
import { folderWith, MAIN, node, ROOT } from "../../support/command.ts";
import { formDistance } from "../../support/oracle-distance.ts";
import { FlatOracle } from "../../support/oracle-flat.ts";
import { chain, HOME, mix } from "../../support/oracle-math.ts";
import { MobileOracle } from "../../support/oracle-mobile.ts";
import { rectangle } from "../../support/oracle-outlines.js";
import { boxMesh } from "../../support/random-robots-forms.ts";
import { replay } from "../../support/specimens.ts";

const PLANNERS = ["team-portfolio", "rrt-connect", "prioritized", "velocity-tuning"];
const BUDGET = { timeout: 50, maxIterations: 200_000 };
const partsOf = (state, size) =>
  Array.from({ length: state.length / size }, (_, i) => state.slice(size * i, size * (i + 1)));
const pairsOf = (list) => list.flatMap((one, i) => list.slice(0, i).map((other) => [one, other]));
const example = (name) => loadProblem(join(ROOT, "examples", `${name}.yaml`));

/** Discs of radius 0.4. Each journey is x and y of a start, and then of a goal. */
function discs(journeys, bounds, walls = [], engine = "simd") {
  const disc = { type: "disc", radius: 0.4 };
  const alone = new FlatOracle({ robot: disc, obstacles: walls });
  const gap = (state) => {
    const centres = partsOf(state, 2);
    const between = pairsOf(centres).map(([[x, y], [u, v]]) => Math.hypot(x - u, y - v) - 0.8);
    return Math.min(...between, ...centres.map((centre) => alone.gap(centre)));
  };
  const problem = {
    robot: createRobot({ type: "team", members: journeys.map((_, i) => ({ name: `r${i}`, robot: disc })) }, { engine }),
    world: createWorld(walls.map(polygon), { bounds }),
    start: journeys.flatMap((ends) => ends.slice(0, 2)),
    goal: journeys.flatMap((ends) => ends.slice(2)),
  };
  return { problem, judge: { gap, between: mix } };
}

const block = (...sides) => ({ points: rectangle(...sides) });
const SQUARE = { min: [-5, -5], max: [5, 5] };
const CROSSING = [
  [-4, 0, 4, 0],
  [0, -4, 0, 4],
];
const HEAD_ON = [
  [-4, 0, 4, 0],
  [4, 0, -4, 0],
];

function expectSound({ problem, judge }, result) {
  expect(result).toMatchObject({ status: "solved", certified: true });
  expect(replay(judge, result.waypoints, 40)).toBeUndefined();
  expect(checkPath(problem, result)).toMatchObject({ valid: true });
}

describe.each(PLANNERS)("%s", (planner) => {
  test.each(["simd", "plain"])("takes discs through random clutter, within the speed limit (%s)", (engine) => {
    const random = new Random(1);
    let solved = 0;
    for (let seed = 1; seed <= 6; seed++) {
      const places = shuffle(
        [-4, -2, 0, 2, 4].flatMap((x) => [-4, 4].map((y) => [x, y])),
        random,
      );
      const walls = [-3, 1].map((x) => block(x, random.between(-2, 0), x + random.between(1, 2), random.between(1, 2)));
      const one = discs(
        [0, 1, 2, 3].map((i) => [...places[i], ...places[9 - i]]),
        SQUARE,
        walls,
        engine,
      );
      const result = plan({ ...one.problem, maxSpeed: 2 }, { ...BUDGET, planner, seed });
      if (planner === "velocity-tuning" && result.status === "stuck") continue;
      solved++;
      expectSound(one, result);
      const { waypoints, times } = result;
      expect([waypoints[0], waypoints.at(-1), times[0]]).toEqual([one.problem.start, one.problem.goal, 0]);
      for (let k = 1; k < times.length; k++) {
        const moves = partsOf(
          waypoints[k].map((value, i) => value - waypoints[k - 1][i]),
          2,
        );
        expect(Math.max(...moves.map((move) => Math.hypot(...move))) / (times[k] - times[k - 1])).toBeCloseTo(2, 6);
      }
    }
    expect(solved).toBeGreaterThan(3);
  });

  test("moves six arms that share a workspace", async () => {
    const problem = await example("six-arms");
    const result = plan(problem, { ...BUDGET, planner });
    expect([result.status, result.names.length]).toEqual(["solved", 36]);
    expect(checkPath(problem, result).valid).toBe(true);
    const direct = checkPath(problem, { waypoints: [result.waypoints[0], result.waypoints.at(-1)] });
    expect(direct.reason).toMatch(/touches/);

    // The shapes as they are drawn, measured by the oracle.
    const figure = createFigure(problem);
    const world = problem.world.obstacles.filter(({ shape }) => shape.type === "box");
    const gap = (state, cap) => {
      const poses = figure.poses(state);
      const solids = figure.links.flatMap(({ name, shapes }, link) =>
        shapes.map(({ shape, ...place }) => ({ owner: name.split("/")[0], shape, ...chain(poses[link], place) })),
      );
      const apart = pairsOf([...solids, ...world]).filter(([a, b]) => a.owner !== b.owner);
      return Math.min(...apart.map(([a, b]) => formDistance(a.shape, a, b.shape, b, cap)));
    };
    const judge = { gap, between: mix };
    expect(replay(judge, [result.waypoints[0], result.waypoints.at(-1)], 10)).toBeDefined();
    expect(replay(judge, result.waypoints, Math.ceil(20 / result.waypoints.length))).toBeUndefined();
  });
});

test("velocity-tuning keeps each robot on its own path, and one of them waits", () => {
  const one = discs(CROSSING, SQUARE);
  const result = plan(one.problem, { planner: "velocity-tuning" });
  expectSound(one, result);
  expect(result.waypoints.every(([, y, x]) => y === 0 && x === 0)).toBe(true);
  // At a right angle, the second must be 0.8 √2 behind the first.
  expect(result.times.at(-1)).toBeGreaterThan(8 + 0.8 * Math.SQRT2);
  expect(result.times.at(-1)).toBeLessThan(8 + 0.8 * Math.SQRT2 + 0.4);
});

test("prioritized takes one robot round another that keeps its way", () => {
  const one = discs(HEAD_ON, SQUARE);
  const result = plan(one.problem, { planner: "prioritized" });
  expectSound(one, result);
  expect(result.waypoints.every(([, y]) => y === 0)).toBe(true);
  expect(plan(one.problem, { planner: "velocity-tuning" }).status).toBe("stuck");
});

test.each(["prioritized", "velocity-tuning"])(
  "%s tries another order where the first robot would shut the door",
  (planner) => {
    const walls = [block(-1, -6, 1, -0.5), block(-1, 0.5, 1, 6)];
    const one = discs(
      [
        [-3, -2, 0, 0],
        [-4, 4, 4, 0],
      ],
      SQUARE,
      walls,
    );
    expect(plan(one.problem, { ...BUDGET, planner, plannerOptions: { tries: 1 } })).toMatchObject({
      status: "stuck",
      reason: expect.stringMatching(/^r1 found no way/),
    });
    expectSound(one, plan(one.problem, { ...BUDGET, planner }));
  },
);

test("where both must give way, the decoupled planners are stuck and the default is not", () => {
  const walls = [block(-6, -2, 6, -0.5), block(-6, 0.5, -0.6, 3), block(0.6, 0.5, 6, 3)];
  const one = discs(HEAD_ON, { min: [-4.2, -0.5], max: [4.2, 1.5] }, walls);
  const plannerOptions = { tries: 3 };
  for (const planner of ["prioritized", "velocity-tuning"])
    expect(plan(one.problem, { ...BUDGET, planner, plannerOptions }).status).toBe("stuck");
  const result = plan(one.problem, BUDGET);
  expect(result.planner).toBe("team-portfolio");
  expectSound(one, result);
});

test("a robot that is walled off is named", () => {
  const { problem } = discs(CROSSING.with(1, [3, -4, 3, 4]), SQUARE, [block(-1, -6, 1, 6)]);
  expect(plan(problem, { ...BUDGET, planner: "prioritized", plannerOptions: { effort: 3 } })).toMatchObject({
    status: "stuck",
    reason: expect.stringMatching(/^no path was found for r0/),
  });
});

test("robot by robot, a search of the whole team gets through a crowd that stops the plain one", async () => {
  const problem = await example("junction");
  const statusWith = (robotByRobot) =>
    plan(problem, { planner: "rrt-connect", timeout: 50, maxIterations: 1500, plannerOptions: { robotByRobot } })
      .status;
  expect([statusWith(true), statusWith(false)]).toEqual(["solved", "timeout"]);
});

describe("rigid bodies in space", () => {
  const form = boxMesh([2, 0.5, 0.2], [0.4, 0.1, 0]);
  const bar = { type: "rigid3d", mesh: { vertices: form.points.flat(), triangles: form.faces.flat() } };
  const members = ["a", "b", "c"].map((name) => ({ name, robot: bar }));
  const bounds = { min: [-2.5, -2.5, -1], max: [2.5, 2.5, 1] };
  const world = createWorld([sphere({ radius: 0.3 })], { bounds });
  const floating = new MobileOracle({ robot: { links: [{ name: "bar", shapes: [] }] }, group: [] }, "floating");
  const judge = {
    between: (from, to, share) =>
      partsOf(from, 7).flatMap((pose, i) => floating.between(pose, partsOf(to, 7)[i], share)),
    gap(state, cap) {
      const places = partsOf(state, 7).map((pose) => ({ position: pose.slice(0, 3), orientation: pose.slice(3) }));
      return Math.min(
        ...pairsOf(places).map(([a, b]) => formDistance(form, a, form, b, cap)),
        ...places.map((place) => formDistance(form, place, { type: "sphere", radius: 0.3 }, HOME, cap)),
      );
    },
  };
  const randomState = (random) =>
    members.flatMap(() => {
      const turn = [0, 1, 2, 3].map(() => random.between(-1, 1));
      return [
        ...bounds.max.map((most) => random.between(-most, most)),
        ...turn.map((part) => part / Math.hypot(...turn)),
      ];
    });

  test.each(["simd", "plain"])("no motion is proven in which two tumble into each other (%s)", (engine) => {
    const checker = createChecker({ robot: createRobot({ type: "team", members }, { engine }), world });
    const random = new Random(2);
    const verdicts = [];
    while (verdicts.length < 60) {
      const [from, to] = [randomState(random), randomState(random)];
      expect(checker.clearance(from)).toBeCloseTo(Math.max(0, judge.gap(from)), 4);
      if (!checker.isFree(from) || !checker.isFree(to)) continue;
      verdicts.push(checker.isMotionFree(from, to));
      if (verdicts.at(-1)) expect(replay(judge, [from, to], 60)).toBeUndefined();
    }
    expect(verdicts.filter(Boolean).length).toSatisfy((free) => free > 5 && free < 55);
  });

  const problem = {
    robot: createRobot({ type: "team", members }),
    world,
    start: { a: [-2, 0, 0, 0, 0, 0, 1], b: [2, 0, 0, 0, 0, 0, 1], c: [0, 2, 0, 0, 0, 0, 1] },
    goal: { a: [2, 0, 0, 1, 0, 0, 1], b: [-2, 0, 0, 0, 0, 1, 1], c: [0, -2, 0, 0, 1, 0, 0] },
  };

  test.each(["rrt-connect", "prm", "prioritized"])("%s makes them change places", (planner) => {
    expectSound({ problem, judge }, plan(problem, { ...BUDGET, planner }));
  });

  test.each([
    [() => plan(problem, { planner: "rpp" }), /potential fields are not for a team in which a rigid3d turns/],
    [() => plan({ ...problem, goal: { link: "a", position: [0, 2, 0] } }), /targets and constraints are not for/],
    [() => timePath(problem, plan(problem)), /cannot be timed/],
  ])("what knows only one rotation refuses them: %#", (act, message) => {
    expect(act).toThrow(message);
  });
});

test("times are checked against the limits that were given", () => {
  const { problem } = discs(
    [
      [-4, 0, 4, 0],
      [-4, 2, 0, 2],
    ],
    SQUARE,
  );
  const judged = (times, more) =>
    checkPath({ ...problem, ...more }, { waypoints: [problem.start, problem.goal], times });
  expect(judged([0, 4], { maxSpeed: 2 }).valid).toBe(true);
  expect(judged([0, 3.9], { maxSpeed: 2 }).reason).toMatch(/at its speed limit r0 needs 4 s/);
  expect(judged([0, 0.1]).valid).toBe(true);
  expect(judged([1, 0]).reason).toMatch(/time runs backward/);
});

test("a trajectory keeps each robot within its speed limit", () => {
  const problem = {
    ...discs(
      [
        [-4, -4, 4, 4],
        [4, 0, 4, 0],
      ],
      SQUARE,
    ).problem,
    maxSpeed: 0.5,
  };
  const trajectory = timePath(problem, plan(problem));
  const [along, up] = trajectory.at(trajectory.duration / 2).velocities;
  expect(Math.hypot(along, up)).toBeCloseTo(0.5, 3);
});

const walker = circle({
  radius: 0.1,
  trajectory: [
    [0, 3, 3],
    [1, 4, 4],
  ],
});

test.each([
  [{ world: createWorld([walker], { bounds: SQUARE }) }, /only space-time-rrt heeds/],
  [{ metric: "displacement" }, /measures the whole team/],
  [{ maxTurnRate: 1 }, /this team has none/],
  [{ maxSpeed: -1 }, /maxSpeed must be/],
  [{ constraints: [{ link: "r0", position: [-4, 0, 0] }] }, /constrained-rrt/],
])("prioritized refuses what it cannot heed: %#", (more, message) => {
  expect(() => plan({ ...discs(CROSSING, SQUARE).problem, ...more }, { planner: "prioritized" })).toThrow(message);
});

test("a picture moves each member through its waypoints, at their times", async () => {
  const { problem } = discs(CROSSING, SQUARE);
  const result = plan(problem, { planner: "velocity-tuning" });
  const moves = [...renderSvg(problem, result).matchAll(/<animateTransform[^>]* values="(.*?)" keyTimes="(.*?)"/g)];
  expect(moves).toHaveLength(2);
  const shares = (list) => list.map((value) => (value - list[0]) / (list[result.times.length - 1] - list[0]));
  const close = (list) => [...shares(list).map((share) => expect.closeTo(share, 2)), expect.any(Number)];
  expect(shares(moves[0][1].split(";").map(Number.parseFloat))).toEqual(close(result.waypoints.map(([x]) => x)));
  expect(shares(moves[0][2].split(";").map(Number))).toEqual(close(result.times));

  const arms = await example("six-arms");
  expect(renderSvg(arms, plan(arms, BUDGET)).match(/<animate attributeName="d"/g)).toHaveLength(12);
});

const FILE = `robot:
  type: team
  maxSpeed: 2
  members: [{ name: a, robot: &disc { type: disc, radius: 0.4 } }, { name: b, robot: *disc }]
world: { bounds: { min: [-5, -5], max: [5, 5] } }
start: { a: [-4, 0], b: [0, -4] }
goal: { a: [4, 0], b: [0, 4] }
`;
const folder = folderWith({ "p.yaml": FILE, "fast.yaml": FILE.replace("maxSpeed: 2", "maxSpeed: 4") });
const cfree = (words) => node([MAIN, ...words.split(" ")], folder);

test.concurrent.each(["json", "csv"])("the command checks the times in its own %s", async (format) => {
  await cfree(`plan fast.yaml --planner prioritized --out out.${format}`);
  expect(await cfree(`check fast.yaml out.${format}`)).toMatchObject({ status: 0, stderr: "" });
  expect(await cfree(`check p.yaml out.${format}`)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/speed limit/),
  });
});
