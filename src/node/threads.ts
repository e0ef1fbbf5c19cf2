import { type MessagePort, parentPort, Worker } from "node:worker_threads";
import type { Port, Spawn } from "../api/pool/lane.ts";
import { messageOf } from "../errors/input-error.ts";

/** Starts a script of this folder. `workerData` is its to read. */
export function spawner(script: "pool-worker" | "batch-worker", workerData?: unknown): Spawn {
  // The address also holds from the command's bundle, in the folder beside this one.
  const address = new URL(`../node/${script}.js`, import.meta.url);
  return (onFailure) => {
    // Flags such as --input-type and --import are meant for the main script.
    const worker = new Worker(address, { workerData, execArgv: [] });
    worker.on("error", (error) => onFailure(messageOf(error)));
    worker.on("exit", (code) => onFailure(`it ended with code ${code}`));
    return {
      ...portOf(worker),
      hold: (held) => (held ? worker.ref() : worker.unref()),
      end: () => worker.terminate(),
    };
  };
}

/** In a worker, the way to the thread that started it. */
export function toParent(): Port {
  return portOf(parentPort as MessagePort);
}

function portOf(end: Worker | MessagePort): Port {
  return { post: (message) => end.postMessage(message), listen: (hear) => end.on("message", hear) };
}
