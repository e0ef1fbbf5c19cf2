import { expect, test } from "vitest";
import { createRobot, createWorld, plan } from "../../src/node/index.ts";

const world = createWorld([], { bounds: { min: [0, 0], max: [4, 4] } });
const DISC = { robot: createRobot({ type: "disc", radius: 0.3 }), world, start: [1, 1], goal: [3, 3] };
const OWN = { space: [{ lower: 0, upper: 1 }], isFree: () => true, localPlanner: () => [], start: [0], goal: [1] };
const PLANNERS = ["navmesh", "voronoi", "coverage", "straight", "space-time-rrt", "astar"];

test.each([...PLANNERS.map((planner) => [planner, DISC]), ["rrt-connect", OWN]])(
  "%s says so where it does not smooth",
  (planner, problem) => {
    const notesOf = (smooth) => String(plan(problem, { planner, smooth }).notes);
    expect(notesOf(true)).toMatch(/not smooth/);
    expect(notesOf(false)).not.toMatch(/smooth/);
  },
);
