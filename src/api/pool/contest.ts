// One query on one or more workers.
import type { Progress } from "../../planning/driver.ts";
import type { Result } from "../../planning/result.ts";
import type { PlanOptions } from "../options.ts";
import { TABLE } from "../planners.ts";
import type { Call } from "./lane.ts";
import type { FromWorker, ToWorker } from "./planning-service.ts";

export type Listeners = Pick<PlanOptions, "signal" | "onProgress" | "onPath">;

/** Sets one search going on a worker. */
export type Entry = (hear: (note: FromWorker) => void) => Call<Result, ToWorker>;

/** Of the results of a contest that nobody won, the first of these says most. */
const TELLING = ["no-path", "invalid-start", "invalid-goal", "aborted", "timeout", "stuck"];

/**
 * Runs all entries until one settles the query, and then stops the others. Each hears the news of the rest.
 * `onFinish` is called whenever one has ended, also after the result is out.
 */
export function runContest(entries: readonly Entry[], listeners: Listeners, onFinish: () => void): Promise<Result> {
  const { signal, onProgress, onPath } = listeners;
  const results: Result[] = [];
  const latest: Progress[] = [];
  let leastCost = Infinity;
  let open = true;
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      for (const call of calls) call.tell("abort");
    };
    const close = <Value>(settle: (value: Value) => void, value: Value): void => {
      open = false;
      signal?.removeEventListener("abort", abort);
      abort();
      settle(value);
    };
    const hear = (index: number, note: FromWorker): void => {
      if ("news" in note) {
        for (const call of calls) if (call !== calls[index]) call.tell(note);
      } else if ("progress" in note) {
        latest[index] = note.progress;
        const iterations = latest.reduce((sum, one) => sum + one.iterations, 0);
        // One of them sets the pace, or there would be a report from each.
        if (index === calls.findIndex((_, other) => !results[other])) onProgress?.({ ...note.progress, iterations });
      } else if (note.path.cost < leastCost) {
        leastCost = note.path.cost;
        onPath?.(note.path);
      }
    };
    const calls = entries.map((enter, index) =>
      enter((note) => {
        try {
          if (open) hear(index, note);
        } catch (error) {
          close(reject, error);
        }
      }),
    );
    signal?.addEventListener("abort", abort);
    for (const [index, { answer }] of calls.entries()) {
      const finish = (result: Result): void => {
        results[index] = result;
        if (settles(result)) close(resolve, result);
        else if (calls.every((_, other) => results[other])) close(resolve, bestOf(results));
      };
      answer.then(finish, (error) => close(reject, error)).then(onFinish);
    }
  });
}

/**
 * Anytime planners all end when their time is up, so the first of them to do so is no better than the rest. A planner of
 * tasks is complete only for its own kind of motion: parts that no translation frees may still be turned out.
 */
function settles({ status, planner }: Result): boolean {
  const { optimality, completeness, family } = TABLE.find(planner).info;
  if (status === "solved") return optimality !== "asymptotic";
  return status === "no-path" && completeness === "complete" && family !== "tasks";
}

function bestOf(results: readonly Result[]): Result {
  const paths = results.filter((result) => result.status === "solved");
  if (paths.length === 0) return results.toSorted((a, b) => TELLING.indexOf(a.status) - TELLING.indexOf(b.status))[0];
  return paths.toSorted((a, b) => (a.cost ?? a.length) - (b.cost ?? b.length))[0];
}
