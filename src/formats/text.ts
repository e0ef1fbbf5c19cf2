import { COMMA_HINT } from "../errors/expect.ts";
import { InputError, type Place } from "../errors/input-error.ts";
import { expectWithin } from "../errors/limits.ts";
import type { Files } from "./files.ts";

/** The bytes of a file that must exist. */
export async function readBytes(files: Files, address: string): Promise<Uint8Array> {
  const bytes = await files.read(address);
  if (!bytes) throw new InputError("no such file", { file: address });
  expectWithin("bytes", bytes.length, "the file", { file: address });
  return bytes;
}

export async function readText(files: Files, address: string): Promise<string> {
  return decodeText(await readBytes(files, address));
}

/** UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. Every line ends in `\n`. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i;

/** A finite decimal number, such as `1e-3`, `.5` or `+1`. */
export function parseNumber(word: string, what: string, place?: Place): number {
  const value = DECIMAL.test(word) ? Number(word) : Number.NaN;
  if (Number.isFinite(value)) return value;
  const hint = WITH_COMMA.test(word) ? COMMA_HINT : "";
  throw new InputError(`${what} must be a finite number, got "${word.slice(0, 40)}"${hint}`, place);
}

/** Whether a list, without its brackets, is spaced like "1,5, 2": as if some commas were decimal ones. */
export function hasDecimalCommas(list: string): boolean {
  if (!/\d,\d/.test(list)) return false;
  // A last ",0" changes no number, whichever it is.
  const entries = list.trim().replace(/,0$/, "").split(/,\s+/);
  const joined = entries.filter((entry) => entry.includes(","));
  return entries.length > 1 && joined.length > 0 && joined.every((entry) => WITH_COMMA.test(entry));
}

/** The line, from 1, that holds the character at an index. */
export function lineAt(text: string, index: number): number {
  return 1 + countIn(text.slice(0, index), "\n", Infinity);
}

/** How often a piece of text occurs. The count stops once it passes `enough`. */
export function countIn(text: string, piece: string, enough: number): number {
  let count = 0;
  for (let at = text.indexOf(piece); at >= 0 && count <= enough; at = text.indexOf(piece, at + 1)) count++;
  return count;
}

/** The words between white space. */
export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
