import type { Stances } from "./stances.ts";
import type { Grasp, Movable, Move, Placement, Workcell } from "./workcell.ts";

/** In words, why no sequence of moves may have been found among the stances so far. */
export function whyNoSequence(cell: Workcell, stances: Stances): string {
  const moving = cell.objects.filter(({ start, goals }) => !goals.includes(start));
  const graspsAt = (placements: readonly Placement[]): string =>
    [...graspsOf(stances, placements)].map(({ name }) => `"${name}"`).join(", ");
  const stranded = moving.find((object) => !isLinked(object, stances));
  if (stranded) {
    const { name, start, goals } = stranded;
    return `${name} needs a placement at which to change from a grasp that works at its start (${graspsAt([start])}) to one that works at its goal (${graspsAt(goals)})`;
  }
  const places = cell.objects.map(({ start }) => start);
  for (const { name, start, goals } of moving) {
    for (const [end, placements] of [
      ["start", [start]],
      ["goal", goals],
    ] as const) {
      const there = placements.flatMap((placement) => stances.at(placement));
      if (there.some((stance) => stances.fits(stance, places))) continue;
      const others = places.filter((other) => there.some((stance) => !stances.fits(stance, [other])));
      return `no order of moves had been found; in the way of ${name} at its ${end}: ${others.map(({ object }) => cell.objects[object].name).join(", ")}`;
    }
  }
  return "no order of moves had been found that brings every object and the robot to their goals";
}

export function whatFailed({ objects }: Workcell, { from, to, held }: Move): string {
  const [a, b] = [from.grip?.placement, to.grip?.placement];
  const what = held
    ? `carry ${objects[held.object].name} from "${a?.name}" to "${b?.name}"`
    : `move the robot from ${a ? `"${a.name}"` : "its start"} to ${b ? `${objects[b.object].name} at "${b.name}"` : "its goal"}`;
  return `the last search that failed was to ${what}`;
}

/** Whether some chain of grasps would take the object to a goal, were nothing in the way between placements. */
function isLinked({ start, goals, placements }: Movable, stances: Stances): boolean {
  const reached = new Set([start]);
  for (const placement of reached) {
    const grasps = graspsOf(stances, [placement]);
    for (const next of placements) if ([...graspsOf(stances, [next])].some((one) => grasps.has(one))) reached.add(next);
  }
  return goals.some((goal) => reached.has(goal));
}

function graspsOf(stances: Stances, placements: readonly Placement[]): Set<Grasp> {
  return new Set(placements.flatMap((placement) => stances.at(placement).flatMap(({ grip }) => grip?.grasp ?? [])));
}
