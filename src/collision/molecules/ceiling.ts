import { angleBetween } from "../../math/quaternion.ts";
import { length3 } from "../../math/vec3.ts";
import type { AxisSpace } from "../../spaces/coordinate-space.ts";
import { QUATERNION } from "../../spaces/floating-space.ts";
import type { State } from "../../spaces/space.ts";
import type { Interrupt } from "../checker.ts";
import { pairBend } from "./force-field.ts";
import { type Landscape, PAIR_SIZE, SKIN } from "./landscape.ts";

/** In kcal/mol. An energy this near the ceiling counts as above it. Half of it covers rounding, and half bounds the work. */
const MARGIN = 1e-6;

/** Where a motion is above the ceiling, as a share of the way. */
export interface Breach {
  readonly at: number;
  readonly energy: number;
}

/**
 * Proves that motions stay under a ceiling of energy. Where −E″ ≤ M over a span of time h, E exceeds the greater of its
 * two end values by at most M h² / 8. M comes from bounds on the speed and the acceleration of each atom, and a span
 * that this does not prove is halved.
 */
export class Ceiling {
  private readonly levers: readonly number[][];
  /** For each pair within the molecule, how many torsions move both atoms. Those do not change their distance. */
  private readonly shared: number[] = [];
  /** For each atom, along the motion at hand: in the world, and then as seen from each group on the way out to it. */
  private readonly speeds: number[][];
  private readonly accelerations: number[][];
  private readonly state: State;

  constructor(
    readonly landscape: Landscape,
    readonly space: AxisSpace,
    readonly most: number,
    private readonly interrupt: Interrupt = () => false,
  ) {
    const { tree, pairs, inner } = landscape;
    this.levers = tree.chains.map((_, atom) => tree.leversOf(atom));
    this.speeds = this.levers.map((levers) => [...levers, 0].fill(0));
    this.accelerations = this.speeds.map((row) => [...row]);
    for (let at = 0; at < inner; at += PAIR_SIZE)
      this.shared.push(tree.chains[pairs[at]].filter((torsion, k) => tree.chains[pairs[at + 1]][k] === torsion).length);
    this.state = space.newState();
  }

  admits(energy: number): boolean {
    return energy <= this.most - MARGIN;
  }

  /** Nothing if the whole motion is proven. An interrupted proof gives a breach with no energy. */
  breachAlong(from: State, to: State): Breach | undefined {
    const { landscape, space, state } = this;
    const ends = [from, to].map((end) => landscape.energy(end));
    const high = ends.findIndex((energy) => !this.admits(energy));
    if (high >= 0) return { at: high, energy: ends[high] };
    this.boundMotion(from, to);
    const spans = [[0, 1, ends[0], ends[1]]];
    for (const [begin, end, first, last] of spans) {
      const at = (begin + end) / 2;
      if (this.interrupt()) return { at, energy: Number.NaN };
      space.interpolate(from, to, at, state);
      const energy = landscape.energy(state);
      if (!this.admits(energy)) return { at, energy };
      const half = at - begin;
      const room = this.most - MARGIN / 2 - (this.bendWithin(half) * half * half) / 8;
      if (!(Math.max(first, energy) <= room)) spans.push([begin, at, first, energy]);
      if (!(Math.max(energy, last) <= room)) spans.push([at, end, energy, last]);
    }
    return undefined;
  }

  /** A turn at the rate r with the lever L adds r L to a point's speed v, and r² L + 2 r v to its acceleration. */
  private boundMotion(from: State, to: State): void {
    const { chains, first, floats } = this.landscape.tree;
    const turning = floats ? angleBetween(from, to, QUATERNION) : 0;
    const sliding = floats ? length3(to[0] - from[0], to[1] - from[1], to[2] - from[2]) : 0;
    for (const [atom, chain] of chains.entries()) {
      const [speeds, accelerations, levers] = [this.speeds[atom], this.accelerations[atom], this.levers[atom]];
      for (let k = chain.length; k >= 0; k--) {
        const rate = k === 0 ? turning : Math.abs(this.space.change(from, to, first + chain[k - 1]));
        speeds[k] = speeds[k + 1] + rate * levers[k];
        accelerations[k] = accelerations[k + 1] + rate * (rate * levers[k] + 2 * speeds[k + 1]);
      }
      speeds[0] += sliding;
    }
  }

  /** M, for the time within `half` of the state that was last evaluated. */
  private bendWithin(half: number): number {
    const { speeds, accelerations, shared } = this;
    const { pairs, used, inner, cells } = this.landscape;
    if (cells && speeds.some((speed) => speed[0] * half > SKIN)) return Infinity;
    let bend = 0;
    for (let at = 0; at < used; at += PAIR_SIZE) {
      const i = pairs[at] | 0;
      const j = pairs[at + 1] | 0;
      const k = at < inner ? shared[at / PAIR_SIZE] + 1 : 0;
      const speed = k > 0 ? speeds[i][k] + speeds[j][k] : speeds[i][0];
      const acceleration = k > 0 ? accelerations[i][k] + accelerations[j][k] : accelerations[i][0];
      const nearest = Math.sqrt(pairs[at + 2]) - speed * half;
      if (nearest <= 0) return Infinity;
      bend += pairBend(nearest, speed, acceleration, pairs[at + 3], pairs[at + 4], pairs[at + 5]);
    }
    return bend;
  }
}
