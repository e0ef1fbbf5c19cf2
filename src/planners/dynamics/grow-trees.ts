import { flagOption } from "../../planning/planner-options.ts";
import type { Search, SearchContext } from "../../planning/search.ts";
import { Finisher } from "./finisher.ts";
import { type MotionTree, NO_NODE } from "./motion-tree.ts";
import type { Pilot } from "./pilot.ts";
import type { Motion } from "./problem.ts";

export const BIDIRECTIONAL = flagOption(true, "Whether a tree grows from the goal too, backward in time.");

/** Tries to add one node to a tree. */
export type Growth = () => number;

/** The backward tree is offered a new root on this share of its turns. */
const NEW_ROOTS = 0.05;
/** How many legs a tree chooses from, when it reaches for a node of the other. */
const TRIES = 8;

/** Grows a tree from the start, and perhaps one from the goal, until a shot closes the gap. */
export function* growTrees(
  pilot: Pilot,
  { show }: SearchContext,
  bidirectional: boolean,
  growthOf: (tree: MotionTree) => Growth,
): Search<Motion> {
  const { problem, random } = pilot;
  const [forward, backward] = [pilot.newTree(1), pilot.newTree(-1)];
  const [growForward, growBackward] = [forward, backward].map(growthOf);
  const finisher = new Finisher(pilot);
  const [state, from] = [problem.space.newState(), problem.space.newState()];
  show(() => [...forward.edges(), ...backward.edges()]);
  forward.add(problem.start);

  const offerRoot = (): void => {
    if (!problem.goal.draw(random, state)) return;
    if (backward.size > 0 && problem.space.distance(backward.state(backward.index.nearest(state), from), state) === 0)
      return;
    backward.add(state);
  };
  /** The node of a tree that is nearest to one of the other, after one step towards it. */
  const reach = (tree: MotionTree, other: MotionTree, node: number): number => {
    const nearest = tree.index.nearest(other.state(node, state));
    const gap = problem.space.distance(tree.state(nearest, from), state);
    if (gap > 2 * problem.stride) return nearest;
    const added = pilot.extend(tree, nearest, from, pilot.drawTowards(from, tree.direction, state, TRIES));
    return added !== NO_NODE && problem.space.distance(tree.state(added, from), state) < gap ? added : nearest;
  };

  for (;;) {
    if (bidirectional && (backward.size === 0 || random.next() < NEW_ROOTS)) offerRoot();
    let motion: Motion | undefined;
    const ahead = growForward();
    if (ahead !== NO_NODE && backward.size > 0)
      motion = finisher.between(forward, ahead, backward, reach(backward, forward, ahead));
    if (ahead !== NO_NODE) motion ??= finisher.toGoal(forward, ahead);
    const behind = motion || backward.size === 0 ? NO_NODE : growBackward();
    if (behind !== NO_NODE) motion = finisher.between(forward, reach(forward, backward, behind), backward, behind);
    if (motion) return motion;
    yield;
  }
}
