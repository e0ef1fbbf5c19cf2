import { type DecodedPng, decode } from "fast-png";
import { InputError, messageOf } from "../../../errors/input-error.ts";
import { cellCount } from "../../../geometry/grid/create-grid.ts";
import { chunksOf } from "../../bounded-bytes.ts";
import { greyOf, type Picture, packedSample } from "./picture.ts";

const [WIDTH, HEIGHT, DEPTH, INTERLACE] = [16, 20, 24, 28];

/** No stream of deflate grows by more. */
const GREATEST_RATIO = 1032;

/** Whether the pixels' stream holds no more than the header says. The decoder would unpack all that it holds. */
export async function keepsToItsSize(bytes: Uint8Array): Promise<boolean> {
  if (bytes.length <= INTERLACE) return true;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height] = [view.getUint32(WIDTH), view.getUint32(HEIGHT)];
  // At most four samples of two bytes, and a filter for each row of each pass.
  let room = 2 ** 20 + height * (8 * width + 7);
  if (GREATEST_RATIO * bytes.length <= room) return true;
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let at = 8; at + 8 <= bytes.length; at += 12 + view.getUint32(at)) {
    if (String.fromCharCode(...bytes.subarray(at + 4, at + 8)) === "IDAT")
      parts.push(new Uint8Array(bytes.subarray(at + 8, at + 8 + view.getUint32(at))));
  }
  try {
    for await (const { length } of chunksOf(new Blob(parts).stream().pipeThrough(new DecompressionStream("deflate")))) {
      room -= length;
      if (room < 0) return false;
    }
  } catch {
    // The decoder names the damage.
  }
  return true;
}

export function readPng(bytes: Uint8Array): Picture {
  const { width, height, data, depth, channels, palette, transparency } = decoded(bytes);
  const greys = new Uint8Array(width * height);
  const indexed = channels === 1 ? palette : undefined;
  const transparent = channels % 2 === 0 || transparency !== undefined || indexed?.[0].length === 4;
  const alphas = transparent ? new Uint8Array(greys.length) : undefined;
  const rowLength = depth < 8 ? Math.ceil((width * depth) / 8) : width * channels;
  const scale = 255 / (2 ** depth - 1);
  const toByte = (sample: number): number => Math.round(sample * scale);
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const at = pixel * channels;
      const first = depth < 8 ? packedSample(data, y * rowLength, x, depth) : data[at];
      if (indexed) {
        const colour = indexed[first];
        if (!colour) throw new InputError(`the pixel at (${x}, ${y}) has a colour that the palette lacks`);
        greys[pixel] = greyOf(colour[0], colour[1], colour[2]);
        if (alphas) alphas[pixel] = colour[3] ?? 255;
        continue;
      }
      greys[pixel] = channels < 3 ? toByte(first) : greyOf(toByte(first), toByte(data[at + 1]), toByte(data[at + 2]));
      if (!alphas) continue;
      if (channels % 2 === 0) alphas[pixel] = toByte(data[at + channels - 1]);
      else alphas[pixel] = transparency?.every((key, i) => key === (i === 0 ? first : data[at + i])) ? 0 : 255;
    }
  }
  return { width, height, greys, alphas };
}

function decoded(bytes: Uint8Array): DecodedPng {
  if (bytes.length <= INTERLACE) throw new InputError("the PNG is cut short");
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const size = [header.getUint32(WIDTH), header.getUint32(HEIGHT)];
  if ((cellCount(size) * bytes[DEPTH]) / 8 > GREATEST_RATIO * bytes.length)
    throw new InputError(`the PNG is cut short: it is too small for ${size.join(" x ")} pixels`);
  // The decoder would return wrong pixels for these.
  if (bytes[INTERLACE] === 1 && bytes[DEPTH] < 8)
    throw new InputError("an interlaced PNG of fewer than 8 bits cannot be read; save it without interlacing");
  try {
    return decode(bytes, { checkCrc: true });
  } catch (error) {
    throw new InputError(`the PNG is damaged or cut short: ${messageOf(error)}`);
  }
}
