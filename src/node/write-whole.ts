import { access, chmod, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError } from "../errors/input-error.ts";
import { fileError } from "./disk.ts";

/** Writes a file whole or not at all. A file that it replaces keeps its permissions, and a link to it stays a link. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  const target = old?.isFile() ? await realpath(path) : path;
  const draft = `${target}.${process.pid}.part`;
  try {
    // A pipe or a device must not be replaced.
    if (old && !old.isFile()) return await writeFile(path, content);
    await writeFile(draft, content);
    if (old) await chmod(draft, old.mode).catch(() => undefined);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, path);
  }
}

/** Refuses now what could not be written after a long search, and what would overwrite one of the `inputs`. */
export async function expectWritable(path: string, inputs: Iterable<string> = []): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  if (old?.isDirectory()) throw fileError({ code: "EISDIR" }, path);
  await access(old ? path : dirname(path), constants.W_OK).catch((error) => {
    throw fileError(error, path);
  });
  if (!old?.isFile()) return;
  const target = await realpath(path);
  for (const input of inputs) {
    if ((await realpath(input).catch(() => input)) === target)
      throw new InputError("--out would overwrite this input", { file: path });
  }
}
