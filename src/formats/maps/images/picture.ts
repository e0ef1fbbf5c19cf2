/** An image as greys from 0 for black to 255 for white, row by row from the top. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly greys: Uint8Array;
  /** 255 is opaque. Absent where the file has no transparency. */
  readonly alphas?: Uint8Array;
}

/** The luma of Rec. 601, which is how the GraphicsMagick of Nav2 turns colour to grey. */
export function greyOf(red: number, green: number, blue: number): number {
  return (306 * red + 601 * green + 117 * blue) >> 10;
}

/** The sample at `index` in a row of samples of 1, 2, 4 or 8 bits that begins at the byte `row`. */
export function packedSample(bytes: ArrayLike<number>, row: number, index: number, bits: number): number {
  const bit = index * bits;
  return (bytes[row + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
