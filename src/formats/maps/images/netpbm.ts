import { InputError } from "../../../errors/input-error.ts";
import { cellCount } from "../../../geometry/grid/create-grid.ts";
import { greyOf, type Picture, packedSample } from "./picture.ts";

const [TAB, NEWLINE, RETURN, SPACE, HASH, ZERO] = [9, 10, 13, 32, 35, 48];

interface Header {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly white: number;
  readonly isBitmap: boolean;
}

/** PGM, and its kin PBM and PPM, each as text or as bytes. */
export function readNetpbm(bytes: Uint8Array): Picture {
  const format = bytes[1] - ZERO;
  const isBitmap = format % 3 === 1;
  const channels = format % 3 === 0 ? 3 : 1;
  const words = new Words(bytes);
  const [width, height] = [words.number("the width"), words.number("the height")];
  const white = isBitmap ? 1 : words.number("the greatest grey");
  if (white < 1 || white > 0xffff) throw new InputError(`the greatest grey must be from 1 to 65535, got ${white}`);
  const count = cellCount([width, height]);

  if (format <= 3 && count * channels > bytes.length)
    throw new InputError(`the image is cut short: it is too small for ${width} x ${height} pixels`);
  const next =
    format <= 3
      ? () => words.number("a pixel", isBitmap)
      : binary(bytes, words.at, { width, height, channels, white, isBitmap });
  const sample = (): number => {
    const value = next();
    if (value > white) throw new InputError(`a pixel is ${value}, above the greatest grey of ${white}`);
    return Math.round((255 * (isBitmap ? 1 - value : value)) / white);
  };
  const greys = new Uint8Array(count);
  for (let i = 0; i < count; i++) greys[i] = channels === 1 ? sample() : greyOf(sample(), sample(), sample());
  if (format <= 3 && words.hasMore())
    throw new InputError(`there are more pixels than the ${width} x ${height} of the header`);
  return { width, height, greys };
}

/** Gives the samples one by one. `end` is where the header's last number ends. */
function binary(bytes: Uint8Array, end: number, { width, height, channels, white, isBitmap }: Header): () => number {
  const rowLength = isBitmap ? Math.ceil(width / 8) : width * channels * (white > 255 ? 2 : 1);
  const needed = rowLength * height;
  // One byte parts the header from the pixels, but programs on Windows write two.
  let at = end + (bytes[end] === RETURN && bytes[end + 1] === NEWLINE && bytes.length > end + 1 + needed ? 2 : 1);
  if (bytes.length - at < needed)
    throw new InputError(
      `the image is cut short: ${width} x ${height} needs ${needed} bytes of pixels, and it has ${Math.max(0, bytes.length - at)}`,
    );
  if (bytes.subarray(at + needed).some((byte) => byte > SPACE) && bytes[at + needed] !== bytes[0])
    throw new InputError(`there are more pixels than the ${width} x ${height} of the header; was it copied as text?`);
  if (!isBitmap) return white > 255 ? () => (bytes[at++] << 8) | bytes[at++] : () => bytes[at++];
  let pixel = 0;
  return () => packedSample(bytes, at + Math.floor(pixel / width) * rowLength, pixel++ % width, 1);
}

/** Whole numbers between white space and comments. */
class Words {
  at = 2;

  constructor(private readonly bytes: Uint8Array) {}

  hasMore(): boolean {
    const { bytes } = this;
    for (let comment = false; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      comment = byte === HASH || (comment && byte !== NEWLINE && byte !== RETURN);
      if (!comment && byte !== SPACE && !(byte >= TAB && byte <= RETURN)) return true;
    }
    return false;
  }

  number(what: string, oneDigit = false): number {
    const { bytes } = this;
    if (!this.hasMore()) throw new InputError(`the image is cut short: ${what} is missing`);
    const first = this.at;
    let value = 0;
    while (bytes[this.at] >= ZERO && bytes[this.at] <= ZERO + 9 && !(oneDigit && this.at > first))
      value = 10 * value + bytes[this.at++] - ZERO;
    if (this.at > first) return value;
    const line = bytes.subarray(0, first).filter((byte) => byte === NEWLINE).length + 1;
    throw new InputError(`${what} on line ${line} is not a whole number`);
  }
}
