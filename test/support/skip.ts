import { test } from "vitest";

/** Stands in for a suite that cannot run here, and says why. */
export function skipAloud(name: string, why: string) {
  return test(name, ({ skip }) => {
    process.stderr.write(`Skipped "${name}". ${why}\n`);
    skip();
  });
}
