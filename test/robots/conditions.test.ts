import { expect, test } from "vitest";
import { stageSetup } from "../../src/api/staging/stages.ts";
import { createChecker, createWorld, inverseKinematics } from "../../src/node/index.ts";
import { Oracle } from "../support/oracle.ts";
import { carried, chain, HOME, inverse, mix, turned } from "../support/oracle-math.ts";
import { missesOf } from "../support/oracle-targets.ts";
import { randomRobot, randomState } from "../support/random-robots.ts";
import { forSeeds } from "../support/random-robots-dice.ts";
import { robotOf, setupOf } from "../support/random-robots-load.ts";

/** Each makes a target that a link meets when it is seen at `place`. */
const KINDS = {
  point: (place, _, point) => ({ point, position: carried(place, point) }),
  box: (place, _, point) => ({ point, position: carried(place, point), tolerance: [1e-3, 2e-3, 3e-3] }),
  plane: (place, dice, point) => ({ point, position: carried(place, point), normal: dice.direction() }),
  line: (place, dice, point) => ({ point, position: carried(place, point), along: dice.direction() }),
  direction(place, dice) {
    const axis = dice.direction();
    return { axis, direction: turned(place.orientation, axis) };
  },
  orientation: ({ orientation }) => ({ orientation }),
  euler: ({ orientation }) => ({ orientation, angleTolerance: [0.1, 0.2, 0.3] }),
  vector: ({ orientation }) => ({ orientation, angleTolerance: [0.1, 0.2, 0.3], angles: "rotation-vector" }),
  pose: (place) => place,
};

/** Random trees with slides, gears and held joints, and with no shapes. */
const specimens = [];
await forSeeds(30, async (dice) => {
  const shaped = randomRobot(dice, { scale: dice.magnitude(0.1, 10), girth: 0.1 });
  const description = { ...shaped, robot: { links: shaped.robot.links.map((link) => ({ ...link, shapes: [] })) } };
  const oracle = new Oracle(description);
  specimens.push({ description, oracle, setup: setupOf(await robotOf(description.robot, "plain"), description) });
});

function draw(dice, kind) {
  const { description, oracle, setup } = dice.pick(specimens);
  const names = description.robot.links.map(({ name }) => name);
  const link = dice.pick(names.slice(-2));
  const relativeTo = dice.chance(0.5) ? dice.pick(names.filter((name) => name !== link)) : undefined;
  const state = randomState(dice, description);
  const places = oracle.places(state);
  const seen = chain(inverse(relativeTo ? places.get(relativeTo) : HOME), places.get(link));
  const target = { link, relativeTo, ...KINDS[kind](seen, dice, dice.point(description.scale)) };
  const missesAt = (at) => {
    const all = oracle.places(at);
    return missesOf(target, (name) => all.get(name));
  };
  const near = (share) =>
    mix(state, randomState(dice, description), share).map(
      (value, i) => state[i] + Math.max(-1.5, Math.min(1.5, value - state[i])),
    );
  return { setup, target, state, missesAt, near };
}

test.each(Object.keys(KINDS))("%s: the error, its slopes and its bound agree with the oracle", (kind) =>
  forSeeds(60, (dice) => {
    const { setup, target, missesAt, near } = draw(dice, kind);
    const { constraints, maker, rig } = stageSetup({ ...setup, constraints: [target] });
    const { posture } = maker;
    const reach = dice.magnitude(0.03, 1);
    const [from, to] = [near(reach), near(reach)];
    const stray = dice.chance(0.3) ? from.map((value, i) => 0.1 * Math.abs(to[i] - value)) : undefined;
    const span = dice.pick([0.5, 0.1]);
    const dense = Array.from({ length: 21 }, (_, k) =>
      missesAt(
        mix(from, to, 0.5 + span * (k / 10 - 1)).map((value, i) => value + dice.pick([-1, 1]) * (stray?.[i] ?? 0)),
      ),
    );
    const middle = mix(from, to, 0.5);
    posture.move(Float64Array.from(from), Float64Array.from(to), stray && Float64Array.from(stray));
    posture.place(0.5);
    for (const [c, condition] of constraints.conditions.entries()) {
      const miss = condition.measure(posture);
      expect(miss).toBeCloseTo(missesAt(middle)[c], 7);
      expect(condition.worst(posture, span)).toBeGreaterThanOrEqual(
        Math.max(...dense.map((misses) => misses[c])) - 1e-9,
      );
      if (miss < 1e-3) continue;
      const slopes = condition.error.map((_, row) => {
        const slope = new Float64Array(rig.space.degrees);
        condition.slope(posture, row, slope);
        return slope;
      });
      for (const i of middle.keys()) {
        const nudged = (by) => missesAt(middle.with(i, middle[i] + by * posture.units[i]))[c];
        const ofLength = slopes.reduce((sum, slope, row) => sum + (slope[i] * condition.error[row]) / miss, 0);
        expect(ofLength).toBeCloseTo((nudged(1e-7) - nudged(-1e-7)) / 2e-7, 3);
      }
    }
  }),
);

test.each(["point", "plane", "line", "direction", "orientation"])(
  "%s: a motion is proven just when it keeps within the tolerance",
  async (kind) => {
    let bulging = 0;
    await forSeeds(150, (dice) => {
      const { setup, target, missesAt, near } = draw(dice, kind);
      const [from, to] = [near(1), near(1)];
      const misses = Array.from({ length: 61 }, (_, k) => missesAt(mix(from, to, k / 60))[0]);
      const worst = Math.max(...misses);
      if (worst < 1e-3 || (!target.position && worst > 2.9)) return;
      const holds = (tolerance) =>
        createChecker({
          ...setup,
          constraints: [{ ...target, [target.position ? "tolerance" : "angleTolerance"]: tolerance }],
        }).isMotionFree(from, to);
      expect([holds(0.9999 * worst), holds(1.02 * worst)]).toEqual([false, true]);
      if (0.9999 * worst > Math.max(misses[0], misses[60])) bulging++;
    });
    expect(bulging, "motions that break it only between their ends").toBeGreaterThan(0);
  },
);

test.each(Object.keys(KINDS))("%s: inverse kinematics meets what a random state meets", (kind) =>
  forSeeds(40, (dice) => {
    const { setup, target, missesAt } = draw(dice, kind);
    const result = inverseKinematics({ ...setup, goal: target });
    expect(result.reason).toBeUndefined();
    const [{ values }] = result.solutions;
    const tolerances = [target.position && (target.tolerance ?? 1e-3), target.angleTolerance ?? 1e-2]
      .flat()
      .filter(Boolean);
    for (const [i, miss] of missesAt(values).entries()) expect(miss).toBeLessThanOrEqual(tolerances[i]);
    expect(createChecker(setup).explain(values)).toBeUndefined();
  }),
);

test("a floating base carries a link to any pose", () =>
  forSeeds(20, (dice) => {
    const { description, setup } = dice.pick(specimens);
    const far = 100 * description.scale;
    const world = createWorld([], { bounds: { min: [-far, -far, -far], max: [far, far, far] } });
    const goal = { link: description.robot.links.at(-1).name, ...dice.place(far / 2) };
    const [{ values }] = inverseKinematics(
      { ...setup, base: undefined, world, mobile: "floating", goal },
      { tries: 5 },
    ).solutions;
    const base = { position: values.slice(0, 3), orientation: values.slice(3, 7) };
    const places = new Oracle({ ...description, base }).places(values.slice(7));
    for (const miss of missesOf(goal, (link) => places.get(link))) expect(miss).toBeLessThan(1e-5);
  }));
