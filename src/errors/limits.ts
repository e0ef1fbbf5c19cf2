import { InputError, type Place } from "./input-error.ts";

/** The most that an input may hold. docs/limits.md lists these, with the limits on nesting that each reader keeps. */
export const LIMITS = {
  /** About the longest string that an engine holds. */
  bytes: 500e6,
  triangles: 10e6,
  /** The parsers of YAML and XML take about a kilobyte of memory for each value or element. */
  "lines and commas": 1e6,
  elements: 1e6,
  /** Every two links are a pair to keep apart. */
  links: 1000,
  "moving joints": 256,
} as const;

/** `holder` is what has too many, such as "the file". `advice` says what to do about it. */
export function expectWithin(
  kind: keyof typeof LIMITS,
  count: number,
  holder: string,
  place?: Place,
  advice?: string,
): void {
  if (count <= LIMITS[kind]) return;
  const cause = `${holder} has more than ${LIMITS[kind].toLocaleString("en")} ${kind}, which is the most that is read`;
  throw new InputError(advice ? `${cause}; ${advice}` : cause, place);
}
