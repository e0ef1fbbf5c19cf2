import { definePlanner } from "../../planning/planner.ts";
import { distanceOption } from "../../planning/planner-options.ts";
import type { Search, SearchContext } from "../../planning/search.ts";
import { durationOf } from "../../robots/vehicles/dynamics.ts";
import { Finisher } from "./finisher.ts";
import { NO_NODE } from "./motion-tree.ts";
import { CONTROLS, type Controls, Pilot } from "./pilot.ts";
import { type Motion, VEHICLES, type VehicleProblem } from "./problem.ts";

interface Options {
  readonly controls: Controls;
  readonly selectionRadius: number | undefined;
  readonly pruningRadius: number | undefined;
}

/** The radii at first, as shares of the stride. */
const [SELECTION, PRUNING] = [0.3, 0.1];
/** Both radii shrink by this after each stage, and each stage is twice as long as the last. */
const SHRINK = 0.9;
const FIRST_STAGE = 20_000;
const STEPS_PER_ITERATION = 8;
const GOAL_BIAS = 0.05;
const TRIES = 3;

/**
 * Stable sparse RRT, with shrinking radii (Li, Littlefield and Bekris, 2016): the earliest node near a random state drives
 * on, and each neighbourhood keeps only its earliest node active. It yields each quicker motion.
 */
export const SST = definePlanner<Options, VehicleProblem, Motion>(
  {
    name: "sst",
    family: "dynamics",
    summary: "Keeps a sparse tree of a vehicle's quickest motions, and improves its answer until the time is up.",
    problems: VEHICLES,
    completeness: "probabilistic",
    optimality: "asymptotic",
  },
  {
    controls: CONTROLS,
    selectionRadius: distanceOption("The earliest node within this distance of a random state is extended."),
    pruningRadius: distanceOption("Of the nodes within this distance of a witness, only the earliest stays active."),
  },
  search,
);

function* search(problem: VehicleProblem, { random, show }: SearchContext, options: Options): Search<Motion> {
  const { space, stride, goal } = problem;
  let { selectionRadius = SELECTION * stride, pruningRadius = PRUNING * stride } = options;
  const pilot = new Pilot(problem, random, options.controls);
  const finisher = new Finisher(pilot);
  const tree = pilot.newTree(1);
  const witnesses = space.newIndex();
  const [target, from, end, witnessed] = [0, 1, 2, 3].map(() => space.newState());
  show(() => tree.edges());
  witnesses.add(problem.start);
  /** The active node of each witness, and the time at which each node is reached. */
  const [champions, times] = [[tree.add(problem.start)], [0]];
  let best = Infinity;

  const extend = (): number => {
    if (!(random.next() < GOAL_BIAS && goal.draw(random, target))) pilot.sample(target);
    const near = tree.index.near(target, Infinity, selectionRadius);
    const node = near.length > 0 ? near.reduce((a, b) => (times[b] < times[a] ? b : a)) : tree.index.nearest(target);
    const leg = pilot.drive(
      tree.state(node, from),
      1,
      pilot.drawTowards(from, 1, target, 1 + random.below(TRIES)),
      end,
    );
    const time = times[node] + (leg?.duration ?? Infinity);
    if (time >= best) return NO_NODE;

    let witness = witnesses.nearest(end);
    witnesses.read(witness, witnessed);
    if (space.distance(witnessed, end) > pruningRadius) witness = witnesses.add(end);
    else if (time < times[champions[witness]]) tree.index.remove(champions[witness]);
    else if (!goal.contains(end)) return NO_NODE;
    times.push(time);
    const added = tree.add(end, node, leg);
    if (!(time >= times[champions[witness]])) champions[witness] = added;
    return added;
  };

  for (let steps = 1, stage = FIRST_STAGE; ; steps++) {
    const added = extend();
    const motion = added === NO_NODE ? undefined : finisher.toGoal(tree, added);
    if (motion && durationOf(motion.legs) < best) {
      best = durationOf(motion.legs);
      yield { path: motion, cost: best };
    } else if (steps % STEPS_PER_ITERATION === 0) yield;
    if (steps === stage)
      [selectionRadius, pruningRadius, stage] = [SHRINK * selectionRadius, SHRINK * pruningRadius, 2 * stage];
  }
}
