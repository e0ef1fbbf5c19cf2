import { loadProblem, type Problem } from "cfree";

/** The contents of files, by their paths. */
export type Files = Readonly<Record<string, Uint8Array>>;

/** A problem file with all that it names. Plain data, from which the page and each worker load the same problem. */
export interface Source {
  /** Of the problem file, among `files`. */
  readonly path: string;
  readonly files: Files;
}

export function loadSource({ path, files }: Source, visuals = false): Promise<Problem> {
  return loadProblem(path, { files, visuals });
}

/** A path's last part, without its extension. */
export function stemOf(path: string): string {
  return path.replace(/^.*\//, "").replace(/\.[^.]*$/, "");
}
