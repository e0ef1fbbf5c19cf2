// What the user does in the plane, as edits of the problem.
import type { FleetProblem, Obstacle, Problem } from "cfree";
import type { PlaneScene } from "cfree/draw";
import type { Edits } from "../core/edits.ts";
import type { Session } from "../core/session.ts";
import type { Point } from "./geometry.ts";
import type { Grip } from "./grips.ts";
import type { State } from "./kinematics.ts";

type Configuration = Problem["start"];

export function withEnd(problem: Problem, scene: PlaneScene, { end, index, member }: Grip, state: State): Edits {
  if ("task" in problem) {
    const { agents } = problem as unknown as FleetProblem;
    return { agents: agents.with(member, { ...agents[member], [end]: state.slice(2 * member, 2 * member + 2) }) };
  }
  const values = inOwnUnits(scene, state).map((value, i) =>
    end === "goal" && scene.goals[index][i] === null ? null : value,
  );
  const rewritten = (given: unknown): Configuration => {
    if (Array.isArray(given) || problem.robot.type === "team") return values.filter((value) => value !== null);
    // Values by name may also hold joints that are not planned.
    const named = scene.robot.axes.flatMap(({ name }, i) => (values[i] === null ? [] : [[name, values[i]]]));
    return { ...(typeof given === "object" && given), ...Object.fromEntries(named) };
  };
  if (end === "start") return { start: rewritten(problem.start) };
  const { goal } = problem;
  if (!Array.isArray(goal) || typeof goal[0] === "number") return { goal: rewritten(goal) };
  const states = goal.flatMap((one, place) => (isOfTargets(one) ? [] : place));
  return { goal: goal.with(states[index], rewritten(goal[states[index]])) };
}

/** Targets are counted in the order in which the goal lists their positions. */
export function withTargetMoved({ goal }: Problem, index: number, [dx, dy]: Point): Edits {
  let count = 0;
  const moved = (key: string, value: number[]): unknown =>
    key === "position" && count++ === index ? value.with(0, tidy(value[0] + dx)).with(1, tidy(value[1] + dy)) : value;
  return { goal: JSON.parse(JSON.stringify(goal, moved)) };
}

/** `index` is its place in the edited world. With no `obstacle` in its stead, it is taken away. */
export function withObstacle({ loaded, edits }: Session, index: number, obstacle?: Obstacle): Edits {
  const { poses, added = [] } = edits;
  const kept = [...(loaded.world?.obstacles.keys() ?? [])].filter((place) => poses?.[place] !== null);
  if (index >= kept.length) return { added: added.toSpliced(index - kept.length, 1, ...(obstacle ? [obstacle] : [])) };
  const pose = obstacle ? { position: obstacle.position, orientation: obstacle.orientation } : null;
  return { poses: { ...poses, [kept[index]]: pose } };
}

/** Without the noise of rounding, so that a saved file reads well. */
export function tidy(value: number): number {
  return Number(value.toFixed(9));
}

function inOwnUnits({ degrees }: PlaneScene, state: State): number[] {
  return state.map((value, i) => tidy(degrees && i < 2 ? degrees.origin[i] + value * degrees.perMetre[i] : value));
}

function isOfTargets(goal: unknown): boolean {
  return typeof goal === "object" && goal !== null && ("link" in goal || "all" in goal);
}
