import type { Random } from "../../../math/random.ts";
import { definePlanner } from "../../../planning/planner.ts";
import { type Search, type SearchContext, type Steps, withinIterations } from "../../../planning/search.ts";
import type { Path } from "../../../spaces/space.ts";
import { jiggle, pullOut } from "./jiggle.ts";
import { type Assembly, type Part, type Separation, without } from "./parts.ts";

/** The iterations of a first search. They grow by this factor whenever no part has come out. */
const [BUDGET, GROWTH] = [500, 2];

type Attempt = (part: Part, rest: readonly Part[]) => Steps<Path | undefined>;

/**
 * Takes parts out one at a time. Each that goes only makes room for the others, so no choice is ever undone. Straight
 * pulls come before searches, and the wanted parts before those that may be in their way.
 */
function* searchAssembly(assembly: Assembly, { random }: SearchContext): Search<Separation[]> {
  const sequence: Separation[] = [];
  let standing = [...assembly.names.keys()];
  let budget = BUDGET;
  const pull: Attempt = function* (part, rest) {
    const task = assembly.escape([part], rest);
    const end = yield* pullOut(task, task.start, assembly.axesOf(part));
    return end && [task.start, end];
  };
  const search: Attempt = (part, rest) => searchWayOut(assembly, part, rest, budget, random);
  /** True if it took out any. */
  function* takeOut(parts: readonly Part[], attempt: Attempt, most: number): Steps<boolean> {
    const before = sequence.length;
    for (const part of parts) {
      if (standing.length === 1 || sequence.length - before === most) break;
      const rest = without(standing, [part]);
      const path = yield* attempt(part, rest);
      if (!path) continue;
      sequence.push({ moving: [part], path });
      standing = rest;
    }
    return sequence.length > before;
  }

  for (;;) {
    const wanted = standing.filter((part) => assembly.wanted.includes(part));
    if (wanted.length === 0 || standing.length === 1) return sequence;
    assembly.report(wanted);
    const others = without(standing, [...wanted, ...assembly.fixed]);
    const progress =
      (yield* takeOut(wanted, pull, Infinity)) ||
      (yield* takeOut(wanted, search, 1)) ||
      (yield* takeOut(others, pull, 1)) ||
      (yield* takeOut(others, search, 1));
    budget = progress ? BUDGET : GROWTH * budget;
  }
}

/** Slides and turns suit a close fit, and free motions a loose one. */
function* searchWayOut(
  assembly: Assembly,
  part: Part,
  rest: readonly Part[],
  budget: number,
  random: Random,
): Steps<Path | undefined> {
  const task = assembly.escape([part], rest);
  return (
    (yield* withinIterations(jiggle(task, assembly.axesOf(part), assembly.tolerance, random), budget)) ??
    (yield* withinIterations(assembly.connect(task), budget))
  );
}

export const assemblyPlanner = definePlanner(
  {
    name: "assembly",
    family: "tasks",
    summary: "Takes parts out one at a time, by straight pulls or by motions that turn.",
    problems: ["assembly"],
    completeness: "probabilistic",
    optimality: "none",
  },
  {},
  searchAssembly,
);
