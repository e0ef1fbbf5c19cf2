import { isScalar, type LineCounter, type Node, type Pair } from "yaml";
import type { Place } from "../../errors/input-error.ts";

export interface Source {
  readonly file: string;
  readonly text: string;
  readonly lines: LineCounter;
  readonly warnings: string[];
}

export function placeAt({ file, lines }: Source, offset: number): Place {
  return { file, line: Math.max(1, lines.linePos(offset).line) };
}

export function placeOf(source: Source, node: Node | null): Place {
  return node?.range ? placeAt(source, node.range[0]) : { file: source.file };
}

export function isNull(node: unknown): boolean {
  return node === null || (isScalar(node) && node.value === null);
}

export function spelling(node: unknown): string | undefined {
  if (!isScalar(node)) return undefined;
  return typeof node.value === "string" ? node.value : node.source;
}

/** Precondition: the pair has been linked, so its key is a scalar. */
export function keyOf(pair: Pair): string {
  return spelling(pair.key) ?? "";
}

/** In `{x: 0,5}` the digits after the comma become a key that has no value. */
export function isFraction({ text }: Source, { key, value }: Pair): boolean {
  const [from, to] = (key as Node).range ?? [0, 0];
  return value === null && /^\d,\d+(e[+-]?\d+)?$/i.test(text.slice(from - 2, to));
}
