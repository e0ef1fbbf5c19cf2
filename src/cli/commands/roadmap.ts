import type { Command } from "commander";
import { buildRoadmap, DEFAULT_NODES, DEFAULT_TIMEOUT, loadRoadmap } from "../../api/roadmap.ts";
import { withoutTask } from "../../api/tasks/task-problem.ts";
import { at, InputError } from "../../errors/input-error.ts";
import { readBytes } from "../../formats/text.ts";
import { disk } from "../../node/disk.ts";
import { writeWhole } from "../../node/write-whole.ts";
import { type Assignments, assignment, optionValues, seconds, wholeNumber } from "../flags.ts";
import { addOneInputFlags, type OneInputFlags, readOneInput } from "../one-input.ts";
import { counted, duration, NOT_SOLVED, SUCCESS, say, tell } from "../output.ts";

interface Flags extends OneInputFlags {
  readonly out: string;
  readonly nodes: number;
  readonly from?: string;
  readonly recheck?: boolean;
  readonly option?: Assignments;
  readonly seed: number;
  readonly timeout: number;
}

export function addRoadmap(program: Command): void {
  const command = program
    .command("roadmap")
    .description("build or grow a roadmap, for the --roadmap of plan and batch")
    .argument("[problem]", "a problem file, YAML or JSON");
  addOneInputFlags(command)
    .optionsGroup("Options:")
    .requiredOption("--out <file>", "where to write it")
    .option("--nodes <n>", "how many nodes to add", wholeNumber(0), DEFAULT_NODES)
    .option("--from <file>", "a saved roadmap to add them to")
    .option("--recheck", "if that was built for another robot or world, keep what is free in this one")
    .option("--option <name=value>", "an option of the planner prm; may be repeated", assignment)
    .option("--seed <n>", "the seed of the random numbers", wholeNumber(0), 1)
    .option("--timeout <seconds>", "the most time to take", seconds, DEFAULT_TIMEOUT)
    .action(run);
}

async function run(input: string | undefined, flags: Flags): Promise<void> {
  const { out, from, recheck, nodes, seed, timeout } = flags;
  if (recheck && from === undefined) throw new InputError("--recheck needs --from FILE");
  const problem = withoutTask((await readOneInput(input, flags)).problem);
  let roadmap = buildRoadmap(problem, { nodes: 0 });
  if (from !== undefined) {
    const bytes = await readBytes(disk, from);
    roadmap = at({ file: from }, () => loadRoadmap(problem, bytes, { recheck }));
  }
  const began = performance.now();
  roadmap.grow({ nodes, seed, timeout, plannerOptions: optionValues(flags.option) });
  const elapsedMs = performance.now() - began;
  await writeWhole(out, roadmap.save());
  const late = elapsedMs >= 1000 * timeout;
  process.exitCode = late ? NOT_SOLVED : SUCCESS;
  if (late) tell("the time ran out before the roadmap was finished; raise --timeout, or go on with --from");
  say(
    `${out}: ${counted(roadmap.nodeCount, "node")} and ${counted(roadmap.edgeCount, "edge")}, in ${duration(elapsedMs)}`,
  );
}
