// Which file of a drop to open, and which files go with it.
import type { Bundle } from "../core/bundle.ts";
import { textOf } from "../core/bytes.ts";
import { folded, folderOf, nameOf, stemOf } from "../core/paths.ts";
import type { Files, Source } from "../core/source.ts";
import { withLooseMeshes } from "./loose.ts";
import { entriesOf, roleOf } from "./roles.ts";

/** Whether new files are meant for those that failed: they are no problem themselves, or the failed file names one. */
export function completes(files: Files, { entry, files: earlier }: Bundle): boolean {
  const text = folded(textOf(earlier[entry]));
  return entriesOf(files).every((path) => path !== entry && text.includes(folded(nameOf(path))));
}

/**
 * A problem that was saved from the one on show, and so begins with its name, is put among that one's files. Any other
 * gets none of them, since a file of the same name may be another thing.
 */
export function bundleOf(entry: string, dropped: Files, shown?: Source): Bundle {
  const files = withLooseMeshes(dropped);
  const isCopy = shown && roleOf(entry, files[entry]) === "problem" && entry.startsWith(stemOf(shown.path));
  if (!isCopy || folderOf(entry) !== "") return { entry, files };
  const folder = folderOf(shown.path);
  const moved = Object.entries(files).map(([path, bytes]) => [folder + path, bytes]);
  return { entry: folder + entry, files: { ...shown.files, ...Object.fromEntries(moved) }, packages: shown.packages };
}
