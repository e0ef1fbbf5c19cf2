import { BLOCKED, Grid, type GridFrame } from "../../geometry/grid/grid.ts";
import type { Picture } from "./images/picture.ts";

/** How greys become cells, in the terms of `map_server`. */
export interface Reading {
  readonly mode: "trinary" | "scale" | "raw";
  readonly negate: boolean;
  readonly free: number;
  readonly occupied: number;
}

const [NOT_KNOWN, OCCUPIED] = [-1, 100];

/**
 * Only an occupancy of 100 blocks a cell. One of p from 1 to 99 makes it cost 1 + p / 100.
 * With a frame, y points up, so the picture's bottom row is the first.
 */
export function gridOfPicture(picture: Picture, reading: Reading, frame: GridFrame | undefined, unknown: number): Grid {
  const { width, height, greys } = picture;
  const alphas = reading.mode === "raw" ? undefined : picture.alphas;
  const occupancies = Int8Array.from({ length: 256 }, (_, grey) => occupancyOf(grey, reading));
  const cells = new Uint8Array(greys.length);
  let costs: Float32Array | undefined;
  for (let y = 0, cell = 0; y < height; y++) {
    for (let x = 0, pixel = (frame ? height - 1 - y : y) * width; x < width; x++, pixel++, cell++) {
      const occupancy = alphas && alphas[pixel] < 255 ? NOT_KNOWN : occupancies[greys[pixel]];
      if (occupancy === NOT_KNOWN) cells[cell] = unknown;
      else if (occupancy === OCCUPIED) cells[cell] = BLOCKED;
      else if (occupancy > 0) {
        costs ??= new Float32Array(cells.length).fill(1);
        costs[cell] = 1 + occupancy / OCCUPIED;
      }
    }
  }
  return new Grid([width, height], cells, costs, frame);
}

/** Nav2 works in 32 bits, which decides the greys that lie on a threshold. */
function occupancyOf(grey: number, { mode, negate, free, occupied }: Reading): number {
  if (mode === "raw") return grey <= OCCUPIED ? grey : NOT_KNOWN;
  const single = Math.fround;
  const shade = single(grey / 255);
  const chance = negate ? shade : single(1 - shade);
  if (chance <= single(free)) return 0;
  if (chance >= single(occupied)) return OCCUPIED;
  if (mode === "trinary") return NOT_KNOWN;
  return Math.round(single(single(single(chance - single(free)) / single(occupied - free)) * OCCUPIED));
}
