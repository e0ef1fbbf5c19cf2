import { access, constants } from "node:fs/promises";
import { dirname, extname } from "node:path";
import { InputError } from "../errors/input-error.ts";
import { fileError } from "../node/disk.ts";
import { writeWhole } from "../node/write-whole.ts";
import type { Result } from "../planning/result.ts";
import { createComparison } from "../render/report/comparison.ts";
import { counted } from "./output.ts";

const MOST_INPUTS_NAMED = 3;

export interface Report {
  add(result: Result): void;
  /** `summary` is a line about the whole batch. */
  write(summary: string): Promise<void>;
}

/** Refuses now what could not be written after a long batch. */
export async function openReport(out: string, inputs: readonly string[]): Promise<Report> {
  if (extname(out).toLowerCase() !== ".html")
    throw new InputError("--out writes a report as .html; for the results, redirect standard output", { file: out });
  await access(dirname(out), constants.W_OK).catch((error) => {
    throw fileError(error, out);
  });
  const comparison = createComparison();
  const others = inputs.length - MOST_INPUTS_NAMED;
  const named =
    inputs.slice(0, MOST_INPUTS_NAMED).join(", ") + (others > 0 ? ` and ${counted(others, "more input")}` : "");
  return {
    add: comparison.add,
    write: (summary) => writeWhole(out, comparison.toPage("Batch report", [named, summary])),
  };
}
