// The parts of a goal of targets that can be dragged.
import type { LinkTarget, Pose, Problem } from "cfree";

type Goal = Problem["goal"];

/** The targets of a goal that is made of them. Of several goals, those of the first. */
export function targetsOf(goal: Goal): readonly LinkTarget[] {
  const first = (Array.isArray(goal) ? goal[0] : goal) as (LinkTarget & { all?: LinkTarget[] }) | undefined;
  const all = Array.isArray(first?.all) ? first.all : [first];
  const isTarget = (one?: LinkTarget): one is LinkTarget =>
    typeof one?.link === "string" || Array.isArray(one?.position);
  return all.every(isTarget) ? all : [];
}

/** Nothing for a target that has no fixed place in the world. */
export function poseOfTarget({ position, orientation, relativeTo }: LinkTarget): Pose | undefined {
  if (relativeTo !== undefined || typeof position !== "object") return undefined;
  const [x, y, z, w] = typeof orientation === "object" ? Array.from(orientation) : [0, 0, 0, 1];
  return { position: [position[0], position[1], position[2] ?? 0], orientation: [x, y, z, w] };
}

/** The goal with one of its targets moved, and turned if it has an orientation of its own. */
export function withTargetAt(goal: Goal, index: number, { position, orientation }: Pose): Goal {
  const targets = targetsOf(goal);
  const turns = typeof targets[index].orientation === "object";
  const all = targets.with(index, { ...targets[index], position, ...(turns && { orientation }) });
  const first = all.length === 1 ? all[0] : { all };
  return Array.isArray(goal) ? goal.with(0, first) : first;
}
