import { InputError } from "../errors/input-error.ts";
import { decodeText } from "./text.ts";

const LOOKED_AT = 200;

/** Refuses what a failed checkout or download leaves in place of a file. */
export function expectContent(bytes: Uint8Array, file: string, wanted = "a mesh"): void {
  const opening = decodeText(bytes.subarray(0, LOOKED_AT)).trimStart();
  if (opening === "" && bytes.length <= LOOKED_AT) throw new InputError("the file is empty", { file });
  if (/^version https:\/\/\S*(git-lfs|hawser)/.test(opening)) {
    throw new InputError('this is a Git LFS pointer, not the file itself. Run "git lfs pull".', { file });
  }
  if (/^<(!doctype )?html/i.test(opening)) {
    throw new InputError(`this is a web page, not ${wanted}. Download the raw file.`, { file });
  }
}
