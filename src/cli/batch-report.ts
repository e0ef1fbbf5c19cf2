import { InputError } from "../errors/input-error.ts";
import { extensionOf } from "../formats/files.ts";
import { expectWritable, writeWhole } from "../node/write-whole.ts";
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
  if (extensionOf(out) !== ".html")
    throw new InputError("--out writes a report as .html; for the results, redirect standard output", { file: out });
  await expectWritable(out);
  const comparison = createComparison();
  const others = inputs.length - MOST_INPUTS_NAMED;
  const named =
    inputs.slice(0, MOST_INPUTS_NAMED).join(", ") + (others > 0 ? ` and ${counted(others, "more input")}` : "");
  return {
    add: comparison.add,
    write: (summary) => writeWhole(out, comparison.toPage("Batch report", [named, summary])),
  };
}
