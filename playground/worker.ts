// Plans away from the page's thread, one query at a time.
import { type Problem, planAsync } from "cfree";
import { applyEdits } from "./core/edits.ts";
import { messageOf } from "./core/errors.ts";
import { motionOf } from "./core/motion.ts";
import type { Query, Reply, Request, StepQuery } from "./core/protocol.ts";
import { loadSource } from "./core/source.ts";
import { WatchedSearch } from "./core/watched-search.ts";

let loading: Promise<Problem>;
let watched: WatchedSearch | undefined;
let running = new AbortController();

const reply = (message: Reply): void => postMessage(message);

async function answer({ edits, settings, withMotion }: Query, signal: AbortSignal): Promise<void> {
  const problem = applyEdits(await loading, edits);
  const result = await planAsync(problem, {
    ...settings,
    signal,
    onProgress: (progress) => reply({ type: "progress", progress }),
    onPath: (path) => reply({ type: "path", path }),
  });
  reply({ type: "answer", result, motion: withMotion ? motionOf(problem, result) : undefined });
}

async function step(query: StepQuery): Promise<void> {
  if (!watched?.reaches(query)) watched = new WatchedSearch(await loading, query);
  reply({ type: "answer", ...watched.glimpseAt(query.iterations) });
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.type === "stop") running.abort();
  else if (data.type === "load") {
    loading = loadSource(data.source);
    // The next query reports the fault.
    loading.catch(() => undefined);
  } else {
    running = new AbortController();
    const answering = data.type === "step" ? step(data) : answer(data, running.signal);
    answering.catch((error) => reply({ type: "error", message: messageOf(error) }));
  }
});
