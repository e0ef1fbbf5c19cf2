import { expect, test } from "vitest";
import { loadProblem, plan } from "../../../../src/node/index.ts";
import { joint, thing } from "../../../collision/support.ts";
import { ROOT } from "../../../support/command.ts";
import { Oracle } from "../../../support/oracle.ts";
import { boxMesh, joined } from "../../../support/random-robots-forms.ts";
import { robotOf, setupOf } from "../../../support/random-robots-load.ts";

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

function solvedWithin(problem, maxIterations, guided) {
  const results = SEEDS.map((seed) => plan(problem, { seed, maxIterations, plannerOptions: { guided } }));
  return results.filter(({ status }) => status === "solved").length;
}

test("the guide leads an arm out of a shelf in iterations too few for the plain planner", async () => {
  const problem = await loadProblem(`${ROOT}/examples/shelf.yaml`);
  expect(solvedWithin(problem, 10, true)).toBeGreaterThanOrEqual(10);
  expect(solvedWithin(problem, 10, false)).toBeLessThanOrEqual(2);
});

test("a hollow link slides off the post that it stands round, though its convex hull holds the post", async () => {
  const fork = joined(boxMesh([0.4, 0.04, 0.1], [0, 0.1, 0]), boxMesh([0.4, 0.04, 0.1], [0, -0.1, 0]));
  const slide = (name, parent, axis) => ({ ...joint(name, "prismatic", parent), axis, limits: [-1, 1] });
  const links = [
    { name: "base", shapes: [] },
    { name: "carriage", joint: slide("x", "base", [1, 0, 0]), shapes: [] },
    { name: "fork", joint: slide("y", "carriage", [0, 1, 0]), shapes: [{ form: fork }] },
  ];
  const obstacles = [thing("post", { type: "cylinder", radius: 0.075, length: 1 })];
  const setup = { robot: { links, allowed: [] }, group: ["x", "y"], obstacles };
  const problem = { ...setupOf(await robotOf(setup.robot, "simd"), setup), start: [0, 0], goal: [0, 0.8] };
  for (const seed of SEEDS) {
    const { status, waypoints, length } = plan(problem, { seed, maxIterations: 3000 });
    expect(status).toBe("solved");
    expect(new Oracle(setup).replay(waypoints, 60)).toBeUndefined();
    // Out along the prongs by 0.275, across by 0.2, and back to the goal by 0.66.
    expect(length).toBeLessThan(1.6);
  }
});
