import { loadProblem, type Problem } from "cfree";
import { textOf } from "./bytes.ts";

/** The contents of files, by their paths. */
export type Files = Readonly<Record<string, Uint8Array>>;

/** A problem file with all that it names. Plain data, from which the page and each worker load the same problem. */
export interface Source {
  /** Of the problem file, among `files`. */
  readonly path: string;
  readonly files: Files;
  readonly packages?: Readonly<Record<string, string>>;
}

export function loadSource({ path, files, packages }: Source, visuals = false): Promise<Problem> {
  return loadProblem(path, { files, packages, visuals });
}

/** The comment that a problem file opens with, less the line that points an editor to its schema. */
export function summaryOf({ path, files }: Source): string {
  const text = textOf(files[path]).replace(/^(---|#\s*yaml-language-server:.*)\n/gm, "");
  const [comment] = /^(#.*\n)*/.exec(text) ?? [""];
  return comment.replace(/\s*^#+ ?/gm, " ").trim();
}
