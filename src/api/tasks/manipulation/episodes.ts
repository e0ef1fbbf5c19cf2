import { InputError } from "../../../errors/input-error.ts";
import type { StoredPath } from "../../../formats/stored-path.ts";
import type { Grasp, Placement } from "../../../planners/tasks/manipulation/workcell.ts";
import type { TaskStep } from "../../../planning/result.ts";
import { expectSteps, named } from "../steps.ts";
import type { Cell } from "./cell.ts";

/** A step, and how things stand after it. */
export interface Episode {
  readonly step: TaskStep;
  readonly held: Grasp | undefined;
  readonly resting: readonly Placement[];
  /** Of a grasp or a release. */
  readonly grip?: { readonly placement: Placement; readonly grasp: Grasp };
}

/** Follows the objects through the steps of a result. It tests no geometry, and says so where steps do not fit together. */
export function episodesOf(cell: Cell, path: StoredPath): Episode[] | string {
  const episodes: Episode[] = [];
  let now: Omit<Episode, "step"> = { held: undefined, resting: cell.atFirst };
  let reached = 0;
  for (const [index, step] of expectSteps(path, ["move", "grasp", "carry", "release"]).entries()) {
    const what = `step ${index + 1}`;
    try {
      const next = step.first === reached ? after(cell, now, step) : `first must be ${reached}, where the robot is`;
      if (typeof next === "string") return `${what}: ${next}`;
      now = next;
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${what}: ${error.message}`) : error;
    }
    reached = step.last;
    episodes.push({ step, ...now });
  }
  if (reached < path.waypoints.length - 1) return `no step covers the waypoints after waypoint ${reached + 1}`;
  return now.held ? `the robot still holds ${cell.objects[now.held.object].name} at the end` : episodes;
}

function after(cell: Cell, { held, resting }: Omit<Episode, "step">, step: TaskStep): Omit<Episode, "step"> | string {
  const { action, first, last } = step;
  const inHand = held && cell.objects[held.object];
  if (inHand && (action === "move" || action === "grasp"))
    return `the robot holds ${inHand.name}, so it cannot ${action}`;
  if (action === "move") return { held, resting };
  const object = named(cell.objects, step.object, "object");
  if (action !== "carry" && first !== last) return `the robot must stand still to ${action}`;
  if (action === "grasp") {
    const grasp = named(object.grasps, step.grasp, "grasp");
    const placement = resting.find((one) => one.object === grasp.object) as Placement;
    if (step.placement !== undefined && step.placement !== placement.name)
      return `${object.name} is at "${placement.name}", not "${step.placement}"`;
    return { held: grasp, resting: resting.filter((one) => one !== placement), grip: { placement, grasp } };
  }
  if (!held || object !== inHand) return `the robot does not hold ${object.name}`;
  if (action === "carry") return { held, resting };
  const placement = named(object.placements, step.placement, "placement");
  return { held: undefined, resting: [...resting, placement], grip: { placement, grasp: held } };
}
