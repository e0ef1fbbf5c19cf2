import type { Command } from "commander";
import type { FleetProblem } from "../api/fleets/fleet-problem.ts";
import { readFleetScenario } from "../api/fleets/load-fleet.ts";
import type { Problem } from "../api/problem.ts";
import type { Robot } from "../api/robot.ts";
import type { TaskProblem } from "../api/tasks/any-task.ts";
import { InputError } from "../errors/input-error.ts";
import { type Files, watched } from "../formats/files.ts";
import { disk } from "../node/disk.ts";
import { isScenarioFile } from "../node/map-input.ts";
import { remarksOn } from "../node/remarks.ts";
import { expectWritable } from "../node/write-whole.ts";
import { addSourceFlags, inputsFrom, type SourceFlags, wholeNumber } from "./flags.ts";
import { addEndFlags, type EndFlags, expectMapFor, MAP_FLAGS } from "./map-flags.ts";
import { tell } from "./output.ts";

export interface OneInputFlags extends SourceFlags, EndFlags {
  readonly request?: string;
  readonly agents?: number;
}

interface OneInput {
  readonly id: string;
  readonly problem: Problem | TaskProblem;
}

export function addOneInputFlags(command: Command): Command {
  return addEndFlags(addSourceFlags(command))
    .optionsGroup("From MoveIt's files:")
    .option("--request <file>", "a MoveIt motion plan request, in place of a problem file")
    .optionsGroup("On a map:")
    .option("--agents <k>", "take the first K rows of a Moving AI .scen as one fleet", wholeNumber(1));
}

/**
 * Reads the one problem that a command was given, by its argument, --request or --map, and prints any remarks on it.
 * An --out that could not be written is refused now.
 */
export async function readOneInput(
  argument: string | undefined,
  flags: OneInputFlags & { readonly out?: string },
): Promise<OneInput> {
  const read = new Set<string>();
  const input = await readFrom(
    watched(disk, (path) => read.add(path)),
    argument,
    flags,
  );
  if (flags.out !== undefined) await expectWritable(flags.out, read);
  for (const remark of remarksOn(input.problem)) tell(remark);
  return input;
}

async function readFrom(files: Files, argument: string | undefined, flags: OneInputFlags): Promise<OneInput> {
  const [id, second] = [argument, flags.request, flags.map].filter((file) => file !== undefined);
  if (id === undefined)
    throw new InputError(
      "give a problem file, --map FILE --start X,Y --goal X,Y, or --robot URDF --scene FILE --request FILE",
    );
  if (flags.agents !== undefined) return { id, problem: await readScenarioFleet(argument, flags, files) };
  if (isScenarioFile(id))
    throw new InputError("a .scen holds many queries; give it to cfree batch, or plan a fleet with --agents K", {
      file: id,
    });
  if (second !== undefined)
    throw new InputError(`give a problem file or --${flags.map === undefined ? "request" : "map"}, not both`);
  expectMapFor(flags);
  const inputs = inputsFrom(flags, files);
  const robot: Robot | undefined = await inputs.robot();
  const problem = await (flags.map === undefined ? inputs.read(id) : inputs.onMap(id, flags.start, flags.goal));
  if (robot && robot !== (problem as Problem).robot)
    throw new InputError("a problem file names its own robot, so leave out --robot", { file: id });
  return { id, problem };
}

export async function readScenarioFleet(
  file: string | undefined,
  flags: OneInputFlags & { readonly roadmap?: string },
  files: Files,
): Promise<FleetProblem> {
  if (file === undefined || !isScenarioFile(file)) throw new InputError("--agents goes with a Moving AI .scen file");
  const stray = (["robot", "srdf", "scene", "request", "roadmap", "start", "goal", ...MAP_FLAGS] as const).find(
    (name) => name !== "radius" && flags[name] !== undefined,
  );
  if (stray) throw new InputError(`--${stray} cannot be combined with --agents`);
  return { ...(await readFleetScenario(files, file, flags)), radius: flags.radius };
}
