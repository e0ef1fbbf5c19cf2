import type { Steps } from "../../../planning/search.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import { type Arc, findRoute } from "../../../structures/graph-search.ts";
import type { Motions } from "./motions.ts";
import type { Stances } from "./stances.ts";
import type { Move, Placement, Stance, Workcell } from "./workcell.ts";

/** A move costs 1, its doubt, and this much for the greatest distance in the space. */
const LENGTH_COST = 0.5;
/** The estimate for a move that is still to come. It is a little high, which spares the search most orders of objects. */
const MOVE_COST = 1.4;
/** A search that runs out of expansions raises it by this factor, up to a limit: more moves are better than no answer. */
const [GREED, MOST_MOVE_COST] = [1.5, 8];

/** Where every object rests. */
interface Arrangement {
  readonly all: readonly Placement[];
  /** For each object, where the others rest. */
  readonly without: readonly (readonly Placement[])[];
  readonly misplaced: readonly number[];
  /** The nodes that have been met, by twice the id of their stance, and one more if the robot is gripping. */
  readonly nodes: Map<number, number>;
}

interface Node {
  readonly arrangement: Arrangement;
  readonly stance: Stance;
  /** The robot has just taken an object, so a transfer comes next. */
  readonly gripping: boolean;
}

/** The upper level: the manipulation graph, in which transits and transfers take turns. Its nodes are made when met. */
export class ManipulationGraph {
  private readonly arrangements = new Map<string, Arrangement>();
  private nodes: Node[] = [];
  private moveCost = MOVE_COST;

  constructor(
    private readonly cell: Workcell,
    private readonly stances: Stances,
    private readonly motions: Motions,
  ) {}

  /** The likeliest few moves that do the task, if it finds any within so many expansions. */
  *likeliest(mostExpanded: number): Steps<Move[] | undefined> {
    const { cell, stances } = this;
    this.nodes = [];
    for (const { nodes } of this.arrangements.values()) nodes.clear();
    let expanded = 0;
    const route = yield* findRoute({
      start: this.nodeOf(this.arranged(cell.objects.map(({ start }) => start)), stances.start, false),
      isGoal: (node) => this.movesLeft(this.nodes[node]) === 0,
      arcsFrom: (node) => (expanded++ < mostExpanded ? this.arcsFrom(node) : []),
      estimate: (node) => this.moveCost * this.movesLeft(this.nodes[node]),
    });
    if (expanded > mostExpanded) this.moveCost = Math.min(MOST_MOVE_COST, GREED * this.moveCost);
    return route?.arcs.map(({ move }) => move);
  }

  /** At least. */
  private movesLeft({ arrangement: { misplaced }, stance, gripping }: Node): number {
    const { goal } = this.stances;
    const inHand = gripping ? (misplaced.includes(stance.grip?.grasp.object as number) ? -1 : 1) : 0;
    return 2 * misplaced.length + inHand + (goal && stance !== goal ? 1 : 0);
  }

  private arcsFrom(node: number): (Arc & { readonly move: Move })[] {
    const { cell, stances, motions } = this;
    const { arrangement, stance: from, gripping } = this.nodes[node];
    const held = gripping ? from.grip?.grasp : undefined;
    const resting = held ? arrangement.without[held.object] : arrangement.all;
    const placements = held
      ? cell.objects[held.object].placements.filter((one) => one !== from.grip?.placement)
      : resting;
    const arcs: (Arc & { readonly move: Move })[] = [];
    const join = (to: Stance, after: Arrangement): void => {
      const move = { from, to, held, resting };
      const length = cell.space.distance(from.state, to.state) / cell.space.extent;
      const cost = 1 + motions.doubtOf(move) + LENGTH_COST * length;
      arcs.push({ from: node, to: this.nodeOf(after, to, !held && to.grip !== undefined), cost, move });
    };
    for (const placement of placements) {
      const ends = stances
        .at(placement)
        .filter((to) => (held ? to.grip?.grasp === held : to !== from) && stances.fits(to, resting));
      if (ends.length === 0) continue;
      const after = held ? this.arranged(arrangement.all.with(held.object, placement)) : arrangement;
      for (const to of ends) join(to, after);
    }
    const { goal } = stances;
    if (goal && !held && arrangement.misplaced.length === 0 && stances.fits(goal, resting)) join(goal, arrangement);
    return arcs;
  }

  private arranged(all: readonly Placement[]): Arrangement {
    const key = all.map(({ id }) => id).join();
    return getOrMake(this.arrangements, key, () => ({
      all,
      without: all.map((_, object) => all.toSpliced(object, 1)),
      misplaced: all.flatMap((placement, object) =>
        this.cell.objects[object].goals.includes(placement) ? [] : object,
      ),
      nodes: new Map(),
    }));
  }

  private nodeOf(arrangement: Arrangement, stance: Stance, gripping: boolean): number {
    const key = 2 * stance.id + Number(gripping);
    return getOrMake(arrangement.nodes, key, () => this.nodes.push({ arrangement, stance, gripping }) - 1);
  }
}
