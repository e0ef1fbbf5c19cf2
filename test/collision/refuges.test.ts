import { expect, test } from "vitest";
import { createChecker, plan } from "../../src/node/index.ts";
import { Oracle } from "../support/oracle.ts";
import { mix } from "../support/oracle-math.ts";
import { randomState } from "../support/random-robots.ts";
import { forSeeds } from "../support/random-robots-dice.ts";
import { randomForm } from "../support/random-robots-forms.ts";
import { robotOf, robotsOf } from "../support/random-robots-load.ts";
import { bisect, freeState, Tally } from "./support.ts";

/** Two links with two joints between them, in a row or on two branches, that meet in some states. */
function elbow(dice) {
  const joint = (name, parent) => {
    const type = dice.pick(["revolute", "revolute", "continuous", "prismatic"]);
    // A rig takes a continuous joint the short way round, so its values lie within half a turn.
    const half = { prismatic: 0.4, continuous: 1.5, revolute: dice.between(1, 4) }[type];
    const middle = type === "prismatic" ? 0 : dice.between(-4, 4);
    const rpy = [dice.angle(), dice.angle(), 0];
    return { name, type, parent, xyz: dice.point(0.3), rpy, axis: dice.axis(), limits: [middle - half, middle + half] };
  };
  const shapes = () => [{ form: randomForm(dice, dice.pick(["box", "cylinder", "mesh"]), 0.7), xyz: dice.point(0.3) }];
  const branched = dice.chance(0.3);
  const links = [
    { name: "base", shapes: branched ? [] : shapes() },
    { name: "middle", joint: joint("a", "base"), shapes: branched ? shapes() : [] },
    { name: "tip", joint: joint("b", branched ? "base" : "middle"), shapes: shapes() },
  ];
  return { robot: { links, allowed: [] }, group: ["a", "b"], scale: 1 };
}

function buildRefuge(robot, group) {
  const rigged = robot.compiled.rigged(group, new Map());
  const [refuge] = rigged.refuges;
  while (!refuge.runs) refuge.pay();
  return (from, to) => {
    rigged.motion.set(Float64Array.from(from), Float64Array.from(to));
    return refuge.holds(rigged.motion, 0, 1);
  };
}

test("a motion that a refuge holds is free, up to the refuge's very edge", async () => {
  const tally = new Tally();
  await forSeeds(40, async (dice) => {
    const setup = elbow(dice);
    const [quick, plain] = await robotsOf(setup.robot);
    const holds = buildRefuge(quick, setup.group);
    const [checker, judge] = [quick, plain].map((robot) => createChecker({ robot }));
    const oracle = new Oracle(setup);
    for (let round = 0; round < 12; round++) {
      const [from, to] = [freeState(dice, setup, oracle), randomState(dice, setup)];
      if (!from) continue;
      const free = judge.isMotionFree(from, to);
      expect(checker.isMotionFree(from, to)).toBe(free);
      if (!holds(from, from)) continue;
      const edge = mix(from, to, holds(from, to) ? 1 : bisect((share) => holds(from, mix(from, to, share)), 20)[0]);
      expect(judge.isMotionFree(from, edge), `from [${from}] to [${edge}]`).toBe(true);
      expect(oracle.gap(edge, 1e-3)).toBeGreaterThan(0);
      tally.add(free ? "free" : "cut short of a contact");
    }
  });
  tally.expectAtLeast({ free: 40, "cut short of a contact": 8 });
});

test("a plan is the same before and after the refuge is proven", async () => {
  const tally = new Tally();
  await forSeeds(16, async (dice) => {
    const setup = elbow(dice);
    const oracle = new Oracle(setup);
    const [fresh, used] = [await robotOf(setup.robot, "simd"), await robotOf(setup.robot, "simd")];
    buildRefuge(used, setup.group);
    for (let round = 0; round < 8; round++) {
      const [start, goal] = [freeState(dice, setup, oracle), freeState(dice, setup, oracle)];
      if (!start || !goal) continue;
      const [before, after] = [fresh, used].map((robot) => plan({ robot, start, goal }, { maxIterations: 40 }));
      expect(after.waypoints).toEqual(before.waypoints);
      if (before.waypoints?.length > 2) tally.add("detour");
    }
  });
  tally.expectAtLeast({ detour: 5 });
});
