import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Loader } from "../../src/api/loading/loader.ts";
import { disk } from "../../src/node/disk.ts";
import { ROOT } from "../support/command.ts";

export const EXAMPLES = readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".yaml"));

/** The bytes of an example and of every file that it names, by their paths from the examples' folder. */
export async function filesOfExample(name) {
  const files = {};
  const read = async (address) => {
    const bytes = await disk.read(join(ROOT, "examples", address));
    if (bytes) files[address] = bytes;
    return bytes;
  };
  const loader = new Loader({ ...disk, read }, {}, "plain", false);
  await loader.problem(await loader.yaml(name));
  return files;
}

export function isText(bytes) {
  return !bytes.some((byte) => byte < 9);
}
