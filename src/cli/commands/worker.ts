import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { counted, tell } from "../output.ts";
import { onFirstSignal } from "../signals.ts";
import { queueFrom, workerCount } from "../worker-flags.ts";

interface Flags {
  readonly queue: string;
  readonly workers?: number;
}

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("plan the queries that cfree batch --queue sends, until it is stopped")
    .requiredOption("--queue <address>", "the Redis that holds them, as redis://HOST:PORT")
    .option("--workers <n>", "threads to plan on (default: one for each core)", workerCount)
    .action(run);
}

async function run({ queue, workers = availableParallelism() }: Flags, command: Command): Promise<void> {
  const settings = { ...queueFrom(queue, command), tell };
  const { startWorker } = await import("../../node/queue/queue-worker.ts");
  const worker = await startWorker(settings, workers);
  await new Promise((resolve) => {
    onFirstSignal(resolve);
    tell(`ready for queries from ${settings.address.label}, on ${counted(workers, "thread")}`);
  });
  tell("stopping after the queries in hand");
  await worker.close();
}
