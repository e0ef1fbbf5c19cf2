import { open, readdir } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { InputError, messageOf } from "../errors/input-error.ts";
import { expectWithin } from "../errors/limits.ts";
import { boundedBytes } from "../formats/bounded-bytes.ts";
import type { Files } from "../formats/files.ts";

const CAUSES: Readonly<Record<string, string>> = {
  EISDIR: "this is a folder, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
};

/** A failed file operation, in words. */
export function fileError(error: unknown, file: string): InputError {
  return new InputError(CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error), { file });
}

/** A pipe does not say how long it is. */
async function readWithin(file: string): Promise<Uint8Array> {
  const handle = await open(file);
  try {
    const found = await handle.stat();
    expectWithin("bytes", found.size, "the file", { file });
    return await (found.isFile()
      ? handle.readFile()
      : boundedBytes(handle.createReadStream({ autoClose: false }), file));
  } finally {
    await handle.close();
  }
}

/** The local file system. A relative path stays relative, so that messages show it as the user gave it. */
export const disk: Files = {
  async read(path: string): Promise<Uint8Array | undefined> {
    try {
      return await readWithin(path);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR") return undefined;
      throw fileError(error, path);
    }
  },
  resolve: (folder: string, path: string): string => (isAbsolute(path) ? path : join(folder, path)),
  folderOf: (path: string): string => (/(^|[\\/])\.\.?[\\/]?$/.test(path) ? join(path, "..") : dirname(path)),
  async list(folder: string): Promise<string[]> {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
  },
  variable: (name: string): string | undefined => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
};
