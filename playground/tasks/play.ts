import type { Solved, TaskStep } from "cfree";
import type { Vector3 } from "three";
import type { Instant } from "../core/motion.ts";
import type { Manner } from "../space/diorama.ts";
import type { Links, Stance } from "../space/puppet.ts";
import type { Setting } from "../space/scenery.ts";

/** A point of a link that draws its way. */
export interface Pen {
  readonly link: number;
  readonly point: Vector3;
}

/** A task as bodies that move. */
export interface Play extends Manner {
  readonly links: Links;
  readonly setting: Setting;
  /** Thin lines that stand still. */
  readonly threads?: readonly (readonly Vector3[])[];
  readonly opening: Stance;
  /** What is asked for, where that can be drawn. */
  readonly aim?: Stance;
  stanceAt(result: Solved, instant: Instant): Stance;
  /** Those that draw during a step, or all along if the result has no steps. */
  pensOf(step: TaskStep | undefined): readonly Pen[];
  /** The limit on a result's energies, and their unit. */
  readonly energy?: { readonly most: number; readonly unit: string };
}

/** The place of the last step that has begun. */
export function stepAt(steps: readonly TaskStep[], { index }: Instant): number {
  return steps.findLastIndex(({ first }) => first <= index);
}

export function wordsFor({ action, object, grasp, placement, parts }: TaskStep): string {
  if (action === "remove") return `Remove ${parts?.join(" and ")}`;
  if (action === "grasp") return `Grasp ${object} by ${grasp}`;
  if (action === "release") return `Release ${object} at ${placement}`;
  return action === "carry" ? `Carry ${object}` : "Move";
}
