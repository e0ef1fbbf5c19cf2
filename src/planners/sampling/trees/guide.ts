import type { Embodiment } from "../../../collision/embodiment.ts";
import type { Random } from "../../../math/random.ts";
import type { SearchProblem } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { Deflector } from "./deflector.ts";
import { NO_NODE } from "./forest.ts";
import type { Tree } from "./tree.ts";
import { handsOf, Withdrawal } from "./withdrawal.ts";

/** Of one step. A step towards a random target is worth half as many. */
const MOST_BENDS = 4;
/** Towards a random target. */
const STEPS = 2;
/** A withdrawal ends after so many steps that needed no bend, or so many in all. */
const CLEAR_STEPS = 3;
const MOST_WITHDRAWN = 8;
/** The share of extensions that withdraw. */
const WITHDRAWING = 0.5;
/** A bent step must bring its target nearer by this share of the range. */
const LEAST_PROGRESS = 0.25;

/** Grows the trees of a robot with joints by what its shape and its contacts tell. */
export class Guide {
  private readonly deflector: Deflector;
  private readonly withdrawal: Withdrawal | undefined;
  /** The trees whose first root has been withdrawn from. */
  private readonly opened: Tree[] = [];
  private readonly here: State;
  private readonly next: State;
  private reached = false;

  /** Nothing for a robot with no joints, a floating one, or one whose motions are not its own. */
  static for({ body, constraints, directed }: SearchProblem, random: Random, range: number): Guide | undefined {
    const fits = body && !constraints && !directed && body.rig.joints.length > 0 && body.rig.spins.length === 0;
    return fits ? new Guide(body, random, range) : undefined;
  }

  private constructor(
    private readonly body: Embodiment,
    private readonly random: Random,
    private readonly range: number,
  ) {
    const hands = handsOf(body);
    this.deflector = new Deflector(body);
    this.withdrawal = hands.length > 0 ? new Withdrawal(body, hands) : undefined;
    this.here = body.rig.space.newState();
    this.next = body.rig.space.newState();
  }

  /** A few steps from the node nearest to `target`: back along the arm, or towards the target. Returns the last new node. */
  extend(tree: Tree, target: State): number {
    const from = tree.nearest(target);
    const first = !this.opened.includes(tree);
    if (first) this.opened.push(tree);
    tree.extendedFrom = from;
    let node = first || this.random.next() < WITHDRAWING ? this.withdraw(tree, from, first) : from;
    if (node === from) node = this.walk(tree, node, target, STEPS, true, MOST_BENDS / 2);
    return node === from ? NO_NODE : node;
  }

  /** Like `Tree.connect`. */
  connect(tree: Tree, target: State): number {
    const node = this.walk(tree, tree.nearest(target), target, Infinity, false, MOST_BENDS);
    return this.reached ? node : NO_NODE;
  }

  private withdraw(tree: Tree, node: number, alongForearm: boolean): number {
    const { withdrawal, body, here, next } = this;
    withdrawal?.aim(tree.state(node, here), alongForearm ? undefined : this.random);
    for (
      let step = 0, clear = 0;
      withdrawal && step < MOST_WITHDRAWN && clear < CLEAR_STEPS && node !== tree.entered;
      step++
    ) {
      withdrawal.advance(here, this.range, next);
      if (body.looksClear(here, next)) clear++;
      else if (!this.deflector.deflect(here, next, MOST_BENDS)) break;
      node = tree.add(next, node);
      tree.state(node, here);
    }
    return node;
  }

  /** With `anywhere`, the first step need not bring the target nearer. */
  private walk(tree: Tree, node: number, target: State, mostSteps: number, anywhere: boolean, bends: number): number {
    const { body, here, next, range } = this;
    const { space } = tree;
    let left = space.distance(tree.state(node, here), target);
    this.reached = false;
    for (let step = 0; step < mostSteps && node !== tree.entered; step++) {
      if (left > range) space.interpolate(here, target, range / left, next);
      else next.set(target);
      if (body.looksClear(here, next)) this.reached = left <= range;
      else if (!this.deflector.deflect(here, next, bends)) break;
      else if (!(anywhere && step === 0) && space.distance(next, target) > left - LEAST_PROGRESS * range) break;
      node = tree.add(next, node);
      if (this.reached) break;
      left = space.distance(tree.state(node, here), target);
    }
    return node;
  }
}
