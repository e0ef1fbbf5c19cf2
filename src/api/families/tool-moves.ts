import { InputError } from "../../errors/input-error.ts";
import { toPose } from "../../math/pose.ts";
import { compose } from "../../math/transform.ts";
import { constrainedRrt } from "../../planners/sampling/trees/constrained-rrt.ts";
import { straight, type ToolMove, type ToolProblem } from "../../planners/tool/straight.ts";
import type { Errand } from "../../planners/tool/track.ts";
import { type Family, rowsOf, withoutSmoothing } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { GoalRegion } from "../../planning/search.ts";
import { hasConstraints } from "../../robots/targets.ts";
import type { Path, State } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import type { Problem } from "../problem.ts";
import type { Robot } from "../robot.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import { stageProblem } from "../staging/stages.ts";
import { testEnds } from "../staging/tested-ends.ts";
import { type CheckedTarget, type Placing, readTarget } from "../targets/read-target.ts";
import { prepareSampling } from "./sampling.ts";

/** The planners that keep constraints. They come last in the table, so that their word on such a problem stands. */
export const TOOL_MOVES: Family<AnyProblem> = {
  rows: [...rowsOf([constrainedRrt], prepareSampling), ...withoutSmoothing(rowsOf([straight], prepare))],
  suggest: (problem) => ("robot" in problem && hasConstraints(problem) ? constrainedRrt.info.name : undefined),
};

/** The path is neither shortened nor smoothed, which would take the tool off its line. */
function prepare(given: AnyProblem, planner: Configured<ToolProblem>, context: QueryContext): Query<Path> {
  const staged = stageProblem(given, context.interrupt);
  const { region, targetGoals = [] } = staged;
  const link = planner.options.link as string | undefined;
  if (region && targetGoals.length === 0)
    throw new InputError("straight needs a pose or a configuration, not a region");
  if (link !== undefined && staged.goals.length === 0)
    throw new InputError("the option link is for a goal that is a configuration; a target names its own link");
  // A move to a place that cannot be reached still goes as far as it can.
  const hopeful: GoalRegion | undefined = region && {
    contains: (state) => region.contains(state),
    indexOf: (state) => region.indexOf?.(state),
    draw: (random, out) => region.draw(random, out),
  };
  const { problem, ...tested } = testEnds({ ...staged, region: hopeful });
  if ("status" in problem) return { ...tested, search: problem };

  const stage = staged.stage as RobotStage;
  const moves = [
    ...targetGoals.map(({ targets, what }): ToolMove => ({ errands: errandsOf(targets, stage, what) })),
    ...problem.goals.map((end) => ({
      end,
      errands: errandsOf([poseAt(end, link, (given as Problem).robot, stage)], stage, "goal"),
    })),
  ];
  const toolProblem: ToolProblem = {
    ...problem,
    moves,
    posture: stage.maker.posture,
    limitFault: (state) => stage.limitFault(state),
    motionFault: (from, to) => stage.motionFault(from, to),
    toWaypoints: (path) => stage.toWaypoints(path),
  };
  return { ...tested, search: planner.search(toolProblem, context) };
}

/** A link that is given no position turns on the spot. */
function errandsOf(targets: readonly CheckedTarget[], { maker }: RobotStage, what: string): Errand[] {
  const placings = targets.filter((target): target is Placing => "link" in target);
  if (placings.length === 0) throw new InputError(`${what}: straight needs a target for a link`);
  return placings.flatMap((placing) => {
    const errands: Errand[] = [];
    const isPlaced = placings.some(({ link, position }) => link === placing.link && position);
    if (placing.position || !isPlaced)
      errands.push({
        kind: "position",
        coupling: maker.placeCoupling({ ...placing, position: placing.position ?? "start" }),
      });
    const coupling = maker.turnCoupling(placing);
    if (coupling) errands.push({ kind: placing.direction ? "direction" : "orientation", coupling });
    return errands;
  });
}

function poseAt(state: State, name: string | undefined, robot: Robot, { rig, maker, base }: RobotStage): CheckedTarget {
  const link = name ?? robot.links[rig.mounts.findIndex(({ frame }) => frame === rig.frames.length - 1)];
  const target = readTarget({ link, position: "start" }, robot, "the option link") as Placing;
  const { frame, pose } = rig.mounts[target.link];
  maker.posture.stand(state);
  return { ...target, ...toPose(compose(base, compose(maker.posture.motion.poses[frame], pose))) };
}
