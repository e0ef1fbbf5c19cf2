import { expect, test } from "vitest";
import { SweptGap } from "../../src/geometry/swept-gap.ts";
import { toTransform } from "../../src/math/pose.ts";
import { radiusOf } from "../support/oracle-bounds.ts";
import type { Place } from "../support/oracle-description.ts";
import { formDistance } from "../support/oracle-distance.ts";
import { HOME, minus, outer, plus, product, times, turnAbout } from "../support/oracle-math.ts";
import { forSeeds } from "../support/random-robots-dice.ts";
import { randomForm } from "../support/random-robots-forms.ts";
import { BOUNDED, skinOf, solidOf } from "./support.ts";

test("a tumbling, accelerating body keeps its distance for all the time that was proven", async () => {
  let shortened = 0;
  await forSeeds(250, (dice) => {
    const fixed = skinOf(randomForm(dice, dice.pick([...BOUNDED, "half-space"]), 1));
    const moving = skinOf(randomForm(dice, dice.pick(BOUNDED), 0.5));
    const start = dice.place(0.7);
    const [axis, rate, velocity] = [dice.axis(), dice.magnitude(0.01, 5), dice.point(dice.pick([0, 2]))];
    const pull = dice.pick([0, 0.5, 5]);
    const placeAt = (t: number): Place => ({
      position: plus(times(start.position, 1 - (pull * t * t) / 2), times(velocity, t)),
      orientation: product(turnAbout(axis, rate * t), start.orientation),
    });

    const gap = new SweptGap();
    const spin = times(axis, rate);
    gap.pose.splice(0, 12, ...toTransform(start));
    gap.twist.set([...spin, ...minus(velocity, outer(spin, start.position))]);
    gap.bend = rate * rate * radiusOf(moving) + pull * Math.hypot(...start.position);
    gap.keep = dice.pick([1e-6, 0.05]);
    gap.touching = gap.keep + 1e-6;
    gap.before = 1;
    gap.after = 1;
    const clear = gap.prove(solidOf(fixed).hull, solidOf(moving).hull);
    expect(clear).toBe(formDistance(fixed, HOME, moving, start, 0.1) > gap.touching);
    if (!clear) return;
    expect(Math.min(gap.before, gap.after)).toBeGreaterThan(0);
    for (const t of [-gap.before, -gap.before / 2, gap.after / 2, gap.after]) {
      expect(formDistance(fixed, HOME, moving, placeAt(t), gap.keep)).toBeGreaterThan(gap.keep - 1e-9);
    }
    if (gap.after < 1) shortened++;
  });
  expect(shortened).toBeGreaterThan(80);
});
