import { type Steps, withinIterations } from "../../../planning/search.ts";
import type { Path } from "../../../spaces/space.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import type { Move, Placement, Workcell } from "./workcell.ts";

/** The budget of a first search, in iterations. Each failure between the same placements adds a share of it. */
const [ITERATIONS, GROWTH] = [250, 0.5];
/** Minus the logarithm of the belief in a move that has not been tried. */
const UNTRIED = 0.2;
/** What a failure adds to that: for the same move, for one that shares an end, and for one between the same placements. */
const [SAME_MOVE, SAME_END, SAME_PLACES] = [0.4, 0.15, 0.15];
/** More than any id. */
const IDS = 2 ** 24;

interface Found {
  readonly path: Path;
  /** Whether it is proven clear of an object that rests there. */
  readonly clears: Map<Placement, boolean>;
}

/** Two stances are joined by one transit and one transfer at most. */
function keyOf({ from, to, held }: Move): number {
  return 2 * (from.id * IDS + to.id) + (held ? 1 : 0);
}

function placesOf({ from, to }: Move): number {
  return (from.grip?.placement.id ?? IDS - 1) * IDS + (to.grip?.placement.id ?? IDS - 1);
}

/** The searches that failed among one set of obstacles. */
class Failures {
  private readonly moves = new Map<number, number>();
  private readonly ends = new Map<number, number>();
  private readonly places = new Map<number, number>();

  add(move: Move): void {
    const raise = (counts: Map<number, number>, key: number): unknown => counts.set(key, (counts.get(key) ?? 0) + 1);
    raise(this.moves, keyOf(move));
    raise(this.places, placesOf(move));
    for (const { id } of [move.from, move.to]) raise(this.ends, move.held ? -id : id);
  }

  budgetFor(move: Move): number {
    return ITERATIONS * (1 + GROWTH * (this.places.get(placesOf(move)) ?? 0));
  }

  doubtOf(move: Move): number {
    const atEnd = (id: number): number => this.ends.get(move.held ? -id : id) ?? 0;
    return (
      SAME_MOVE * (this.moves.get(keyOf(move)) ?? 0) +
      SAME_END * (atEnd(move.from.id) + atEnd(move.to.id)) +
      SAME_PLACES * (this.places.get(placesOf(move)) ?? 0)
    );
  }
}

/**
 * The lower level: paths between stances, and how doubtful each move is that has none yet. A move is first planned as if
 * no other object were there. That path then serves every arrangement that it clears, which shows what to move away.
 */
export class Motions {
  private readonly found = new Map<number, Found[]>();
  private readonly amongFixed = new Failures();
  /** By the list of resting objects, of which the upper level makes only one for each arrangement. */
  private readonly amongObjects = new Map<readonly Placement[], Failures>();

  constructor(private readonly cell: Workcell) {}

  pathOf(move: Move): Path | undefined {
    return this.found.get(keyOf(move))?.find((one) => move.resting.every((other) => this.clears(one, move, other)))
      ?.path;
  }

  /** Minus the logarithm of the belief that a move can be made: 0 once it is proven. */
  doubtOf(move: Move): number {
    if (this.pathOf(move)) return 0;
    const anywhere = this.found.has(keyOf(move)) ? 0 : this.amongFixed.doubtOf(move);
    return UNTRIED + anywhere + (this.amongObjects.get(move.resting)?.doubtOf(move) ?? 0);
  }

  /** Searches for a while. True if the move is then proven. */
  *attempt(move: Move): Steps<boolean> {
    const { from, to, resting } = move;
    if (!this.found.has(keyOf(move))) {
      const atEnds = resting.filter((one) => one === from.grip?.placement || one === to.grip?.placement);
      if (!(yield* this.search(move, atEnds, this.amongFixed))) return false;
    }
    if (this.pathOf(move)) return true;
    const failures = getOrMake(this.amongObjects, resting, () => new Failures());
    return yield* this.search(move, resting, failures);
  }

  private *search(move: Move, resting: readonly Placement[], failures: Failures): Steps<boolean> {
    const { cell, found } = this;
    const problem = { ...cell.among(move.held, resting), start: move.from.state, goals: [move.to.state] };
    const path = yield* withinIterations(cell.connect(problem), failures.budgetFor(move));
    if (!path) {
      failures.add(move);
      return false;
    }
    const clears = new Map(resting.map((one) => [one, true]));
    getOrMake(found, keyOf(move), () => []).push({ path, clears });
    return true;
  }

  /** Precondition: the move's first stance is clear of the object. */
  private clears({ path, clears }: Found, { held }: Move, other: Placement): boolean {
    return getOrMake(clears, other, () => {
      const checker = this.cell.against(held, other);
      return path.every((state, i) => i === 0 || checker.certify(path[i - 1], state));
    });
  }
}
