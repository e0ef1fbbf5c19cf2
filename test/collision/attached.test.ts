import { describe, expect, test } from "vitest";
import * as cfree from "../../src/node/index.ts";
import { renderSvg } from "../../src/render/render-svg.ts";
import { Oracle } from "../support/oracle.ts";
import type { LinkDescription } from "../support/oracle-description.ts";
import { chain, placeOf, times } from "../support/oracle-math.ts";
import { inRandomWorld, randomRobot, randomState } from "../support/random-robots.ts";
import { forSeeds } from "../support/random-robots-dice.ts";
import { randomForm } from "../support/random-robots-forms.ts";
import { checkersOf, obstacleOf, robotsOf } from "../support/random-robots-load.ts";
import { expectMotion, freeState, joint, Tally } from "./support.ts";

const { box, circle, createChecker, createRobot, createWorld, pickUp, putDown, sphere } = cfree;

test("a robot that holds objects collides as the oracle's does with those objects for links", async () => {
  const tally = new Tally();
  await forSeeds(16, async (dice) => {
    const bare = randomRobot(dice, { girth: 0.3 });
    const { scale } = bare;
    let robots = await robotsOf(bare.robot);
    const links: LinkDescription[] = [...bare.robot.links];
    const allowed = [...(bare.robot.allowed ?? [])];
    for (const name of ["dropped", "a", "b", "c"]) {
      const parent = dice.pick(links).name;
      const touches = [parent, dice.pick(links).name];
      const origin = () => ({
        xyz: times(dice.axis(), dice.between(0, scale)),
        rpy: [dice.between(-3, 3), dice.between(-1, 1), 0] as const,
      });
      const weld = { ...joint(`${name}_weld`, "fixed", parent), ...origin() };
      // An object's own frame is that of its first part.
      const shapes = Array.from({ length: dice.whole(1, 2) }, (_, part) => ({
        form: randomForm(dice, dice.pick(["box", "sphere", "cylinder", "capsule", "mesh"]), 0.4 * scale),
        ...(part > 0 && origin()),
      }));
      const parts = shapes.map((shape) =>
        obstacleOf({ name, form: shape.form, ...chain(placeOf(weld), placeOf(shape)) }),
      );
      robots = robots.map((robot) => robot.attach(parent, parts, { touches }));
      if (name === "dropped") continue;
      links.push({ name, joint: weld, shapes });
      allowed.push(...touches.map((other) => [name, other] as const));
    }
    robots = robots.map((robot) => robot.detach("dropped"));

    const setup = inRandomWorld(dice, { ...bare, robot: { links, allowed } });
    const oracle = new Oracle(setup);
    const checkers = await checkersOf(setup, robots);
    for (let round = 0; round < 25; round++) {
      const state = randomState(dice, setup);
      const gap = oracle.gap(state, scale);
      if (gap > 0 && gap < 1e-3 * scale) continue;
      for (const checker of checkers) expect(checker.isFree(state), `${checker.engine} at ${state}`).toBe(gap > 0);
      tally.add(gap > 0 ? "free" : checkers[1].contact(state)?.some((name) => name.length === 1) ? "object" : "link");
    }
    for (let round = 0; round < 4; round++) {
      const [from, to] = [freeState(dice, setup, oracle), freeState(dice, setup, oracle)];
      if (!from || !to) continue;
      const free = checkers[0].isMotionFree(from, to);
      expectMotion(checkers, from, to, free);
      if (free) expect(oracle.replay([from, to], 60)).toBeUndefined();
      else expect(oracle.approach(from, to, 1e-3 * scale)).toBeDefined();
      tally.add(free ? "passes" : "blocked");
    }
  });
  tally.expectAtLeast({ free: 30, object: 20, passes: 4, blocked: 4 });
});

const heron = await cfree.loadRobot("examples/heron/heron.urdf", { srdf: "examples/heron/heron.srdf" });
const shelf = await cfree.loadProblem("examples/shelf.yaml");
const FINGERS = ["left_finger", "right_finger"];

