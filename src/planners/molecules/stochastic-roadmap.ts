import type { Space, State } from "../../spaces/space.ts";
import { type Outcome, voltages } from "./voltages.ts";

/** In units of kT. The Boltzmann factor of a node that lies higher than this above the lowest would underflow. */
const HIGHEST = 600;

/**
 * Stochastic roadmap simulation (Apaydin et al., 2003): the chance that a walk from each node is folded before it is
 * unfolded. The walk goes from node i to its neighbour j with the chance min(wᵢ / dᵢ, wⱼ / dⱼ) / wᵢ, where w is the
 * Boltzmann factor and d the number of neighbours, and so settles into Boltzmann's distribution. The numerator is
 * symmetric, which makes the chances the voltages of a network with those conductances.
 * `energies` are in units of kT. NaN marks a node that is too high, or from which no walk ends.
 */
export function foldingChances(
  space: Space,
  states: readonly State[],
  energies: readonly number[],
  outcomes: readonly Outcome[],
  neighbourCount: number,
): Float64Array {
  const lowest = energies.reduce((least, energy) => Math.min(least, energy));
  const kept = [...states.keys()].filter((node) => energies[node] - lowest <= HIGHEST);
  const index = space.newIndex();
  for (const node of kept) index.add(states[node]);
  const neighbours = states.map(() => new Set<number>());
  for (const node of kept) {
    for (const other of index.near(states[node], neighbourCount + 1, Infinity).map((place) => kept[place])) {
      if (other === node) continue;
      neighbours[node].add(other);
      neighbours[other].add(node);
    }
  }
  const shareOf = (node: number): number => Math.exp(lowest - energies[node]) / neighbours[node].size;
  return voltages(neighbours, (a, b) => Math.min(shareOf(a), shareOf(b)), outcomes);
}
