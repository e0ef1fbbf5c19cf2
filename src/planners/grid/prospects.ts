import { oncePer } from "../../structures/once-per.ts";
import { ONWARD } from "./canonical.ts";
import type { Lattice } from "./lattice.ts";
import { Moves } from "./moves.ts";

/** The bits of the moves. */
const [EAST, NORTH, WEST, SOUTH, DIAGONALS] = [1, 2, 4, 8, 0xf0];

/** For each pattern of allowed moves, a bit for each straight move after which a path may turn there. */
const TURNS = Uint8Array.from({ length: 256 }, (_, allowed) =>
  [0, 1, 2, 3].reduce((bits, move) => (ONWARD[(move << 8) | allowed] & ~(1 << move) ? bits | (1 << move) : bits), 0),
);

/** For each node, its allowed moves without the straight ones that run into a wall before any jump point. */
export const prospectsOf = oncePer((lattice: Lattice): Uint8Array => {
  const { row } = lattice;
  const { allowed } = Moves.of(lattice, "diagonal");
  const prospects = new Uint8Array(allowed.length);
  const last = allowed.length - row;
  for (let node = row; node < last; node += row) lookAhead(allowed, prospects, node, row);
  for (let node = last - 1; node >= row; node -= row) lookAhead(allowed, prospects, node, -row);
  return prospects;
});

/** One row of a sweep, for the two moves that lead against it. `row` is negative in the sweep that runs backward. */
function lookAhead(allowed: ArrayLike<number>, prospects: Uint8Array, first: number, row: number): void {
  const step = row > 0 ? 1 : -1;
  const along = row > 0 ? WEST : EAST;
  const across = row > 0 ? SOUTH : NORTH;
  const end = first + row;
  const turns = TURNS;
  for (let node = first, inRow = 0; node !== end; node += step) {
    const moves = allowed[node];
    const inColumn = (turns[allowed[node - row]] | prospects[node - row]) & across;
    const found = moves & (inRow | inColumn | DIAGONALS);
    prospects[node] |= found;
    inRow = (turns[moves] | found) & along;
  }
}
