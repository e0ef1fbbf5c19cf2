import { expect, test } from "vitest";
import { Embodiment } from "../../src/collision/embodiment.ts";
import { createChecker, createWorld, halfSpace } from "../../src/node/index.ts";
import { mix } from "../support/oracle-math.ts";
import { randomRobot, randomState } from "../support/random-robots.ts";
import { forSeeds } from "../support/random-robots-dice.ts";
import { robotOf } from "../support/random-robots-load.ts";
import { Tally } from "./support.ts";

test("the slopes of an obstruction are those of the clearance, by finite differences", async () => {
  const tally = new Tally();
  await forSeeds(40, async (dice) => {
    const setup = randomRobot(dice, { scale: 1 });
    const last = setup.robot.links.length - 1;
    const shapes = [{ form: { type: "sphere", radius: 0.1 }, xyz: dice.point(0.5) }];
    const links = setup.robot.links.map((link, i) => ({ ...link, shapes: i === last ? shapes : [] }));
    const robot = await robotOf({ links, allowed: [] }, dice.pick(["simd", "plain"]));
    const floorAt = (z) => createWorld([halfSpace({ position: [0, 0, z] })]);
    const { group, hold } = setup;
    const height = createChecker({ robot, group, hold, world: floorAt(-100) }).clearance;
    const from = randomState(dice, setup);
    const to = mix(from, randomState(dice, setup), 0.1);
    if (!(height(from) > height(to) + 0.01)) return;

    const rigged = robot.compiled.rigged(group, new Map(Object.entries(hold ?? {})));
    const body = new Embodiment(
      robot.compiled.checker(rigged, floorAt((height(from) + height(to)) / 2 - 100), undefined),
    );
    const obstruction = body.obstruction();
    expect(body.looksClear(Float64Array.from(from), Float64Array.from(to))).toBe(false);
    expect(obstruction.find(body.framesAt(Float64Array.from(from)))).toBe(true);
    const there = mix(from, to, obstruction.at);
    expect(obstruction.depth).toBeCloseTo((height(from) + height(to)) / 2 - height(there), 3);
    for (const [i, slope] of obstruction.slopes.entries()) {
      const [above, below] = [1e-6, -1e-6].map((step) => height(there.with(i, there[i] + step)));
      expect(slope).toBeCloseTo((above - below) / 2e-6, 3);
    }
    tally.add("blocked");
  });
  tally.expectAtLeast({ blocked: 8 });
});
