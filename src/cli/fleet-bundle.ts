import { parse } from "node:path";
import { watched } from "../formats/files.ts";
import { disk } from "../node/disk.ts";
import { type OneInputFlags, readScenarioFleet } from "./one-input.ts";

/** The playground shows only problem files, so one is written for the rows of a scenario. Files are in base64. */
export async function fleetBundleOf(file: string | undefined, flags: OneInputFlags): Promise<object> {
  const read = new Map<string, Uint8Array>();
  const recording = watched(disk, (path, bytes) => path !== file && read.set(parse(path).base, bytes));
  const { agents, radius } = await readScenarioFleet(file, flags, recording);
  const [map] = read.keys();
  const entry = `${parse(file as string).name}-fleet.json`;
  read.set(entry, Buffer.from(JSON.stringify({ version: 1, task: "fleet", map, radius, agents })));
  const files = [...read].map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]);
  return { entry, files: Object.fromEntries(files) };
}
