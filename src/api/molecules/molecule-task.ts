import type { StoredPath } from "../../formats/stored-path.ts";
import { brief } from "../../math/scalar.ts";
import { energyRoadmap } from "../../planners/molecules/energy-roadmap.ts";
import type { EnergyProblem } from "../../planners/molecules/growth.ts";
import { heftOf, lighten, peakAlong } from "../../planners/molecules/lighten.ts";
import { Weigher } from "../../planners/molecules/weigher.ts";
import { rowsOf } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import { type Path, pathLength } from "../../spaces/space.ts";
import { readRows } from "../staging/path-rows.ts";
import type { Task } from "../tasks/task.ts";
import type { Verdict } from "../verdict.ts";
import { stageMolecule } from "./molecule-ends.ts";
import type { MoleculeProblem } from "./molecule-problem.ts";
import { MOLECULE_KEYS } from "./molecule-stage.ts";
import { readMoleculeTask } from "./read-molecule-task.ts";

/** In ångströms: how far a path may begin from the start, or end from the goal. */
const TOLERANCE = 1e-3;

export const MOLECULE: Task<MoleculeProblem> = {
  kind: "molecule",
  rows: rowsOf([energyRoadmap], prepare),
  fileKeys: MOLECULE_KEYS,
  read: readMoleculeTask,
  check,
};

function prepare(given: MoleculeProblem, planner: Configured<EnergyProblem>, context: QueryContext): Query<Path> {
  const problem = stageMolecule(given, context.interrupt);
  const { stage, ceiling } = problem;
  const { landscape, space, most } = ceiling;
  const query = { names: stage.tree.names, notes: stage.notes };
  for (const end of ["start", "goal"] as const) {
    const state = problem[end];
    if (typeof state !== "function" && !ceiling.admits(landscape.energy(state)))
      return { ...query, search: { status: `invalid-${end}`, reason: `${end}: ${stage.describe(state, most)}` } };
  }
  const weigher = new Weigher(problem.ceiling, planner.options.temperature as number);
  return {
    ...query,
    search: planner.search(problem, context),
    refine: (path) => (context.shorten ? lighten(weigher, path) : undefined),
    present: (path) => ({
      waypoints: space.unwrap(path),
      length: pathLength(space, path),
      certified: true,
      goalIndex: 0,
      maxEnergy: most,
      energies: path.map((state) => landscape.energy(state)),
      peakEnergy: peakAlong(weigher, path),
      cost: path.slice(1).reduce((sum, to, i) => sum + heftOf(weigher, path[i], to).weight, 0),
    }),
  };
}

function check(problem: MoleculeProblem, stored: StoredPath): Verdict {
  const { stage, ceiling, start, goal } = stageMolecule(problem);
  const { space, landscape, most } = ceiling;
  const { names, first } = stage.tree;
  const path = readRows(stored, names).map((row, i) => stage.stateOf(row, `waypoint ${i + 1}`));
  const end = path[path.length - 1];
  const refusal = (reason: string): Verdict => ({ valid: false, reason });
  if (space.distance(path[0], start) > TOLERANCE) return refusal("the path does not begin at the start");
  if (typeof goal !== "function" && space.distance(end, goal) > TOLERANCE)
    return refusal("the path does not end at the goal");
  if (typeof goal === "function" && !goal(end))
    return refusal(
      `the path ends ${brief(landscape.separation(end), 4)} Å from the receptor, which is less than the clearance`,
    );
  for (const [i, state] of path.entries()) {
    if (!ceiling.admits(landscape.energy(state))) return refusal(`waypoint ${i + 1}: ${stage.describe(state, most)}`);
    if (i === 0) continue;
    const [from, between] = [path[i - 1], `between waypoints ${i} and ${i + 1}`];
    // The proof is of the short way round, so it would not be of the motion as written.
    const spun = names.find((_, k) => k >= first && Math.abs(state[k] - from[k]) > Math.PI + 1e-12);
    if (spun) return refusal(`${between}: ${spun} turns by more than half a turn; unwrap it, or add a waypoint`);
    const breach = ceiling.breachAlong(from, state);
    if (!breach) continue;
    const place = space.newState();
    space.interpolate(from, state, breach.at, place);
    return refusal(`${between}, ${Math.round(100 * breach.at)}% of the way: ${stage.describe(place, most)}`);
  }
  return { valid: true, certified: true, length: pathLength(space, path), maxEnergy: most };
}
