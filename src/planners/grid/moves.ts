import { oncePer } from "../../structures/once-per.ts";
import type { Lattice } from "./lattice.ts";

/** `"straight"` moves cross a face. A diagonal one needs every cell of its block open, unless corners may be cut. */
export type MoveRule = "straight" | "diagonal" | "cutting";

/** The moves between a lattice's nodes. Each has a reverse, and the straight ones come first. */
export class Moves {
  readonly count: number;
  readonly offsets: Int32Array;
  readonly lengths: Float64Array;
  readonly dx: Int8Array;
  readonly dy: Int8Array;
  readonly dz: Int8Array;
  /** For each node, a bit for each move that it allows. */
  readonly allowed: Uint8Array | Int32Array;
  /** What the longest, the middle and the shortest side of a box add to the length of the best path across it. */
  readonly across: readonly [number, number, number];
  /** For each move, a bit for each neighbour in its block. */
  private readonly blocks: number[];
  /** In the plane: the allowed moves for each pattern of open neighbours. */
  private readonly table: Uint8Array | undefined;

  static of(lattice: Lattice, rule: MoveRule): Moves {
    const byRule = known(lattice);
    byRule[rule] ??= new Moves(lattice, rule);
    return byRule[rule];
  }

  private constructor(
    readonly lattice: Lattice,
    readonly rule: MoveRule,
  ) {
    const { row, layer, open, grid } = lattice;
    const steps = stepsIn(grid.dimension).filter((step) => rule !== "straight" || Math.hypot(...step) === 1);
    this.count = steps.length;
    this.offsets = Int32Array.from(steps, ([x, y, z]) => x + y * row + z * layer);
    this.lengths = Float64Array.from(steps, ([x, y, z]) => Math.sqrt(x * x + y * y + z * z));
    [this.dx, this.dy, this.dz] = [0, 1, 2].map((axis) => Int8Array.from(steps, (step) => step[axis]));
    this.across = rule === "straight" ? [1, 1, 1] : [1, Math.SQRT2 - 1, Math.sqrt(3) - Math.SQRT2];
    this.blocks = steps.map((step) =>
      steps.reduce(
        (bits, other, k) => (other.every((d, axis) => d === 0 || d === step[axis]) ? bits | (1 << k) : bits),
        0,
      ),
    );
    this.table = grid.dimension === 2 ? Uint8Array.from({ length: 256 }, (_, around) => this.among(around)) : undefined;
    this.allowed = this.table ? new Uint8Array(open.length) : new Int32Array(open.length);
    lattice.eachRow((_, node) => this.refresh(node, node + grid.width));
  }

  /** Works out the moves of the nodes from `first` up to `end`, after a change in what is open. */
  refresh(first: number, end: number): void {
    const { allowed, offsets, table } = this;
    const { open, row } = this.lattice;
    for (let node = first; node < end; node++) {
      let around = 0;
      if (!open[node]) allowed[node] = 0;
      else if (table) {
        around = open[node + 1] | (open[node + row] << 1) | (open[node - 1] << 2) | (open[node - row] << 3);
        around |= (open[node + row + 1] << 4) | (open[node + row - 1] << 5);
        allowed[node] = table[around | (open[node - row - 1] << 6) | (open[node - row + 1] << 7)];
      } else {
        for (let k = 0; k < offsets.length; k++) around |= open[node + offsets[k]] << k;
        allowed[node] = this.among(around);
      }
    }
  }

  /** The length of the best path over these distances with nothing in the way. */
  span(x: number, y: number, z: number): number {
    const { across } = this;
    const most = Math.max(x, y, z);
    const least = Math.min(x, y, z);
    return most + across[1] * (x + y + z - most - least) + across[2] * least;
  }

  private among(around: number): number {
    const { blocks } = this;
    let bits = 0;
    for (let k = 0; k < blocks.length; k++) {
      const shut = blocks[k] & ~around;
      // One corner may be cut. Two would squeeze through a seam.
      if (shut === 0 || (this.rule === "cutting" && around & (1 << k) && (shut & (shut - 1)) === 0)) bits |= 1 << k;
    }
    return bits;
  }
}

const known = oncePer((_: Lattice): Partial<Record<MoveRule, Moves>> => ({}));

/** In the plane: east, north, west and south, then north-east and on around. Move 4 + k lies between k and the next. */
const FLAT_STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

function stepsIn(dimension: number): number[][] {
  const level = FLAT_STEPS.map(([x, y]) => [x, y, 0]);
  if (dimension === 2) return level;
  const sloping = [1, -1].flatMap((z) => [[0, 0], ...FLAT_STEPS].map(([x, y]) => [x, y, z]));
  return [...level, ...sloping].sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
}

/** The place of the lowest bit that is set. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
