// `cfree/pool` in a browser.
import type { Spawn } from "./lane.ts";
import { openPool, type Pool, type PoolOptions } from "./pool.ts";

export type { Entrant, Pool, PoolOptions, RaceOptions } from "./pool.ts";

const spawn: Spawn = (onFailure) => {
  // Bundlers look for exactly this form.
  const worker = new Worker(new URL("./web-worker.js", import.meta.url), { type: "module" });
  worker.onerror = ({ message }) => onFailure(message || "its script could not be loaded");
  return {
    post: (message) => worker.postMessage(message),
    listen: (hear) => worker.addEventListener("message", ({ data }) => hear(data)),
    hold() {},
    end: async () => worker.terminate(),
  };
};

/** Starts Web Workers that plan. */
export function createPool(options: PoolOptions = {}): Pool {
  return openPool(spawn, navigator.hardwareConcurrency || 1, options);
}
