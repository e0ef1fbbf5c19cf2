import { InputError } from "../../errors/input-error.ts";
import type { Space, State } from "../../spaces/space.ts";

/** In units of kT. The Boltzmann factor of a node that lies higher than this above the lowest would underflow. */
const HIGHEST = 600;
/** Keeps the elimination to 240 MB. */
const MOST_ENTRIES = 30e6;

/** Where a walk ends. */
export type Outcome = "folded" | "unfolded" | undefined;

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

/**
 * With the folded nodes at 1 and the unfolded at 0. Nodes are eliminated one by one, and their neighbours joined, as
 * Grassmann, Taksar and Heyman (1985) do. Nothing is ever subtracted, so a barrier of any height costs no digits.
 */
function voltages(
  neighbours: readonly Set<number>[],
  conductance: (a: number, b: number) => number,
  outcomes: readonly Outcome[],
): Float64Array {
  const order = breadthFirst(neighbours, outcomes);
  const places = new Map(order.map((node, place) => [node, place]));
  // A row holds a node's conductances to those before it, from the earliest that it or any later node is joined to.
  const firsts = order.map((node, place) =>
    Math.min(place, ...[...neighbours[node]].map((other) => places.get(other) ?? place)),
  );
  for (let place = order.length - 2; place >= 0; place--) firsts[place] = Math.min(firsts[place], firsts[place + 1]);
  if (firsts.reduce((sum, first, place) => sum + place - first, 0) > MOST_ENTRIES)
    throw new InputError("nodes: a roadmap of this size and dimension would take too much memory; use fewer");
  const rows = firsts.map((first, place) => new Float64Array(place - first));
  const [toFolded, toEither, totals] = [0, 1, 2].map(() => new Float64Array(order.length));
  for (const [place, node] of order.entries()) {
    for (const other of neighbours[node]) {
      const at = places.get(other) ?? place;
      if (at < place) rows[place][at - firsts[place]] = conductance(node, other);
      if (outcomes[other]) toEither[place] += conductance(node, other);
      if (outcomes[other] === "folded") toFolded[place] += conductance(node, other);
    }
  }
  for (let place = order.length - 1; place >= 0; place--) {
    const [row, first] = [rows[place], firsts[place]];
    totals[place] = row.reduce((sum, value) => sum + value, toEither[place]);
    for (let i = 0; i < row.length; i++) {
      if (row[i] === 0) continue;
      const share = row[i] / totals[place];
      const other = rows[first + i];
      const shift = first - firsts[first + i];
      for (let j = 0; j < i; j++) other[shift + j] += share * row[j];
      toFolded[first + i] += share * toFolded[place];
      toEither[first + i] += share * toEither[place];
    }
  }
  const chances = Float64Array.from(outcomes, (outcome) => (outcome ? Number(outcome === "folded") : Number.NaN));
  for (const [place, node] of order.entries()) {
    const inflow = rows[place].reduce(
      (sum, value, i) => sum + value * chances[order[firsts[place] + i]],
      toFolded[place],
    );
    chances[node] = Math.min(1, inflow / totals[place]);
  }
  return chances;
}

/** The nodes from which a walk can end but has not, with neighbours near each other in the list. */
function breadthFirst(neighbours: readonly Set<number>[], outcomes: readonly Outcome[]): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  for (const [node, near] of neighbours.entries()) {
    if (outcomes[node] || seen.has(node) || ![...near].some((other) => outcomes[other])) continue;
    seen.add(node);
    for (let place = order.push(node) - 1; place < order.length; place++) {
      for (const other of neighbours[order[place]]) {
        if (!outcomes[other] && !seen.has(other)) order.push(other);
        seen.add(other);
      }
    }
  }
  return order;
}
