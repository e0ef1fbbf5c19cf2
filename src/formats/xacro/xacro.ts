import { at, InputError } from "../../errors/input-error.ts";
import type { Files } from "../files.ts";
import type { Packages } from "../robot/mesh-address.ts";
import type { XmlElement } from "../xml.ts";
import { Expander } from "./expander.ts";
import { Interpreter, MOST_STEPS } from "./interpreter.ts";
import { Sources, Unread } from "./sources.ts";

export interface Expansion {
  readonly root: XmlElement;
  /** The arguments that the files declare or use. */
  readonly mentioned: ReadonlySet<string>;
  readonly warnings: readonly string[];
}

const MOST_REPEATED = 4;
const STEPS_TO_READ = 200;

/** Expands a xacro document as ROS 2 does. Its expressions are parsed, and never run as code. */
export async function expandXacro(
  root: XmlElement,
  files: Files,
  packages: Packages,
  args: Readonly<Record<string, string>>,
): Promise<Expansion> {
  const sources = new Sources(files, packages, root.place.file);
  // The steps of the passes that ended at a file that had not been read.
  let repeated = 0;
  for (;;) {
    const interpreter = new Interpreter(sources, args, root.place.file);
    try {
      const expanded = at(root.place, () => new Expander(interpreter).document(root));
      return { root: expanded, mentioned: interpreter.mentioned, warnings: [...new Set(interpreter.warnings)] };
    } catch (error) {
      if (error instanceof RangeError) throw new InputError("its macros are nested too deep", root.place);
      if (!(error instanceof Unread)) throw error;
      repeated += interpreter.steps + STEPS_TO_READ;
      if (repeated > MOST_REPEATED * MOST_STEPS) throw new InputError("it includes too many files", root.place);
      await error.read();
    }
  }
}
