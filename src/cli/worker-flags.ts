import { type Command, InvalidArgumentError } from "commander";
import { MOST_WORKERS } from "../api/pool/pool.ts";
import { type Address, readAddress } from "../node/queue/address.ts";
import { wholeNumber } from "./flags.ts";

export function workerCount(text: string): number {
  const count = wholeNumber(1)(text);
  if (count <= MOST_WORKERS) return count;
  throw new InvalidArgumentError(`Expected ${MOST_WORKERS} at most.`);
}

/** The address is not read by commander, whose complaint would quote it. */
export function queueFrom(text: string, command: Command): { address: Address; version: string } {
  return { address: readAddress(text, process.env.CFREE_QUEUE_PASSWORD), version: command.parent?.version() as string };
}
