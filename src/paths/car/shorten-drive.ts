import type { Random } from "../../math/random.ts";
import { type CarProblem, costOfArcs, type Drive, freeCurve } from "../../planning/car-problem.ts";
import type { Refinement } from "../../planning/search.ts";
import { type Arc, endOf, lengthOfArcs, merged, stretchOf } from "../../spaces/arcs.ts";

const MOST_ROUNDS = 8;
/** A round is worth another if it saved this share of the cost. */
const WORTH_A_ROUND = 0.004;
/** In turning radii: what a shortcut must save, and as much again for each arc that it adds. */
const WORTH_A_CUT = 0.004;
/** A cut moves to the end of an arc that is within this share of the stretch, so that it leaves no crumb. */
const SNAP = 0.1;
/** The shortest stretch, as a share of the turning radius or of the path. */
const [LEAST_SPAN, LEAST_SHARE] = [0.5, 1 / 500];

/**
 * Lowers the cost of a proven drive, by putting the car's curves in place of ever shorter stretches of it. Every curve is
 * proven before the change is made.
 */
export function* shortenDrive(problem: CarProblem, drive: Drive, random: Random): Refinement {
  const { steering, tariff } = problem;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const cost = costOfArcs(tariff, drive.arcs);
    const whole = lengthOfArcs(drive.arcs);
    const least = Math.max(Math.min(LEAST_SPAN * steering.radius, whole / 4), LEAST_SHARE * whole);
    for (let span = whole; span > least; span *= 0.6) {
      for (let from = -span * random.next() * 0.5; from < lengthOfArcs(drive.arcs) - span / 2; from += span / 3) {
        cutAcross(problem, drive, from, from + span);
        yield;
      }
    }
    if (costOfArcs(tariff, drive.arcs) >= (1 - WORTH_A_ROUND) * cost) return;
  }
}

function cutAcross(problem: CarProblem, drive: Drive, begin: number, end: number): void {
  const { arcs } = drive;
  const [from, to] = [begin, end].map((mark) => snapped(arcs, mark, SNAP * (end - begin)));
  const [head, old, tail] = [stretchOf(arcs, 0, from), stretchOf(arcs, from, to), stretchOf(arcs, to, Infinity)];
  if (old.length < 2) return;
  const entry = endOf(problem.start, head);
  const exit = tail.length > 0 ? endOf(entry, old) : problem.goals[drive.goal];
  const gears = [Math.sign(head.at(-1)?.length ?? 0), Math.sign(tail[0]?.length ?? 0)] as const;
  const worth = WORTH_A_CUT * problem.steering.radius;
  const budget = costOfArcs(problem.tariff, old, gears) - worth;
  const curve = freeCurve(problem, entry, exit, gears, budget);
  if (!curve) return;
  const cut = merged([...head, ...curve.arcs, ...tail]);
  if (curve.cost + worth * (cut.length - arcs.length) < budget) drive.arcs = cut;
}

/** The nearest end of an arc, if one is within `reach` of a distance along the path. */
function snapped(arcs: readonly Arc[], mark: number, reach: number): number {
  let begin = 0;
  for (const { length } of arcs) {
    const end = begin + Math.abs(length);
    if (mark < end) {
      const nearest = mark - begin < end - mark ? begin : end;
      return mark < 0 || Math.abs(nearest - mark) < reach ? nearest : mark;
    }
    begin = end;
  }
  return begin;
}
