import { InputError } from "../../errors/input-error.ts";
import { areaOf, encloses } from "../../geometry/plane/parts.ts";
import type { Rings, Vec2 } from "../../geometry/polygon.ts";
import { brief } from "../../math/scalar.ts";
import { SEPARATED } from "../../planners/polygon/plane-problem.ts";
import type { Failure } from "../../planning/result.ts";
import { hasTargets } from "../../robots/targets.ts";
import { isRegion } from "../custom/custom-region.ts";
import type { Problem } from "../problem.ts";
import { readEnds } from "../staging/ends.ts";
import { leaveOutFaulty } from "../staging/goal-faults.ts";
import type { ToolSetup } from "./tool-setup.ts";

interface GivenEnds {
  readonly start: Vec2 | undefined;
  readonly goals: readonly Vec2[];
}

interface End {
  readonly point: Vec2;
  readonly index: number;
  /** What the planner is given for it: the same point, or one close by that a free line leads to. */
  readonly entrance: Vec2;
}

/** The part of the free space to cover, and the ends that lie in it. */
export interface CoverageEnds {
  readonly part: Rings;
  readonly start: End | undefined;
  readonly goals: readonly End[];
}

/** Either end may be missing. */
export function readOptionalEnds(problem: Problem): GivenEnds & { readonly names: readonly string[] } {
  if (isRegion(problem.goal) || hasTargets(problem.goal))
    throw new InputError("coverage takes a goal or a list of goals, not a region");
  if (problem.weights !== undefined) throw new InputError("coverage measures plain distance, so it takes no weights");
  const anywhere = [0, 0];
  const ends = readEnds({ ...problem, start: problem.start ?? anywhere, goal: problem.goal ?? anywhere });
  const [start, ...goals] = [ends.start, ...ends.goals].map((state): Vec2 => [state[0], state[1]]);
  return { names: ends.coordinates.names, start: problem.start ? start : undefined, goals: problem.goal ? goals : [] };
}

/** The part is the start's, or else the largest that holds a goal, or else the largest. */
export function placeEnds({ start, goals }: GivenEnds, tool: ToolSetup, notes: string[]): CoverageEnds | Failure {
  const startFault = start && tool.endFault(start);
  if (startFault) return { status: "invalid-start", reason: `start: ${startFault}` };
  const faults = goals.map((goal) => tool.endFault(goal));
  const failure = leaveOutFaulty(faults, notes);
  if (failure) return failure;

  const noRoom = (where: string): Failure => ({
    status: "no-path",
    reason: `the robot has no room ${where} to move with a tool ${brief(tool.width)} wide`,
  });
  if (tool.parts.length === 0) return noRoom("in the region");
  const endAt = (point: Vec2, index: number): End[] => {
    const entrance = tool.entranceOf(point);
    return entrance ? [{ point, index, entrance }] : [];
  };
  const firsts = start ? endAt(start, 0) : [];
  const lasts = goals.flatMap((goal, i) => (faults[i] ? [] : endAt(goal, i)));
  if (start && firsts.length === 0) return noRoom("at the start");
  if (goals.length > 0 && lasts.length === 0) return noRoom("at the goal");

  const holdsOne = (part: Rings, ends: readonly End[]): boolean =>
    ends.length === 0 || ends.some(({ entrance }) => encloses(part, entrance));
  const fitting = tool.parts.filter((part) => holdsOne(part, firsts) && holdsOne(part, lasts));
  const [part] = fitting.sort((one, other) => areaOf(other) - areaOf(one));
  return part ? { part, start: firsts[0], goals: lasts.filter((end) => holdsOne(part, [end])) } : SEPARATED;
}
