import { inShortLegs, replay } from "../../collision/vehicle/replay.ts";
import type { Margins } from "../../collision/vehicle/vehicle-checker.ts";
import { controlEst } from "../../planners/dynamics/control-est.ts";
import { controlRrt } from "../../planners/dynamics/control-rrt.ts";
import { type Controls, Pilot } from "../../planners/dynamics/pilot.ts";
import type { Motion, VehicleProblem } from "../../planners/dynamics/problem.ts";
import { quicken } from "../../planners/dynamics/quicken.ts";
import { scalesOf } from "../../planners/dynamics/scales.ts";
import { sst } from "../../planners/dynamics/sst.ts";
import { type Family, rowsOf, withoutSmoothing } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Failure, Solution } from "../../planning/result.ts";
import type { Improvement, Search } from "../../planning/search.ts";
import { durationOf } from "../../robots/vehicles/dynamics.ts";
import type { State } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import { isRegion } from "../custom/custom-region.ts";
import type { Problem } from "../problem.ts";
import { leaveOutFaulty } from "../staging/goal-faults.ts";
import { aroundGoals, goalFault, inRegion } from "../vehicles/destination.ts";
import { VehicleStage } from "../vehicles/vehicle-stage.ts";

export const DYNAMICS: Family<AnyProblem> = {
  rows: withoutSmoothing(rowsOf([controlRrt, controlEst, sst], prepare)),
  suggest: (problem) => ((problem as Problem).robot?.type === "vehicle" ? controlRrt.info.name : undefined),
};

/** The search keeps this share of the vehicle's size from obstacles, unless an end is nearer. */
const SEARCH_KEEP = 2e-3;
const SEARCH_SLACK = 1e-7;
const UNPROVEN =
  "a motion was found, but its controls did not reproduce it; it may be unstable, as backing a trailer far is, or the equations may not be smooth";

function prepare(given: AnyProblem, planner: Configured<VehicleProblem, Motion>, context: QueryContext): Query<Motion> {
  const stage = new VehicleStage(given as Problem);
  const { names, notes, checker, start } = stage;
  const goals = testEnds(stage);
  if ("status" in goals) return { names, notes, search: goals };

  const scales = scalesOf(checker, stage.weights);
  const margins = searchMargins(stage, [start, ...goals], scales.stride);
  const goal = isRegion(given.goal)
    ? inRegion(stage, given.goal, margins)
    : aroundGoals(stage, goals, scales.space, margins);
  let hasProven = false;
  const problem: VehicleProblem = {
    ...scales,
    checker,
    margins,
    start,
    goal,
    prove(legs) {
      const pieces = inShortLegs(checker, start, legs);
      const states = replay(checker, start, pieces, stage.margins);
      if (Array.isArray(states) && goal.contains(states[states.length - 1])) {
        hasProven = true;
        if (notes.includes(UNPROVEN)) notes.splice(notes.indexOf(UNPROVEN), 1);
        return { legs, pieces, states };
      }
      if (!hasProven && !notes.includes(UNPROVEN)) notes.push(UNPROVEN);
      return undefined;
    },
  };
  const pilot = new Pilot(problem, context.random, planner.options.controls as Controls);
  const inWorld = (state: State): State => Float64Array.from(stage.toRow(state));
  const show: QueryContext["show"] = (edges) =>
    context.show(() => Array.from(edges(), ([from, to]) => [inWorld(from), inWorld(to)]));
  const shortened = new WeakSet<Motion>();
  function* shorten(motion: Motion): Generator<undefined, void, void> {
    if (context.shorten && !shortened.has(motion)) for (const _ of quicken(pilot, motion)) yield;
    shortened.add(motion);
  }
  function* search(): Search<Motion> {
    if (goal.contains(start)) return { legs: [], pieces: [], states: [start] };
    return yield* withShortening(planner.search(problem, { ...context, show }), shorten);
  }
  return {
    names,
    notes,
    search: search(),
    refine: shorten,
    present: (motion) => present(stage, motion),
  };
}

/** Shortens each motion that an anytime planner finds, and passes on those that are the quickest so far. */
function* withShortening(search: Search<Motion>, shorten: (motion: Motion) => Iterable<undefined>): Search<Motion> {
  let best = Infinity;
  function* offer(path: Motion): Generator<Improvement<Motion>, void, void> {
    const cost = durationOf(path.legs);
    if (cost >= best) return;
    best = cost;
    yield { path, cost };
  }
  for (let step = search.next(); ; step = search.next()) {
    if (step.done) return step.value;
    if (step.value) {
      yield* offer(step.value.path);
      yield* shorten(step.value.path);
      yield* offer(step.value.path);
    } else yield;
  }
}

/** The goals that are valid. One that is not is left out if another is. */
function testEnds(stage: VehicleStage): State[] | Failure {
  const { checker, start, goals, margins, notes } = stage;
  const startFault = checker.fault(start, margins);
  if (startFault) return { status: "invalid-start", reason: `start: ${startFault}` };
  const causes = goals.map((goal) => goalFault(stage, goal));
  return leaveOutFaulty(causes, notes) ?? goals.filter((_, i) => !causes[i]);
}

function searchMargins(
  { checker: { surroundings }, margins }: VehicleStage,
  ends: readonly State[],
  stride: number,
): Margins {
  const rooms = ends.map((end) =>
    surroundings && !Number.isNaN(end[0] + end[1]) ? surroundings.clearance(end) : Infinity,
  );
  const keep = Math.min(SEARCH_KEEP * (surroundings?.size || stride / 10), ...rooms.map((room) => room / 2));
  return { keep: Math.max(keep, margins.keep), slack: SEARCH_SLACK };
}

function present(stage: VehicleStage, { pieces, states }: Motion): Solution {
  const times = [0];
  for (const [i, { duration }] of pieces.entries()) times.push(times[i] + duration);
  const end = states[states.length - 1];
  return {
    waypoints: states.map((state) => stage.toRow(state)),
    times,
    controlNames: [...stage.controlNames],
    controls: pieces.map(({ control }) => [...control]),
    durations: pieces.map(({ duration }) => duration),
    length: stage.lengthOf(states),
    certified: stage.vehicle.dynamics.certain,
    goalIndex: Math.max(
      0,
      stage.goals.findIndex((goal) => stage.reaches(end, goal)),
    ),
  };
}
