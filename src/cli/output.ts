import { once } from "node:events";
import { printable } from "../errors/input-error.ts";

export { duration } from "../render/phrases.ts";

/** The exit codes. */
export const SUCCESS = 0;
export const NOT_SOLVED = 1;
export const BAD_INPUT = 2;

/** Lines for people, on standard output. */
export function say(...lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** A line for people, on standard error. */
export function tell(line: string): void {
  // An address that was put in the wrong place is quoted back as an unknown option, or as a missing file.
  process.stderr.write(`${printable(line).replace(/(rediss?:\/*).*@/i, "$1***@")}\n`);
}

/** One line of JSON on standard output. */
export function emit(value: unknown): Promise<void> {
  return print(`${JSON.stringify(value)}\n`);
}

/** Text on standard output. Waits while the reader is behind. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
