import type { Random } from "../math/random.ts";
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
    const strideOf = ({ space }: Teammate): number => Math.min(range / Math.sqrt(this.order.length), space.extent / 10);
    const efforts = new Map(this.order.map((member) => [member, { length: strideOf(member), failures: 0 }]));
    const move: Move = (member, here, joins) => {
      const { space } = member;
      const goal = member.take(target);
      if (here.every((value, i) => value === goal[i])) return false;
      const [left, stride, there] = [space.distance(here, goal), strideOf(member), goal.slice()];
      if (left > stride) space.interpolate(here, goal, stride / left, there);
      const effort = efforts.get(member) as { length: number; failures: number };
      let moved = joins(there);
      for (let tries = 0; !moved && tries < REDRAWS && effort.failures < PATIENCE; tries++) {
        let nearer = false;
        for (let draw = 0; !nearer && draw < DRAWS_PER_TRY; draw++) {
          this.stepAside(member, here, effort.length, there);
          nearer = space.distance(there, goal) < left;
        }
        moved = nearer && joins(there);
        effort.failures++;
        effort.length = moved ? Math.min(stride, GROPE_GROWTH * effort.length) : GROPE_SHRINK * effort.length;
      }
      if (moved) effort.failures = 0;
      return moved;
    };
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      if (this.assemble(from, to, move)) yield to;
      else if ([...efforts.values()].every(({ failures }) => failures === 0 || failures >= PATIENCE)) return;
      from.set(to);
    }
  }

  private stepAside({ space }: Teammate, here: State, length: number, out: State): void {
    const step = Array.from({ length: space.degrees }, () => this.random.next() - this.random.next());
    const scale = length / (Math.hypot(...step) || 1);
    space.offset(
      here,
      step.map((part) => part * scale),
      out,
    );
  }

  private assemble(from: State, to: State, move: Move): boolean {
    to.set(from);
    let moved = false;
    for (const member of this.random.shuffle(this.order)) {
      const here = member.take(from);
      const checker = this.squad.checkerOf(member);
      if (move(member, here, (there) => checker.looksFree(from, member.put(there, to)))) moved = true;
      else member.put(here, to);
    }
    return moved;
  }
}
