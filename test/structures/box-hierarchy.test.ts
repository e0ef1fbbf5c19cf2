import { expect, test } from "vitest";
import { BoxHierarchy } from "../../src/structures/box-hierarchy.ts";
import { forSeeds } from "../support/random-robots-dice.ts";

test("it finds the boxes near a ball as a scan does, also where many lie at one place", () =>
  forSeeds(30, (dice) => {
    const places = Array.from({ length: dice.pick([1, 3, 200]) }, () => dice.point(dice.magnitude(1e-6, 10)));
    const boxes = Array.from({ length: dice.pick([0, 1, 5, 300]) }, () => {
      const [centre, half] = [dice.pick(places), dice.point(0.5).map(Math.abs)];
      return [-1, 1].flatMap((side) => centre.map((value, axis) => value + side * half[axis]));
    });
    const held = [...boxes.keys()].filter(() => dice.chance(0.9));
    const tree = new BoxHierarchy(Float64Array.from(boxes.flat()), [...held]);
    for (let round = 0; round < 20; round++) {
      const [centre, radius] = [dice.point(2), dice.between(0, 2)];
      const gapTo = (box) => Math.hypot(...centre.map((at, axis) => Math.max(0, box[axis] - at, at - box[3 + axis])));
      expect(tree.near(centre, radius).sort((a, b) => a - b)).toEqual(held.filter((i) => gapTo(boxes[i]) <= radius));
    }
  }));
