import { setImmediate } from "node:timers/promises";
import { MessageChannel } from "node:worker_threads";
import { onTestFinished } from "vitest";
import { servePlans } from "../../src/api/pool/planning-service.ts";
import { openPool } from "../../src/api/pool/pool.ts";
import { circle, createRobot, createWorld, polygon } from "../../src/node/index.ts";

/**
 * A pool whose workers take turns on this thread, where they need no warming up and can be watched. Their messages are
 * cloned as between real threads. Each of `threads` lists what it was sent and what it said, and can `crash`.
 */
export function poolOf(workers) {
  const threads = [];
  const spawn = (crash) => {
    const { port1, port2 } = new MessageChannel();
    const thread = { got: [], said: [], crash, ended: false };
    const end = (port, log) => ({
      post(message) {
        log.push(message);
        port.postMessage(message);
      },
      listen: (hear) => port.on("message", hear),
    });
    threads.push(thread);
    servePlans(end(port2, thread.said), () => (thread.ended ? new Promise(() => {}) : setImmediate()));
    return {
      ...end(port1, thread.got),
      hold() {},
      async end() {
        thread.ended = true;
        port1.close();
      },
    };
  };
  const pool = openPool(spawn, 1, { workers });
  onTestFinished(() => pool.close());
  return { pool, threads };
}

const bounds = { min: [0, 0], max: [10, 10] };
const robot = createRobot({ type: "disc", radius: 0.2 });
const query = { robot, start: [1, 5], goal: [9, 5], options: { planner: "rrt-connect" } };
const across = (obstacle) => ({ ...query, world: createWorld([obstacle], { bounds }) });

export const DETOUR = across(circle({ radius: 2, position: [5, 5] }));
// biome-ignore format: the corners of a wall
export const WALLED = across(polygon({ points: [[4, -1], [6, -1], [6, 11], [4, 11]] }));

/** For a search that only an abort ends. */
export const ENDLESS = { timeout: 1000 };
