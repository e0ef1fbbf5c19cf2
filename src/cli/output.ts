import { fstatSync } from "node:fs";
import { printable } from "../errors/input-error.ts";
import { interruptible } from "../node/interruption.ts";
import { onFirstSignal } from "./signals.ts";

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

/** Text on standard output. Waits while the reader is behind, and so does a first Ctrl-C, which would cut a line short. */
export async function print(text: string): Promise<void> {
  const { stdout } = process;
  if (writeUncut(text) && stdout.writableLength === 0) return;
  let heard: NodeJS.Signals | undefined;
  const release = onFirstSignal((signal) => {
    heard = signal;
  });
  // A signal that came with the end of the write is heard within the same turn.
  await new Promise((resolve) => stdout.write("", () => setImmediate(resolve)));
  release();
  if (heard) process.kill(process.pid, heard);
}

const uncut = fstatSync(1).isFile() ? interruptible() : undefined;

/** A signal that ends the process can stop a write to a file halfway. One that is caught cannot. */
function writeUncut(text: string): boolean {
  if (!uncut) return process.stdout.write(text);
  let taken = true;
  const write = (): void => {
    taken = process.stdout.write(text);
  };
  if (!uncut(write)) process.kill(process.pid, "SIGINT");
  return taken;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
