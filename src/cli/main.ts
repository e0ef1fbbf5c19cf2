#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError } from "../errors/input-error.ts";
import { addBatch } from "./commands/batch.ts";
import { addCheck } from "./commands/check.ts";
import { addPlan } from "./commands/plan.ts";
import { addPlanners } from "./commands/planners.ts";
import { addRoadmap } from "./commands/roadmap.ts";
import { addView } from "./commands/view.ts";
import { addWorker } from "./commands/worker.ts";
import { BAD_INPUT, SUCCESS, tell } from "./output.ts";

// A reader such as `head` may stop listening, which is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") tell(`cannot write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? process.exitCode : BAD_INPUT);
});
// Remarks that nobody reads are no reason to stop the work.
process.stderr.on("error", () => undefined);

const { version, description } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const program = new Command("cfree")
  .description(description)
  .version(version)
  .addHelpText("after", "\nExit codes: 0 solved (for batch: every query ran), 1 not solved, 2 bad input or usage.")
  .configureOutput({ outputError: (text) => tell(text.trim()) })
  .exitOverride();
for (const add of [addPlan, addBatch, addWorker, addRoadmap, addCheck, addPlanners, addView]) add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) tell(error.message);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? SUCCESS : BAD_INPUT;
}
