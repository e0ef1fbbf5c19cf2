import { InputError } from "../../errors/input-error.ts";

/** Keeps the elimination to 240 MB. */
const MOST_ENTRIES = 30e6;

/** Where a walk ends. */
export type Outcome = "folded" | "unfolded" | undefined;

type Conductance = (a: number, b: number) => number;

/** The conductances of the nodes at which no walk ends, by their places in an order. */
interface Band {
  /** For each node, the earliest that it or any later node is joined to. */
  readonly firsts: readonly number[];
  /** To the nodes before it, from that one on. */
  readonly rows: readonly Float64Array[];
  readonly toFolded: Float64Array;
  /** To the folded and the unfolded nodes together. */
  readonly toEither: Float64Array;
}

/**
 * With the folded nodes at 1 and the unfolded at 0. Nodes are eliminated one by one, and their neighbours joined, as
 * Grassmann, Taksar and Heyman (1985) do. Nothing is ever subtracted, so a barrier of any height costs no digits.
 */
export function voltages(
  neighbours: readonly Set<number>[],
  conductance: Conductance,
  outcomes: readonly Outcome[],
): Float64Array {
  const order = breadthFirst(neighbours, outcomes);
  const band = bandOf(order, neighbours, conductance, outcomes);
  const totals = eliminate(band);
  const { firsts, rows, toFolded } = band;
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

function bandOf(
  order: readonly number[],
  neighbours: readonly Set<number>[],
  conductance: Conductance,
  outcomes: readonly Outcome[],
): Band {
  const places = new Map(order.map((node, place) => [node, place]));
  const firsts = order.map((node, place) =>
    Math.min(place, ...[...neighbours[node]].map((other) => places.get(other) ?? place)),
  );
  for (let place = order.length - 2; place >= 0; place--) firsts[place] = Math.min(firsts[place], firsts[place + 1]);
  if (firsts.reduce((sum, first, place) => sum + place - first, 0) > MOST_ENTRIES)
    throw new InputError("nodes: a roadmap of this size and dimension would take too much memory; use fewer");
  const rows = firsts.map((first, place) => new Float64Array(place - first));
  const [toFolded, toEither] = [0, 1].map(() => new Float64Array(order.length));
  for (const [place, node] of order.entries()) {
    for (const other of neighbours[node]) {
      const at = places.get(other) ?? place;
      if (at < place) rows[place][at - firsts[place]] = conductance(node, other);
      if (outcomes[other]) toEither[place] += conductance(node, other);
      if (outcomes[other] === "folded") toFolded[place] += conductance(node, other);
    }
  }
  return { firsts, rows, toFolded, toEither };
}

/** From the last node to the first, in place. Gives the sum of each one's conductances at the time when it went. */
function eliminate({ firsts, rows, toFolded, toEither }: Band): Float64Array {
  const totals = new Float64Array(rows.length);
  for (let place = rows.length - 1; place >= 0; place--) {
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
  return totals;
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
