/** Where in the user's input something is wrong. */
export interface Place {
  readonly file: string;
  /** Counted from 1. */
  readonly line?: number;
}

/** Bad input: a file, an argument or an option. The message is one line: `file:line: cause`. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly place: Place | undefined;

  constructor(cause: string, place?: Place) {
    super(placed(cause, place));
    this.place = place;
  }
}

/** One line, `file:line: cause`, for an error or a warning. */
export function placed(cause: string, place?: Place): string {
  return printable(place ? `${place.file}${place.line ? `:${place.line}` : ""}: ${cause}` : cause);
}

/** Names from files may hold line breaks and terminal escapes. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}+/gu, " ");
}

/** Runs `work`, and gives any input error that has no place yet this one. */
export function at<T>(place: Place | (() => Place), work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.place) throw error;
    throw new InputError(error.message, typeof place === "function" ? place() : place);
  }
}

/** `at`, for work that waits. */
export async function atAsync<T>(place: Place, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    return at(place, () => {
      throw error;
    });
  }
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
