import type { PlaneResult, PlaneScene } from "cfree/draw";
import type { Box, Line } from "./geometry.ts";
import type { State } from "./kinematics.ts";
import type { Palette } from "./palette.ts";

/** What stays the same while a motion plays. */
export interface Picture {
  readonly scene: PlaneScene;
  readonly found: PlaneResult | undefined;
  /** The share on show of what the planner built in one go: its cells, arcs or field, or else its graph. */
  readonly uncovered: number;
  readonly palette: Palette;
}

/** What changes from frame to frame. */
export interface Instant {
  /** Seconds. */
  time: number;
  /** Of the robot on its way. */
  state?: State;
  /** A state that the pointer picks out, in either pane of a two-joint arm. */
  probe?: State;
  /** The obstacle under the pointer. */
  pointed?: number;
  /** The corners of a polygon that is being drawn, and then the pointer. */
  draft?: Line;
}

/** The start and then the goals, as whole states. What a goal leaves free is as the robot arrives, or as it set out. */
export function endsOf({ scene, found }: Pick<Picture, "scene" | "found">): { start?: State; goals: State[] } {
  const usual = found?.path.at(-1) ?? scene.start ?? [];
  return { start: scene.start, goals: scene.goals.map((goal) => goal.map((value, i) => value ?? usual[i])) };
}

export function ringOf({ min, max }: Box): Line {
  return [min, [max[0], min[1]], max, [min[0], max[1]], min];
}

/** The first of some things, up to a share of them. */
export function firstShare<Thing>(things: readonly Thing[], share: number): readonly Thing[] {
  return share < 1 ? things.slice(0, Math.ceil(share * things.length)) : things;
}
