import { InputError, messageOf } from "../../errors/input-error.ts";
import { expectWithin } from "../../errors/limits.ts";
import { boundedBytes, chunksOf } from "../../formats/bounded-bytes.ts";
import type { Files } from "../../formats/files.ts";

const ORIGIN = /^((?:[a-z][a-z\d+.-]+:)?\/\/[^/]*)?\/?/i;

/** Files over `fetch`. A relative address stays relative, and is fetched from the page's own. */
export const web: Files = {
  async read(address: string): Promise<Uint8Array | undefined> {
    try {
      const response = await fetch(address);
      // Development servers answer for any missing file with their front page, and buckets with "forbidden".
      if ([403, 404].includes(response.status)) return undefined;
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      expectWithin("bytes", Number(response.headers.get("content-length")), "the file", { file: address });
      const bytes = response.body ? await boundedBytes(chunksOf(response.body), address) : new Uint8Array();
      return /^\s*<(!doctype )?html/i.test(new TextDecoder().decode(bytes.subarray(0, 64))) ? undefined : bytes;
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(`cannot be fetched: ${messageOf(error)}`, { file: address });
    }
  },
  resolve(folder: string, path: string): string {
    if (rootOf(path) === "/") return tidy((ORIGIN.exec(folder)?.[1] ?? "") + path);
    return rootOf(path) ? tidy(path) : inside(folder, path);
  },
  folderOf: (address: string): string => inside(address.replace(/[?#].*/, ""), ".."),
};

/** Never doubles the slash, which at the root would turn the path into a host. */
function inside(folder: string, path: string): string {
  return tidy(`${folder.replace(/\/$/, "")}/${path}`);
}

function rootOf(address: string): string {
  return ORIGIN.exec(address)?.[0] ?? "";
}

/** Takes out `.` and, where it can, `..`. */
function tidy(address: string): string {
  const root = rootOf(address);
  const steps: string[] = [];
  for (const step of address.slice(root.length).split("/")) {
    if (step === "" || step === ".") continue;
    if (step === ".." && (root || (steps.length > 0 && steps.at(-1) !== ".."))) steps.pop();
    else steps.push(step);
  }
  return root + steps.join("/") || ".";
}
