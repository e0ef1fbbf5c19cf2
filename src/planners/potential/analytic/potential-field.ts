import { brief } from "../../../math/scalar.ts";
import { distance } from "../../../math/vec3.ts";
import { FIELD_OPTIONS, type PotentialFieldOptions } from "../../../planning/field-options.ts";
import { definePlanner, RIG_KINDS } from "../../../planning/planner.ts";
import { choiceOption, sizeOption } from "../../../planning/planner-options.ts";
import type { Failure } from "../../../planning/result.ts";
import { nearestGoalsFirst, type Search, type SearchContext } from "../../../planning/search.ts";
import { PointTargets } from "../../../robots/point-targets.ts";
import type { Path, State } from "../../../spaces/space.ts";
import { descend, type Terrain } from "./descent.ts";
import { PointMasses, UNIT_MASS } from "./inertia.ts";
import type { FieldProblem } from "./problem.ts";
import { edgesOf, sketchField } from "./sketch.ts";
import { TotalField } from "./total-field.ts";

interface DescentOptions extends PotentialFieldOptions {
  readonly dynamics: "velocity" | "acceleration" | "torque";
  readonly damping: number | undefined;
  readonly step: number | undefined;
}

/** By default no point of the robot moves farther in a step than about this share of the range. */
const STEP = 1 / 2;
/** A descent is at rest within this share of its longest step. */
const REST = 1 / 20;

/**
 * Artificial potential field (Khatib, 1986): follows the force of a goal that attracts and obstacles that repel.
 * Not complete: it ends at the first local minimum. Several goals are tried in turn, the nearest first.
 */
function* searchPotentialField(problem: FieldProblem, context: SearchContext, options: DescentOptions): Search {
  const { scene, start, region } = problem;
  let failure: Failure | undefined;
  for (const goal of region?.points ? [region.points] : nearestGoalsFirst(problem)) {
    const field = new TotalField(scene, goal, options);
    const path: Path = [start];
    const show = (): void => {
      context.show(() => edgesOf(path));
      context.sketch(() => sketchField(problem, "potential", field));
    };
    if (!failure) show();
    if (yield* descend(terrainOf(problem, field, options), path, context.random)) {
      show();
      return path;
    }
    const place = path[path.length - 1];
    const missed =
      goal instanceof PointTargets
        ? region?.explain?.(place)
        : `the goal is ${brief(field.linkage.space.distance(place, goal), 3)} away`;
    const reason = `the descent came to rest at a local minimum of the potential, where ${missed}`;
    failure ??= { status: "stuck", reason, place: [...place] };
  }
  return failure;
}

function terrainOf({ checker, region }: FieldProblem, field: TotalField, options: DescentOptions): Terrain {
  const { linkage, laws, goal } = field;
  const { space, lever } = linkage;
  const { range } = laws.repulsion;
  // The default lets the robot coast for about one range.
  const { step = (STEP * range) / lever, damping = lever * Math.sqrt(laws.pull / range) } = options;
  const inertia = options.dynamics === "torque" ? new PointMasses(linkage) : UNIT_MASS;

  /** A state of the goal that is near enough to go straight to. */
  const goalNear = (state: State): State | undefined => {
    if (!(goal instanceof PointTargets)) return space.distance(state, goal) <= step ? goal : undefined;
    linkage.stand(state);
    if (goal.targets.some(({ frame, point, position }) => distance(linkage.locate(frame, point), position) > range))
      return undefined;
    const met = state.slice();
    return goal.approach(met) ? met : undefined;
  };
  return {
    space,
    field,
    step,
    rest: REST * Math.min(step, range / lever),
    dynamics: options.dynamics === "velocity" ? undefined : { inertia, damping },
    isClear: (from, to) => checker.certify(from, to),
    isStopped: (state, vector, degree) => linkage.isStopped(state, vector, degree),
    arrive(path) {
      const end = path[path.length - 1];
      const last = region?.contains(end) ? end : goalNear(end);
      if (!last || !checker.certify(end, last)) return false;
      if (last !== end || path.length === 1) path.push(last);
      return true;
    },
  };
}

export const potentialField = definePlanner<DescentOptions, FieldProblem>(
  {
    name: "potential-field",
    family: "potential",
    summary: "Follows the pull of the goal and the push of the obstacles, until it arrives or is stuck.",
    problems: RIG_KINDS,
    completeness: "none",
    optimality: "none",
  },
  {
    ...FIELD_OPTIONS,
    dynamics: choiceOption(["velocity", "acceleration", "torque"], "What the force is read as."),
    damping: sizeOption(
      undefined,
      "Slows an acceleration or a torque, per unit of time. By default the robot coasts one range.",
    ),
    step: sizeOption(
      undefined,
      "The longest step, in the space's metric. By default it moves the robot by half repulsionRange.",
    ),
  },
  searchPotentialField,
);
