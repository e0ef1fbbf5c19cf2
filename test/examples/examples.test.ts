import { join } from "node:path";
import { expect, test } from "vitest";
import { checkPath, createChecker, loadProblem, plan } from "../../src/node/index.ts";
import { ROOT } from "../support/command.ts";

/** A budget that does not depend on the machine. */
const ITERATIONS = 40_000;

const load = (name) => loadProblem(join(ROOT, "examples", `${name}.yaml`));

test.each(["two-link-arm", "bug-trap", "floor-plan", "sofa", "hole-in-wall", "ten-joint-arm"])(
  "%s needs a search, and the default planner solves it",
  async (name) => {
    const problem = await load(name);
    expect(problem.warnings).toEqual([]);
    expect(createChecker(problem).isMotionFree(problem.start, problem.goal)).toBe(false);
    for (const seed of [1, 2]) {
      const result = plan(problem, { seed, maxIterations: ITERATIONS, timeout: 50 });
      expect(result, `seed ${seed}`).toMatchObject({ status: "solved", certified: true });
      expect(checkPath(problem, result)).toMatchObject({ valid: true });
    }
  },
);

test("the first three links of the ten-joint arm extend to one and a half times their length", async () => {
  const { robot } = await load("ten-joint-arm");
  const slides = robot.joints.filter(({ type }) => type === "prismatic");
  expect([robot.joints.length, slides.length]).toEqual([10, 3]);
  const reach = (end) => robot.linkPose("turn4", Object.fromEntries(slides.map((joint) => [joint.name, joint[end]])));
  expect(reach("upper").position[0] / reach("lower").position[0]).toBeCloseTo(1.5, 12);
});
