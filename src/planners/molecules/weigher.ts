import type { Ceiling } from "../../collision/molecules/ceiling.ts";
import { BOLTZMANN } from "../../collision/molecules/force-field.ts";
import type { State } from "../../spaces/space.ts";

/** How far apart the energies of a motion are taken: in ångströms, and for a small molecule as a share of its space's extent. */
const [SPACING, SPACING_SHARE] = [0.2, 0.04];
/** The weight of an ångström, which settles the choice among level ways. */
const PER_LENGTH = 0.1;

/** Weighs motions by how unlikely they are. */
export class Weigher {
  private readonly state: State;
  /** kT, in kcal/mol. */
  private readonly warmth: number;

  /** `temperature` is in kelvin. */
  constructor(
    readonly ceiling: Ceiling,
    temperature: number,
  ) {
    this.warmth = BOLTZMANN * temperature;
    this.state = ceiling.space.newState();
  }

  /** The energies at even steps along a motion, without its ends. Nothing if one is above the ceiling. */
  profile(from: State, to: State, spacing: number = SPACING): number[] | undefined {
    const { ceiling, state } = this;
    const steps = Math.ceil(ceiling.space.distance(from, to) / Math.min(spacing, SPACING_SHARE * ceiling.space.extent));
    const energies: number[] = [];
    for (let k = 1; k < steps; k++) {
      ceiling.space.interpolate(from, to, k / steps, state);
      energies.push(ceiling.landscape.energy(state));
      if (!ceiling.admits(energies[k - 1])) return undefined;
    }
    return energies;
  }

  /** The sum of −log P over the steps, where P is Metropolis's: 1 downhill, and exp(−ΔE / kT) uphill (Amato and Song, 2002). */
  weigh(energies: readonly number[], length: number): number {
    let climb = 0;
    for (let k = 1; k < energies.length; k++) climb += Math.max(0, energies[k] - energies[k - 1]);
    return climb / this.warmth + PER_LENGTH * length;
  }
}