describe("picking up and putting down", () => {
  const base = { position: [0.01, -0.005, 0], orientation: [0, 0, 0.01, 1] };
  const before = { ...shelf, base };
  const can = (world: cfree.World) => world.obstacles.find(({ name }) => name === "can");
  const holding = pickUp(before, "can", { link: "palm", at: shelf.goal, touches: FINGERS });

  test("move the object between world and robot, and change neither of the old ones", () => {
    expect(can(holding.world)).toBeUndefined();
    expect(holding.robot.attached).toEqual([{ name: "can", link: "palm", touches: FINGERS }]);
    expect([before.robot.attached, can(before.world)?.name]).toEqual([[], "can"]);
    const back = putDown(holding, "can", { at: shelf.goal });
    expect(back.robot.links).toEqual(heron.links);
    expect(back.robot.exemptions).toEqual(heron.exemptions);
    expect(can(back.world)?.position).toEqual([0.68, 0.2, 0.63].map((value) => expect.closeTo(value, 12)));
  });

  test("carry it as the arm turns", () => {
    const turned = pickUp(shelf, "can", { link: "palm", at: shelf.goal });
    const { world } = putDown(turned, "can", { at: shelf.goal.with(0, shelf.goal[0] + Math.PI / 2) });
    expect(can(world)?.position).toEqual([-0.2, 0.68, 0.63].map((value) => expect.closeTo(value, 12)));
  });

  test("leave it touching what it stood on, unless the world allows that", () => {
    expect(createChecker(holding).explain(shelf.goal)).toBe("can touches middle_board");
    const world = createWorld(holding.world.obstacles, { allowed: [["can", "middle_board"]] });
    expect(createChecker({ ...holding, world }).isFree(shelf.goal)).toBe(true);
  });

  test("work in the plane, and in a team", () => {
    const arm = createRobot({ type: "chain", links: [{ name: "rod", length: 1 }] });
    const world = createWorld([circle({ name: "puck", radius: 0.1, position: [1.5, 0] })]);
    const held = pickUp({ robot: arm, world }, "puck", { link: "rod", at: [0] });
    const [puck] = putDown(held, "puck", { at: [Math.PI / 2] }).world.obstacles;
    expect(puck).toMatchObject({ planar: true, position: [expect.closeTo(0, 12), expect.closeTo(1.5, 12), 0] });

    const members = [0, 3].map((x, i) => ({ name: `r${i}`, robot: held.robot, base: { position: [x, 0, 0] } }));
    const team = createRobot({ type: "team", members });
    const facing = [0, Math.PI];
    expect(createChecker({ robot: team }).contact(facing)?.toSorted()).toEqual(["r0/puck", "r1/puck"]);
    expect(createChecker({ robot: team.detach("r0/puck") }).isFree(facing)).toBe(true);
  });
});

const ball = (name: string, z = 0.1) => sphere({ name, radius: 0.01, position: [0, 0, z] });

test("a roadmap serves only the robot that holds the same things in the same way", async () => {
  const hold = (z: number, touches: string[] = []) => heron.attach("palm", ball("pearl", z), { touches });
  const setup = { group: "arm", hold: "open" };
  const roadmap = await cfree.buildRoadmap({ ...setup, robot: hold(0.1) }, { nodes: 10 });
  const query = (robot: cfree.Robot) => () =>
    cfree.plan(
      { ...setup, robot, start: shelf.start, goal: shelf.goal },
      { planner: "prm", plannerOptions: { roadmap } },
    );
  expect(query(hold(0.1).attach("wrist", ball("other")).detach("other"))().status).toBe("solved");
  for (const robot of [heron, hold(0.11), hold(0.1, FINGERS)]) expect(query(robot)).toThrow(/roadmap/);
});

test("a picture shows the object by name", () => {
  const problem = { ...shelf, robot: heron.attach("palm", ball("<pearl>")) };
  expect(renderSvg(problem, cfree.plan(problem))).toMatch(/class="attached">\s*<title>&#60;pearl&#62;/);
});

test.each<[string, () => unknown]>([
  ['Did you mean "palm"?', () => heron.attach("plam", ball("a"))],
  ['Did you mean "wrist"?', () => heron.attach("palm", ball("a"), { touches: ["wirst"] })],
  ["needs a name", () => heron.attach("palm", box({ size: [1, 1, 1] }))],
  ["needs a name", () => heron.attach("palm", [ball("a"), ball("b")])],
  ["already has", () => heron.attach("palm", ball("wrist"))],
  ["cannot be attached", () => heron.attach("palm", cfree.halfSpace({ name: "a" }))],
  ["is planar", () => heron.attach("palm", circle({ name: "a", radius: 1 }))],
  ["only a robot with joints", () => createRobot({ type: "sphere", radius: 1 }).attach("robot", ball("a"))],
  ['unknown attached object "palm"', () => heron.detach("palm")],
  ["detach that first", () => heron.attach("palm", ball("a")).attach("a", ball("b")).detach("a")],
])("refusal %#: %s", (message, attempt) => expect(attempt).toThrow(message));
