import { type Random, shuffle } from "../math/random.ts";
import { scaled } from "../math/vector.ts";
import type { State } from "../spaces/space.ts";
import { flagOption, type Option } from "./planner-options.ts";
import type { Squad, Teammate } from "./squad.ts";

export const robotByRobotOption: Option<boolean> = flagOption(
  true,
  "For a team: whether a step that is blocked is made anew, one robot at a time.",
);

/** A robot whose share of a step is blocked tries this many others, each shorter than the last by `SHRINK`. */
const REDRAWS = 4;
const SHRINK = 0.7;
/** A groping step is longer after one that worked, and shorter after one that did not. */
const [GROPE_GROWTH, GROPE_SHRINK] = [1.5, 0.87];
/** On its way to a target, a robot gives up after so many blocked tries in a row. */
const PATIENCE = 12;
const MOST_STEPS = 60;
const DRAWS_PER_TRY = 5;

/** Offers places for one robot until one `joins` the motion, and says whether one did. */
type Move = (member: Teammate, here: State, joins: (there: State) => boolean) => boolean;

/** One robot's way to its part of a target. */
interface Errand {
  readonly goal: State;
  /** The longest step. */
  readonly stride: number;
  /** The length of its next random step. */
  grope: number;
  /** Blocked tries in a row. */
  failures: number;
}

/**
 * The local planner for many robots of Choset et al. (2005, section 7.5.2). A random motion of a whole team is nearly
 * always blocked, so robots join it one at a time. Those that have not joined stand still, so none is ever in a fix.
 */
export class RobotByRobot {
  private readonly order: Teammate[];

  constructor(
    private readonly squad: Squad,
    private readonly random: Random,
  ) {
    this.order = [...squad.members];
  }

  /** Changes the end of a step so that it looks free: a robot that is blocked heads elsewhere. False if none can move. */
  redraw(from: State, to: State): boolean {
    const wanted = to.slice();
    return this.assemble(from, to, (member, here, joins) => {
      const there = member.take(wanted);
      let length = member.space.distance(here, there);
      for (let draw = 0; length > 0 && draw <= REDRAWS; draw++, length *= SHRINK) {
        if (draw > 0) this.stepAside(member, here, length, there);
        if (joins(there)) return true;
      }
      return false;
    });
  }

  /**
   * Steps that look free, each from the one before, in which every robot makes for `target` by itself. One that is blocked
   * gropes along what is in its way. The same state is yielded each time.
   */
  *approach(start: State, target: State, range: number): Generator<State> {
    const [from, to] = [start.slice(), start.slice()];
    const errands = new Map(
      this.order.map((member): [Teammate, Errand] => {
        const stride = Math.min(range / Math.sqrt(this.order.length), member.space.extent / 10);
        return [member, { goal: member.take(target), stride, grope: stride, failures: 0 }];
      }),
    );
    const move: Move = (member, here, joins) => this.advance(member, errands.get(member) as Errand, here, joins);
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      if (this.assemble(from, to, move)) yield to;
      else if ([...errands.values()].every(({ failures }) => failures === 0 || failures >= PATIENCE)) return;
      from.set(to);
    }
  }

  /** One step straight towards its goal, or else a random one that brings it nearer. */
  private advance(member: Teammate, errand: Errand, here: State, joins: (there: State) => boolean): boolean {
    const { space } = member;
    const { goal, stride } = errand;
    if (here.every((value, i) => value === goal[i])) return false;
    const [left, there] = [space.distance(here, goal), goal.slice()];
    if (left > stride) space.interpolate(here, goal, stride / left, there);
    let moved = joins(there);
    for (let tries = 0; !moved && tries < REDRAWS && errand.failures < PATIENCE; tries++) {
      let nearer = false;
      for (let draw = 0; !nearer && draw < DRAWS_PER_TRY; draw++) {
        this.stepAside(member, here, errand.grope, there);
        nearer = space.distance(there, goal) < left;
      }
      moved = nearer && joins(there);
      errand.failures++;
      errand.grope = moved ? Math.min(stride, GROPE_GROWTH * errand.grope) : GROPE_SHRINK * errand.grope;
    }
    if (moved) errand.failures = 0;
    return moved;
  }

  private stepAside({ space }: Teammate, here: State, length: number, out: State): void {
    const step = Array.from({ length: space.degrees }, () => this.random.next() - this.random.next());
    space.offset(here, scaled(step, length / (Math.hypot(...step) || 1)), out);
  }

  private assemble(from: State, to: State, move: Move): boolean {
    to.set(from);
    let moved = false;
    for (const member of shuffle(this.order, this.random)) {
      const here = member.take(from);
      const checker = this.squad.checkerOf(member);
      if (move(member, here, (there) => checker.looksFree(from, member.put(there, to)))) moved = true;
      else member.put(here, to);
    }
    return moved;
  }
}
