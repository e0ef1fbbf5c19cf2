import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { InputError } from "../../errors/input-error.ts";
import { isMapFile } from "../../node/map-input.ts";
import type { Subject } from "../../node/view-bundle.ts";
import { inputsFrom, wholeNumber } from "../flags.ts";
import { fleetBundleOf } from "../fleet-bundle.ts";
import { expectMapFor } from "../map-flags.ts";
import { addOneInputFlags, type OneInputFlags } from "../one-input.ts";
import { say, tell } from "../output.ts";

interface Flags extends OneInputFlags {
  readonly port?: number;
}

/** Seen from the command's bundle, which lies in dist/cli. */
const SITE = "../playground";

export function addView(program: Command): void {
  const command = program
    .command("view")
    .description("serve the playground on this machine")
    .argument("[problem]", "a problem file, a URDF or a map (default: the gallery's first example)");
  addOneInputFlags(command)
    .optionsGroup("Options:")
    .option("--port <n>", "the port to listen on (default: any that is free)", wholeNumber(0))
    .action(run);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { port = 0 } = flags;
  if (port > 65535) throw new InputError(`--port must be 65535 or less, got ${port}`);
  const isFleet = flags.agents !== undefined;
  const subject = isFleet ? undefined : subjectOf(file, flags);
  const { bundleOf } = await import("../../node/view-bundle.ts");
  const { servePlayground } = await import("../../node/view-server.ts");
  // The files are read for each load of the page, so that it shows what has changed. A fault now ends the command.
  const read = async (): Promise<object | null> =>
    isFleet ? fleetBundleOf(file, flags) : subject ? bundleOf(subject) : null;
  await read();
  const url = await servePlayground(fileURLToPath(new URL(SITE, import.meta.url)), port, read);
  say(url);
  tell("Open this address in a browser. Ctrl+C ends the server.");
}

function subjectOf(file: string | undefined, given: Flags): Subject | undefined {
  const flags = { ...given };
  const [named, second] = [file, flags.request, flags.map].filter((path) => path !== undefined);
  if (second !== undefined) throw new InputError("give one of a problem file, --request and --map");
  if (isMapFile(file ?? "")) flags.map = file;
  if (/\.(urdf|xacro)$/i.test(file ?? "")) flags.robot = file;
  expectMapFor(flags);
  const { sources } = inputsFrom(flags);
  const entry = named ?? flags.robot;
  return entry === undefined ? undefined : { ...sources, entry, start: flags.start, goal: flags.goal };
}
