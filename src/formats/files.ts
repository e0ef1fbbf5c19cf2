/** How readers reach files. An address is a path in Node and a URL in a browser. */
export interface Files {
  /** The bytes, or nothing if there is no such file. Throws an `InputError` if there is one that cannot be read. */
  read(address: string): Promise<Uint8Array | undefined>;
  /** The address of `path`, taken from `folder` unless it is absolute. */
  resolve(folder: string, path: string): string;
  /** The folder that holds a file or a folder. */
  folderOf(address: string): string;
  /** The names of the files in a folder, where the platform can tell. */
  list?(folder: string): Promise<string[]>;
  /** An environment variable, where the platform has them. */
  variable?(name: string): string | undefined;
}

/** The address of a path that a file holds. It is relative to that file, and may have been written on Windows. */
export function addressBeside(files: Files, file: string, path: string): string {
  return files.resolve(files.folderOf(file), path.replaceAll("\\", "/"));
}

/** In lower case, with its dot. The query and fragment of a URL are no part of it. */
export function extensionOf(address: string): string {
  const path = /^https?:/i.test(address) ? address.replace(/[?#].*/, "") : address;
  return /\.[^./\\]+$/.exec(path)?.[0].toLowerCase() ?? "";
}

/** With escapes such as `%20` undone. Text with a bare percent sign is left as it is. */
export function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** What a path may stand for, likeliest first. Windows lets the case of its extension differ from the file's. */
export function spellingsOf(path: string): string[] {
  const cases = (name: string): string[] => [
    name,
    name.replace(/\.\w+$/, (extension) => extension.toLowerCase()),
    name.replace(/\.\w+$/, (extension) => extension.toUpperCase()),
  ];
  return [...new Set([path, unescaped(path), ...cases(path), ...cases(unescaped(path))])];
}

/** The same files, and `hear` is told of each one that is read. */
export function watched(files: Files, hear: (address: string, bytes: Uint8Array) => void): Files {
  return {
    ...files,
    async read(address) {
      const bytes = await files.read(address);
      if (bytes) hear(address, bytes);
      return bytes;
    },
  };
}

/** The file that another one names, under any of its spellings. */
export async function findBeside(
  files: Files,
  file: string,
  path: string,
): Promise<{ address: string; bytes: Uint8Array } | undefined> {
  for (const spelling of spellingsOf(path)) {
    const address = addressBeside(files, file, spelling);
    const bytes = await files.read(address);
    if (bytes) return { address, bytes };
  }
  return undefined;
}
