import { InputError } from "../../../errors/input-error.ts";
import { cellCount } from "../../../geometry/grid/create-grid.ts";
import { greyOf, type Picture, packedSample } from "./picture.ts";

const [PLAIN, RUNS_8, RUNS_4, MASKS, ALPHA_MASKS] = [0, 1, 2, 3, 6];
const FILE_HEADER = 14;
const OS2_HEADER = 12;
/** A run takes two bytes for 255 pixels, and one that only ends a row may stand for more. */
const MOST_PIXELS_A_BYTE = 4096;

/** Windows bitmaps of 1 to 32 bits: plain, with colour masks, or in runs. */
export function readBmp(bytes: Uint8Array): Picture {
  try {
    return read(bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch (error) {
    throw error instanceof RangeError ? new InputError("the BMP is cut short") : error;
  }
}

function read(bytes: Uint8Array, view: DataView): Picture {
  const word = (at: number): number => view.getInt32(at, true);
  const [start, header] = [word(10), word(FILE_HEADER)];
  const old = header === OS2_HEADER;
  const [width, signedHeight] = old ? [view.getUint16(18, true), view.getUint16(20, true)] : [word(18), word(22)];
  const [bits, packing] = old ? [view.getUint16(24, true), PLAIN] : [view.getUint16(28, true), word(30)];
  if (
    ![1, 2, 4, 8, 16, 24, 32].includes(bits) ||
    ![PLAIN, RUNS_8, RUNS_4, MASKS, ALPHA_MASKS].includes(packing) ||
    width < 0
  )
    throw new InputError(`a BMP of ${bits} bits with compression ${packing} cannot be read; save it as a PNG`);
  const height = Math.abs(signedHeight);
  const count = cellCount([width, height]);
  if (count > MOST_PIXELS_A_BYTE * bytes.length)
    throw new InputError(`the BMP is cut short: it is too small for ${width} x ${height} pixels`);
  const greys = new Uint8Array(count);
  const rowOf = (y: number): number => (signedHeight < 0 ? y : height - 1 - y) * width;
  const colourAt = (at: number): number => greyOf(view.getUint8(at + 2), bytes[at + 1], bytes[at]);
  const fromPalette = (index: number): number => colourAt(FILE_HEADER + header + index * (old ? 3 : 4));

  if (packing === RUNS_8 || packing === RUNS_4) {
    greys.fill(fromPalette(0));
    unpackRuns(view, start, bits, (x, y, index) => {
      if (x < width && y < height) greys[rowOf(y) + x] = fromPalette(index);
    });
    return { width, height, greys };
  }

  const rowLength = 4 * Math.ceil((width * bits) / 32);
  view.getUint8(start + rowLength * (height - 1) + Math.ceil((width * bits) / 8) - 1);
  const usual = bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const [red, green, blue] = (packing === PLAIN ? usual : [54, 58, 62].map(word)).map(channel);
  const alphaMask = packing === ALPHA_MASKS || (packing === MASKS && header >= 56) ? word(66) : 0;
  const alpha = channel(alphaMask);
  const alphas = alphaMask === 0 ? undefined : new Uint8Array(greys.length);
  for (let y = 0; y < height; y++) {
    const row = start + y * rowLength;
    for (let x = 0, pixel = rowOf(y); x < width; x++, pixel++) {
      if (bits <= 8) greys[pixel] = fromPalette(packedSample(bytes, row, x, bits));
      else if (bits === 24) greys[pixel] = colourAt(row + 3 * x);
      else {
        const value = bits === 16 ? view.getUint16(row + 2 * x, true) : word(row + 4 * x);
        greys[pixel] = greyOf(red(value), green(value), blue(value));
        if (alphas) alphas[pixel] = alpha(value);
      }
    }
  }
  return { width, height, greys, alphas };
}

/** Takes the bits of a mask out of a pixel, as a number from 0 to 255. */
function channel(mask: number): (pixel: number) => number {
  return (pixel) => Math.round((255 * ((pixel & mask) >>> 0)) / (mask >>> 0));
}

function unpackRuns(
  view: DataView,
  start: number,
  bits: number,
  put: (x: number, y: number, index: number) => void,
): void {
  const indexIn = (byte: number, i: number): number => (bits === 8 ? byte : (byte >> (i % 2 === 0 ? 4 : 0)) & 15);
  for (let at = start, x = 0, y = 0; ; ) {
    const [count, code] = [view.getUint8(at++), view.getUint8(at++)];
    if (count > 0) for (let i = 0; i < count; i++) put(x++, y, indexIn(code, i));
    else if (code === 0) [x, y] = [0, y + 1];
    else if (code === 1) return;
    else if (code === 2) [x, y] = [x + view.getUint8(at++), y + view.getUint8(at++)];
    else {
      for (let i = 0; i < code; i++) put(x++, y, indexIn(view.getUint8(at + ((i * bits) >> 3)), i));
      at += 2 * Math.ceil((code * bits) / 16);
    }
  }
}
