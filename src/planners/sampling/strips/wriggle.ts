import type { Random } from "../../../math/random.ts";
import type { State } from "../../../spaces/space.ts";
import { NO_NODE } from "../trees/forest.ts";
import type { Tree } from "../trees/tree.ts";
import type { RestChart } from "./rest-chart.ts";

/** As shares of the length: the longest slide, and the least and the greatest sway. */
const [SLIDE, LEAST_SWAY, MOST_SWAY] = [0.08, 0.01, 0.15];
const [MOST_TRIES, MOST_FAILURES_IN_A_ROW] = [100, 20];
/** Three of the load, and three of a pose in the plane. */
const FLAT_DEGREES = 6;

/**
 * Threads a strip through a tight place, from the node at which a tree failed to extend towards `target`. Each step slides
 * it along its own curve, which takes only its tip into new ground, and sways it a little about one of its joints.
 * `flat` keeps it in its plane. Returns the last node that it added, if any.
 */
export function wriggle(chart: RestChart, tree: Tree, target: State, flat: boolean, random: Random): number {
  const { space } = chart;
  let [node, pivot] = [tree.extendedFrom, random.next()];
  let here = tree.state(node, space.newState());
  const [ahead, behind] = [SLIDE, -SLIDE].map((share) => space.distance(chart.slid(here, share), target));
  const slide = ahead < behind ? SLIDE : -SLIDE;
  const sway: number[] = Array(flat ? FLAT_DEGREES : space.degrees);
  for (let tries = 0, failures = 0; tries < MOST_TRIES && failures < MOST_FAILURES_IN_A_ROW; tries++) {
    const size = LEAST_SWAY * (MOST_SWAY / LEAST_SWAY) ** random.next();
    // Only some degrees at a time, since in a tight place most of them are blocked.
    for (let i = 0; i < sway.length; i++) sway[i] = random.next() < 0.5 ? size * random.between(-1, 1) : 0;
    const next = chart.swayed(chart.slid(here, slide * random.next() ** 2), pivot, sway);
    if (tree.admits(here, next)) [node, here, failures] = [tree.add(next, node), next, 0];
    else [pivot, failures] = [random.next(), failures + 1];
  }
  return node === tree.extendedFrom ? NO_NODE : node;
}
