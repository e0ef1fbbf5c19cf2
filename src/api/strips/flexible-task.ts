import type { StoredPath } from "../../formats/stored-path.ts";
import { compose, fromRollPitchYaw, orientationOf, positionOf } from "../../math/transform.ts";
import { shorten } from "../../paths/shorten.ts";
import { flexible, type StripProblem } from "../../planners/sampling/strips/flexible.ts";
import { frameOf, RestChart } from "../../planners/sampling/strips/rest-chart.ts";
import { RestChecker } from "../../planners/sampling/strips/rest-checker.ts";
import { rowsOf } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Path, State } from "../../spaces/space.ts";
import { readRows, readStates } from "../staging/path-rows.ts";
import type { Task } from "../tasks/task.ts";
import type { Verdict } from "../verdict.ts";
import { readFlexibleTask } from "./read-flexible-task.ts";
import type { FlexibleProblem } from "./strip-problem.ts";
import { pointsOf } from "./strip-shape.ts";
import { FLEXIBLE_KEYS, StripStage } from "./strip-stage.ts";

const REST_NOTE = "that the strip is at rest and stable was tested at the waypoints, and is not proven between them";

export const FLEXIBLE: Task<FlexibleProblem> = {
  kind: "flexible",
  rows: rowsOf([flexible], prepare),
  fileKeys: FLEXIBLE_KEYS,
  read: readFlexibleTask,
  check,
};

function prepare(given: FlexibleProblem, planner: Configured<StripProblem>, context: QueryContext): Query<Path> {
  const stage = new StripStage(given, context.interrupt);
  const { chain } = stage;
  const query = { names: chain.names, notes: [] };
  for (const end of ["start", "goal"] as const) {
    const fault = stage.fault(stage[end]);
    if (fault) return { ...query, search: { status: `invalid-${end}`, reason: `${end}: ${fault}` } };
  }
  const problem = problemAtRest(stage);
  const notes: string[] = [];
  return {
    ...query,
    notes,
    // The states of the search are not the result's, so its edges are not shown.
    search: planner.search(problem, { ...context, show() {} }),
    refine: (path) => (context.shorten ? shorten(problem, path, context.random) : undefined),
    present(path) {
      const waypoints = chain.toWaypoints(problem.checker.rowsOf(path));
      notes.push(REST_NOTE);
      const written = waypoints.map((row) => Float64Array.from(row));
      const energies = written.map((row) => stage.energyOf(row));
      return {
        waypoints,
        length: stage.lengthOf(written),
        certified: true,
        goalIndex: 0,
        energies,
        peakEnergy: energies.reduce((most, energy) => Math.max(most, energy)),
        grips: written.map((row) => gripsOf(stage, row)),
      };
    },
  };
}

/** The search is among the shapes at rest, which have fewer coordinates than the chain. */
function problemAtRest(stage: StripStage): StripProblem & { readonly checker: RestChecker } {
  const { chain, strip, maxEnergy } = stage;
  const { axes } = chain.rig.space;
  const rows = [stage.start, stage.goal];
  const chart = new RestChart(
    strip,
    axes.slice(0, stage.poseSize === 3 ? 2 : 3),
    (maxEnergy * strip.length) / strip.stiffness,
    rows,
  );
  const ends = rows.map((row) => [chart.stateOf(row), row] as const);
  const allows = (row: State): boolean => stage.energyOf(row) <= maxEnergy && !chain.limitFault(row);
  const checker = new RestChecker(chart, { checker: chain.checker, length: strip.length, allows }, ends);
  return {
    chart,
    space: chart.space,
    checker,
    directed: false,
    straight: true,
    fingerprint: () => undefined,
    start: ends[0][0],
    goals: [ends[1][0]],
  };
}

function gripsOf({ strip, poseSize }: StripStage, row: State): [number[], number[]] {
  const bends = row.subarray(poseSize);
  const [x, y] = pointsOf(strip, bends)[strip.segments];
  const turn = bends.reduce((sum, bend) => sum + bend);
  const far = compose(frameOf(row, poseSize), fromRollPitchYaw([x, y, 0], [0, 0, turn]));
  const second = poseSize === 3 ? [far[9], far[10], row[2] + turn] : [...positionOf(far), ...orientationOf(far)];
  return [[...row.subarray(0, poseSize)], second];
}

function check(problem: FlexibleProblem, stored: StoredPath): Verdict {
  const stage = new StripStage(problem);
  const { chain } = stage;
  const rows = readStates(readRows(stored, chain.names), chain);
  const [early, late] = [chain.mismatch(rows[0], stage.start), chain.mismatch(rows[rows.length - 1], stage.goal)];
  if (early) return { valid: false, reason: `the path does not begin at the start: ${early}` };
  if (late) return { valid: false, reason: `the path does not end at the goal: ${late}` };
  for (const [i, row] of rows.entries()) {
    const fault = stage.fault(row);
    if (fault) return { valid: false, reason: `waypoint ${i + 1}: ${fault}` };
    const onTheWay = i > 0 && stage.motionFault(rows[i - 1], row);
    if (onTheWay) return { valid: false, reason: `between waypoints ${i} and ${i + 1}: ${onTheWay}` };
  }
  return { valid: true, certified: true, length: stage.lengthOf(rows) };
}
