import { expect, test } from "vitest";
import { Random } from "../../../src/math/random.ts";
import { foldingProbabilities } from "../../../src/node/index.ts";
import { foldedShare, PROBES, TWO_WELLS } from "../../support/two-wells.js";
import { butane, oracleOf } from "./support.ts";

test("on two wells, the probabilities agree with direct Monte Carlo", () => {
  const random = new Random(1);
  const { probabilities } = foldingProbabilities(TWO_WELLS, { at: PROBES, nodes: 6000 });
  const direct = PROBES.map((probe) => foldedShare(probe, 1000, () => random.next()));
  // The walks alone have a standard error of up to 0.016.
  for (const [i, share] of direct.entries())
    expect(Math.abs(probabilities[i] - share), `at ${PROBES[i]}`).toBeLessThan(0.06);
  expect(Math.max(...direct) - Math.min(...direct)).toBeGreaterThan(0.7);
});

test("along one torsion, they are shares of the integral of exp(E / kT), both ways round", () => {
  const molecule = butane(0.5);
  const oracle = oracleOf({ molecule });
  const integral = (from, to) => {
    const angles = Array.from({ length: 200 }, (_, i) => from + ((to - from) * (i + 0.5)) / 200);
    return (to - from) * angles.reduce((sum, angle) => sum + Math.exp(oracle.energyAt([angle]) / (0.0019872 * 400)), 0);
  };
  const { probabilities } = foldingProbabilities(
    { molecule, isUnfolded: ([angle]) => angle > -1.5 && angle < -1, isFolded: ([angle]) => angle > 1 && angle < 2 },
    { at: [[-0.3], [0.5], [-3]], nodes: 4000, neighbours: 30, temperature: 400 },
  );
  const expected = [
    integral(-1, -0.3) / integral(-1, 1),
    integral(-1, 0.5) / integral(-1, 1),
    integral(-3, -1.5) / integral(2 - 2 * Math.PI, -1.5),
  ];
  for (const [i, share] of expected.entries()) expect(Math.abs(probabilities[i] - share)).toBeLessThan(0.04);
});

test.each([
  [{ isFolded: () => false }, /no sample is folded/],
  [{ isFolded: () => true }, /both folded and unfolded/],
  [{ energy: () => Number.NaN }, /the energy/],
  [{ energy: undefined }, /energy must be a function/],
  [{ molecule: butane() }, /not both/],
])("bad landscape %# is refused", (changes, message) => {
  expect(() => foldingProbabilities({ ...TWO_WELLS, ...changes }, { nodes: 100 })).toThrow(message);
});
