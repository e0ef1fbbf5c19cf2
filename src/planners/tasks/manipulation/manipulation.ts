import { definePlanner } from "../../../planning/planner.ts";
import type { Failure } from "../../../planning/result.ts";
import type { Search, SearchContext, Steps } from "../../../planning/search.ts";
import type { Path } from "../../../spaces/space.ts";
import { ManipulationGraph } from "./graph.ts";
import { whatFailed, whyNoSequence } from "./hindrances.ts";
import { Motions } from "./motions.ts";
import { Stances } from "./stances.ts";
import type { Move, ProvenMove, Workcell } from "./workcell.ts";

/** After so many rounds with no stance at a placement that is needed, it counts as having none. */
const PATIENCE = 60;
/** More stances are drawn after so many routes have failed. */
const ROUTES_PER_ROUND = 6;
/** The graph's search may expand this many more nodes in each round, up to a limit that bounds its memory. */
const [EXPANSIONS_PER_ROUND, MOST_EXPANSIONS] = [500, 10_000];

/**
 * A lazy roadmap of two levels, after FuzzyPRM (Nielsen and Kavraki, 2000). The upper level picks the likeliest sequence
 * of transits and transfers. The lower level plans only those, and each failure makes similar moves less likely.
 */
function* searchManipulation(cell: Workcell, { random }: SearchContext): Search<ProvenMove[]> {
  const stances = new Stances(cell, random);
  const hopeless = yield* reachEnds(cell, stances);
  if (hopeless) return hopeless;

  const motions = new Motions(cell);
  const graph = new ManipulationGraph(cell, stances, motions);
  const placements = cell.objects.flatMap((object) => object.placements);
  for (let round = 1; ; round++) {
    yield* stances.grow(placements);
    for (let routes = 0; routes < ROUTES_PER_ROUND; routes++) {
      const moves = yield* graph.likeliest(Math.min(MOST_EXPANSIONS, round * EXPANSIONS_PER_ROUND));
      if (!moves) {
        cell.report(whyNoSequence(cell, stances));
        break;
      }
      const failed = yield* firstUnproven(moves, motions);
      cell.report(failed && whatFailed(cell, failed));
      if (!failed) return moves.map((move) => ({ ...move, path: [...(motions.pathOf(move) as Path)] }));
    }
  }
}

/** Each object that has to move needs a stance where it starts, and one at a goal. */
function* reachEnds(cell: Workcell, stances: Stances): Steps<Failure | undefined> {
  for (const { start, goals } of cell.objects) {
    for (const ends of goals.includes(start) ? [] : [[start], goals]) {
      for (let round = 0; ends.every((placement) => stances.at(placement).length === 0); round++) {
        if (round === PATIENCE) return cell.diagnose(ends);
        yield* stances.grow(ends);
      }
    }
  }
  return undefined;
}

/** The most doubtful move comes first, since one failure makes the others needless. */
function* firstUnproven(moves: readonly Move[], motions: Motions): Steps<Move | undefined> {
  for (const move of moves.toSorted((a, b) => motions.doubtOf(b) - motions.doubtOf(a)))
    if (!(yield* motions.attempt(move))) return move;
  return undefined;
}

export const manipulation = definePlanner(
  {
    name: "manipulation",
    family: "tasks",
    summary: "Moves objects between placements, with regrasps, and takes away what is in the way.",
    problems: ["manipulation"],
    completeness: "probabilistic",
    optimality: "none",
  },
  {},
  searchManipulation,
);
