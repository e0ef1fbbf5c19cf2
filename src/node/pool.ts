// `cfree/pool` in Node.
import { availableParallelism } from "node:os";
import { openPool, type Pool, type PoolOptions } from "../api/pool/pool.ts";
import { spawner } from "./threads.ts";

export type { Entrant, Pool, PoolOptions, RaceOptions } from "../api/pool/pool.ts";

/** Starts threads that plan. While they are idle, they do not keep the process from ending. */
export function createPool(options: PoolOptions = {}): Pool {
  return openPool(spawner("pool-worker"), availableParallelism(), options);
}
