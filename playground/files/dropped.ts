import type { Files } from "../core/source.ts";

type Named = readonly [path: string, file: File];

/** All of it is held in memory, and copied to the worker. */
const MOST_BYTES = 2 ** 29;

/** The files of a drop, with those in its folders. Precondition: it is called while the event lasts. */
export async function readDrop(transfer: DataTransfer): Promise<Files> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return readChosen(transfer.files);
  return read((await Promise.all(entries.map(walk))).flat());
}

/** Those of a file input. */
export function readChosen(list: Iterable<File>): Promise<Files> {
  return read([...list].map((file) => [file.webkitRelativePath || file.name, file]));
}

async function walk(entry: FileSystemEntry): Promise<Named[]> {
  if (isHidden(entry.name)) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Named[] = [];
  // A folder is read in batches, until one is empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found;
    for (const inner of batch) found.push(...(await walk(inner)));
  }
}

async function read(all: readonly Named[]): Promise<Files> {
  const named = all.filter(([path]) => !isHidden(path));
  const size = named.reduce((sum, [, file]) => sum + file.size, 0);
  if (size > MOST_BYTES)
    throw new Error(
      `these files hold ${Math.round(size / 2 ** 20)} MB, and the most is ${MOST_BYTES / 2 ** 20}; choose a smaller folder`,
    );
  const contents = named.map(async ([path, file]) => [path, new Uint8Array(await file.arrayBuffer())]);
  return Object.fromEntries(await Promise.all(contents));
}

/** Such as a folder of version control, or the `._` twin that macOS leaves beside a file. */
function isHidden(path: string): boolean {
  return /(^|\/)\./.test(path);
}
