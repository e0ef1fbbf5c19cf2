import type { Embodiment } from "../../../collision/embodiment.ts";
import { solveDefinite } from "../../../math/cholesky.ts";
import type { Random } from "../../../math/random.ts";
import { length3, type Vec3 } from "../../../math/vec3.ts";
import type { State } from "../../../spaces/space.ts";

// As shares of the robot's size: how far a step moves a hand, the length that a turn of one radian counts as, and the
// damping that keeps steps short near a singularity.
const STRIDE = 0.1;
const STEADINESS = 0.1;
const DAMPING = 0.03;
/** A hand first heads for the joint that is this many before its last, which on most arms is the elbow. */
const FOREARM = 3;

/** The end of a chain of joints. */
export interface Hand {
  /** From its own frame to the root. */
  readonly chain: readonly number[];
  readonly centre: Vec3;
}

/**
 * Draws each hand of a robot back towards its own arm, without turning it. The arm shows where there is room, so this
 * leads out of shelves and bins, which random steps in joint space seldom do.
 */
export class Withdrawal {
  /** Three numbers for each hand. The fraction makes engines store such a list as unboxed doubles from the start. */
  private readonly headings: number[] = [0.5];
  private readonly place = new Float64Array(3);
  /** Six numbers for each joint of a chain: how it moves and turns the hand. */
  private readonly columns: number[] = [0.5];
  private readonly gram = new Float64Array(36);
  private readonly pull = new Float64Array(6);
  private readonly step: Float64Array;

  constructor(
    private readonly body: Embodiment,
    private readonly hands: readonly Hand[],
  ) {
    this.step = body.rig.space.newState();
  }

  /** Along the forearm or, given random numbers, roughly towards any joint. */
  aim(state: State, random?: Random): void {
    const { headings, place } = this;
    const poses = this.body.framesAt(state);
    for (let at = 0; at < 3 * this.hands.length; at += 3) {
      const hand = this.hands[at / 3];
      const { chain } = hand;
      this.locate(hand, poses);
      const joint = poses[chain[random ? 1 + random.below(chain.length - 1) : Math.min(FOREARM, chain.length - 1)]];
      const far = length3(joint[9] - place[0], joint[10] - place[1], joint[11] - place[2]) || 1;
      for (let axis = 0; axis < 3; axis++)
        headings[at + axis] = (joint[9 + axis] - place[axis]) / far + (random ? random.next() - random.next() : 0);
      if (this.body.rig.layout.planar) headings[at + 2] = 0;
      const scale = (STRIDE * this.body.size) / (length3(headings[at], headings[at + 1], headings[at + 2]) || 1);
      for (let axis = 0; axis < 3; axis++) headings[at + axis] *= scale;
    }
  }

  /** One step of damped least squares, no longer than `range`. */
  advance(from: State, range: number, to: State): void {
    const { step, hands } = this;
    const poses = this.body.framesAt(from);
    for (let i = 0; i < step.length; i++) step[i] = 0;
    for (let hand = 0; hand < hands.length; hand++) {
      this.differentiate(hands[hand], poses);
      if (!this.solve(hand, from)) this.solve(hand, from);
    }
    let squared = 0;
    for (let i = 0; i < step.length; i++) squared += step[i] * step[i];
    const scale = Math.min(1, range / Math.sqrt(squared));
    for (let i = 0; i < step.length; i++) step[i] *= scale;
    this.body.rig.space.offset(from, step, to);
  }

  private locate({ chain, centre: c }: Hand, poses: readonly number[][]): void {
    const p = poses[chain[0]];
    for (let row = 0; row < 3; row++)
      this.place[row] = p[3 * row] * c[0] + p[3 * row + 1] * c[1] + p[3 * row + 2] * c[2] + p[9 + row];
  }

  private differentiate(hand: Hand, poses: readonly number[][]): void {
    const { columns, place } = this;
    const { rig, size } = this.body;
    this.locate(hand, poses);
    for (let joint = 0; joint < hand.chain.length; joint++) {
      const { slides, coordinate, multiplier } = rig.frames[hand.chain[joint]];
      const p = poses[hand.chain[joint]];
      const scale = multiplier / rig.space.axes[coordinate].weight;
      for (let i = 0; i < 3; i++) {
        const j = (i + 1) % 3;
        const k = (i + 2) % 3;
        const swing = p[3 * j + 2] * (place[k] - p[9 + k]) - p[3 * k + 2] * (place[j] - p[9 + j]);
        columns[6 * joint + 2 * i] = scale * (slides ? p[3 * i + 2] : swing);
        columns[6 * joint + 2 * i + 1] = slides ? 0 : scale * STEADINESS * size * p[3 * i + 2];
      }
    }
  }

  /** Writes the hand's joints into the step. False if some would run into a limit, and those then stand still. */
  private solve(hand: number, from: State): boolean {
    const { columns, gram, pull, step } = this;
    const { rig, size } = this.body;
    const { chain } = this.hands[hand];
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = i === j ? (DAMPING * size) ** 2 : 0;
        for (let at = 0; at < 6 * chain.length; at += 6) sum += columns[at + i] * columns[at + j];
        gram[6 * i + j] = sum;
      }
      pull[i] = i % 2 === 0 ? this.headings[3 * hand + i / 2] : 0;
    }
    solveDefinite(gram, pull, 6);
    let within = true;
    for (let joint = 0; joint < chain.length; joint++) {
      const { coordinate } = rig.frames[chain[joint]];
      const { lower, upper, weight, wraps } = rig.space.axes[coordinate];
      let sum = 0;
      for (let i = 0; i < 6; i++) sum += columns[6 * joint + i] * pull[i];
      step[coordinate] = sum;
      const halfway = from[coordinate] + sum / (2 * weight);
      if (wraps || (halfway >= lower && halfway <= upper)) continue;
      within = false;
      for (let i = 0; i < 6; i++) columns[6 * joint + i] = 0;
    }
    return within;
  }
}

/** The ends of the chains that have three or more turning joints of their own. */
export function handsOf({ rig: { frames }, movers }: Embodiment): Hand[] {
  const hands: Hand[] = [];
  const passed = new Set<number>();
  for (const { body } of movers) {
    if (passed.has(body.frame)) continue;
    const chain: number[] = [];
    for (let frame = body.frame; frame > 0; frame = frames[frame].parent) chain.push(frame);
    // Fingers share most of their chain with the first of them.
    const own = chain.filter((frame) => !passed.has(frame) && !frames[frame].slides).length;
    for (const frame of chain) passed.add(frame);
    if (own >= FOREARM) hands.push({ chain, centre: body.ball.centre });
  }
  return hands;
}
