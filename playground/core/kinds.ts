import { createFigure, type PlannerInfo, type Problem, planners, type TaskProblem } from "cfree";

/** Whether the robot never leaves the plane z = 0. */
export function isFlat(problem: Problem): boolean {
  const { robot, world } = problem;
  if (robot.type === "team" && !world?.bounds) return hasFlatLinks(problem);
  if (robot.type === "point" || robot.type === "team") return world?.bounds?.min.length === 2;
  return ["disc", "rigid2d", "car", "vehicle", "chain"].includes(robot.type);
}

/** The planners of the table that take this problem. */
export function plannersFor(problem: Problem | TaskProblem): PlannerInfo[] {
  const [kind, constraints = []] = "task" in problem ? [problem.task] : [problem.robot.type, problem.constraints];
  return planners.filter(
    ({ problems, keepsConstraints }) => problems.includes(kind) && (keepsConstraints || constraints.length === 0),
  );
}

/** Of a team of arms: chains are rods and polygons, which lie at z = 0. */
function hasFlatLinks(problem: Problem): boolean {
  return createFigure(problem).links.every(({ shapes }) =>
    shapes.every(({ shape, position }) => position[2] === 0 && (shape.type === "capsule" || "rings" in shape)),
  );
}
