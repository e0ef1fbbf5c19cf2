import type { Problem } from "../api/problem.ts";
import type { TaskProblem } from "../api/tasks/any-task.ts";

/** What a command should say about a problem before it plans: warnings, and the contacts that were exempted unasked. */
export function remarksOn(problem: Problem | TaskProblem): string[] {
  const { robot, warnings = [] } = problem as Partial<Problem>;
  const remarks = warnings.map((warning) => `warning: ${warning}`);
  if (!robot) return remarks;
  for (const reason of ["adjacent", "always touching"]) {
    const pairs = robot.exemptions.filter((pair) => pair.reason === reason).map(({ links }) => links.join("/"));
    if (
      pairs.length > 0 &&
      (robot.type === "urdf" || robot.compiled.model.members?.some(({ type }) => type === "urdf"))
    )
      remarks.push(`note: ${robot.name} has no SRDF; exempted as ${reason}: ${pairs.join(", ")}`);
  }
  if (robot.engine === "plain" && robot.type !== "car" && robot.type !== "vehicle")
    remarks.push("note: WebAssembly SIMD is not available, so planning is slower");
  return remarks;
}
