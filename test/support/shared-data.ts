import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe } from "vitest";
import { skipAloud } from "./skip.ts";

/** Public robots and problems. They keep their own licences, so they lie beside the repository. */
export const DATA = fileURLToPath(new URL("../../../shared/data", import.meta.url));

/** A suite that reads `DATA`. Without that folder it says that it was skipped. */
export function describeWithData(name, suite) {
  return existsSync(DATA) ? describe(name, suite) : skipAloud(name, "../shared/data is absent.");
}
