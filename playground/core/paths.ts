/** A path's last part. */
export function nameOf(path: string): string {
  return path.slice(folderOf(path).length);
}

/** The last part, without its extensions. */
export function stemOf(path: string): string {
  return nameOf(path).replace(/(\.urdf)?\.[^.]*$/i, "");
}

/** With its closing slash. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** What two spellings of one name share. Windows and macOS ignore case, and macOS writes an accent apart from its letter. */
export function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/** The way to `path` from the folder of `file`. */
export function relativePath(file: string, path: string): string {
  const [from, to] = [file.split("/").slice(0, -1), path.split("/")];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}
