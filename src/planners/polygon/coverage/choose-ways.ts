import type { Steps } from "../../../planning/search.ts";
import { lineageOf } from "../../../structures/lineage.ts";
import type { Way } from "./jobs.ts";
import type { Transits } from "./transits.ts";

const MOST_TRIES = 4;

/**
 * Better ways for jobs whose order is fixed, by dynamic programming. It counts a transit that has not been routed as
 * straight, so it routes those that it chose, and chooses again if one of them was longer.
 */
export function* chooseWays(order: readonly Way[], transits: Transits): Steps<Way[]> {
  const choices = order.map((way, i) => [
    ...new Set([way, ...way.job.ways, ...way.job.waysBetween(order[i - 1]?.exit, order[i + 1]?.entry)]),
  ]);
  let [best, least] = [[...order], costOf(order, transits)];
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    yield;
    const { ways, bound } = cheapest(choices, transits);
    const cost = costOf(ways, transits);
    if (cost < least) [best, least] = [ways, cost];
    if (least <= bound * (1 + 1e-9)) break;
  }
  return best;
}

/** The length of the turns and the transits. */
export function costOf(order: readonly Way[], transits: Transits): number {
  return order.reduce((sum, way, i) => sum + transits.length(order[i - 1]?.exit, way.entry) + way.turning, 0);
}

interface Step {
  readonly way: Way;
  readonly cost: number;
  readonly parent: Step | undefined;
}

function cheapest(choices: readonly (readonly Way[])[], transits: Transits): { ways: Way[]; bound: number } {
  let steps = choices[0].map((way): Step => ({ way, cost: 0, parent: undefined }));
  for (const ways of choices.slice(1)) {
    steps = ways.map((way) => {
      let [parent, least] = [steps[0], Infinity];
      for (const step of steps) {
        const cost = step.cost < least ? step.cost + transits.atLeast(step.way.exit, way.entry) : Infinity;
        if (cost < least) [parent, least] = [step, cost];
      }
      return { way, cost: least + way.turning, parent };
    });
  }
  const last = steps.reduce((best, step) => (step.cost < best.cost ? step : best));
  return { ways: lineageOf(last).map(({ way }) => way), bound: last.cost };
}
