import type { Command } from "commander";
import { checkPath } from "../../api/check-path.ts";
import { at, InputError } from "../../errors/input-error.ts";
import { readPath } from "../../formats/result-file.ts";
import { readText } from "../../formats/text.ts";
import { disk } from "../../node/disk.ts";
import { proofOf } from "../../render/phrases.ts";
import { addOneInputFlags, type OneInputFlags, readOneInput } from "../one-input.ts";
import { counted, emit, NOT_SOLVED, SUCCESS, say } from "../output.ts";

interface Flags extends OneInputFlags {
  readonly json?: boolean;
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("certify a path from any planner")
    .usage("[options] <problem> <result>")
    .argument("[problem]", "a problem file, or with --robot a MoveIt request")
    .argument("[result]", "JSON or YAML with waypoints and, if you like, names; or CSV");
  addOneInputFlags(command).optionsGroup("Options:").option("--json", "print the verdict as JSON").action(run);
}

async function run(first: string | undefined, second: string | undefined, flags: Flags): Promise<void> {
  const [input, file] =
    (flags.request ?? flags.map) !== undefined && second === undefined ? [undefined, first] : [first, second];
  if (file === undefined) throw new InputError("give a problem and a result: cfree check PROBLEM RESULT");
  const { problem } = await readOneInput(input, flags);
  const path = readPath(await readText(disk, file), file);
  const verdict = at({ file }, () => checkPath(problem, path));
  process.exitCode = verdict.valid ? SUCCESS : NOT_SOLVED;
  if (flags.json) await emit(verdict);
  else if (!verdict.valid) say(`not valid: ${verdict.reason}`);
  else {
    const summary = `${counted(path.waypoints.length, "waypoint")}, length ${verdict.length.toFixed(3)}`;
    say(
      verdict.certified
        ? `certified: ${summary}, ${proofOf(verdict)}`
        : `valid but not certified: ${summary}, free at the states that were tested`,
    );
  }
}
