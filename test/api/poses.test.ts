import { expect, test } from "vitest";
import { box, createChecker, createRobot, createWorld, inverseKinematics, mesh } from "../../src/node/index.ts";

const near = (values) => values.map((value) => expect.closeTo(value, 12));
const QUARTER = Math.PI / 2;
const ARM = createRobot({ type: "chain", links: [{ length: 1 }, { length: 1 }] });

test("rpy turns about the fixed x, y and z axes, in that order", () => {
  // A quarter turn about x and then one about z take x to y, y to z and z to x: a third of a turn about the diagonal.
  const rpy = [QUARTER, 0, QUARTER];
  const world = createWorld([box({ name: "crate", size: [1, 1, 1], position: [1, 2, 3] })]);
  expect(box({ size: [1, 1, 1], rpy }).orientation).toEqual(near([0.5, 0.5, 0.5, 0.5]));
  expect(world.move("crate", { rpy }).obstacles).toMatchObject([
    { position: [1, 2, 3], orientation: near([0.5, 0.5, 0.5, 0.5]) },
  ]);
});

test("a base and a target take rpy", () => {
  const world = createWorld([box({ size: [0.2, 0.2, 1], position: [0, 1.5, 0] })]);
  const isFree = (base) => createChecker({ robot: ARM, world, base }).isFree([0, 0]);
  expect([isFree({}), isFree({ rpy: [0, 0, QUARTER] })]).toEqual([true, false]);

  const { solutions } = inverseKinematics({ robot: ARM, goal: { link: "link2", rpy: [0, 0, 1] } });
  expect(Math.cos(solutions[0].values[0] + solutions[0].values[1] - 1)).toBeCloseTo(1, 4);
});

test("two ways to turn one thing are refused, as is a flag that is no boolean", () => {
  const both = { rpy: [0, 0, 1], orientation: [0, 0, 0, 1] };
  expect(() => box({ size: [1, 1, 1], ...both })).toThrow("either orientation or rpy");
  expect(() => inverseKinematics({ robot: ARM, goal: { link: "link2", ...both } })).toThrow(
    "either orientation or rpy",
  );
  const triangle = { vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] };
  expect(() => mesh({ ...triangle, hollow: "yes" })).toThrow("hollow must be true or false");
});
