import { createContext, Script } from "node:vm";

/**
 * Gives a way to run work that never waits, which returns false if Ctrl-C cut it off. A listener would hear of that only
 * after the work. What the work was changing is left half done, so the process must end soon after.
 */
export function interruptible(): (work: () => void) => boolean {
  const [context, script] = [createContext(), new Script("work()")];
  return (work) => {
    try {
      script.runInContext(Object.assign(context, { work }), { breakOnSigint: true, displayErrors: false });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return false;
      throw error;
    }
  };
}
