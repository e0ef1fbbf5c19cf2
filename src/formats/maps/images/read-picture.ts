import { at, InputError } from "../../../errors/input-error.ts";
import { decodeText } from "../../text.ts";
import { readBmp } from "./bmp.ts";
import { readNetpbm } from "./netpbm.ts";
import type { Picture } from "./picture.ts";

const OTHERS: readonly (readonly [RegExp, string])[] = [
  [/^\xff\xd8\xff/, "JPEG"],
  [/^GIF8/, "GIF"],
  [/^(II\*|MM.\*)/s, "TIFF"],
  [/^RIFF....WEBP/s, "WebP"],
];

/** Tells the format from the bytes, whatever the file is called. Nothing if it is no image. */
export async function readPicture(bytes: Uint8Array, file: string): Promise<Picture | undefined> {
  const opening = String.fromCharCode(...bytes.subarray(0, 12));
  if (opening.startsWith("\x89PNG")) {
    const { keepsToItsSize, readPng } = await import("./png.ts");
    if (!(await keepsToItsSize(bytes)))
      throw new InputError("the PNG holds far more pixels than its header says", { file });
    return at({ file }, () => readPng(bytes));
  }
  if (opening.startsWith("BM")) return at({ file }, () => readBmp(bytes));
  if (/^P[1-6][\s#]/.test(opening)) return at({ file }, () => readNetpbm(bytes));
  // An editor may have saved an image that is text with a byte-order mark, or as UTF-16.
  if (/^\s*P[1-3][\s#]/.test(decodeText(bytes.subarray(0, 16)).replace(/^ï»¿/, "")))
    return at({ file }, () => readNetpbm(new TextEncoder().encode(decodeText(bytes).trimStart())));
  const other = OTHERS.find(([pattern]) => pattern.test(opening));
  if (other) throw new InputError(`a ${other[1]} image cannot be read; save it as PNG, PGM or BMP`, { file });
  return undefined;
}
