// What a worker of a pool does.
import type { Crew } from "../../planning/crew.ts";
import type { BetterPath, Progress } from "../../planning/driver.ts";
import type { Result } from "../../planning/result.ts";
import type { State } from "../../spaces/space.ts";
import type { GivenProblem } from "../any-problem.ts";
import type { PlanOptions } from "../options.ts";
import { TABLE } from "../planners.ts";
import { FIRST_START, type Problem } from "../problem.ts";
import { type Port, serve } from "./lane.ts";
import type { Packed } from "./packing.ts";
import { type Delivery, Stock } from "./stock.ts";

/** A problem with no options, and what its `FIRST_START` holds, since a symbol does not travel. */
type SentProblem = GivenProblem & { readonly firstStart?: State };

export interface Request {
  readonly delivery: Delivery;
  readonly problem: Packed;
  readonly options: Packed;
  /** Which callbacks the caller has. */
  readonly reports: { readonly progress: boolean; readonly paths: boolean };
  /** Its place in a crew, if it works in one. */
  readonly rank?: number;
}

export type ToWorker = "abort" | { readonly news: unknown };
export type FromWorker = { readonly progress: Progress } | { readonly path: BetterPath } | { readonly news: unknown };

/** A worker hears nothing while it plans, so it pauses this often. News of a crew is worth less the later it comes. */
const SLICE_MS = { alone: 5, inCrew: 1 };

/** `pause` lets the messages that have come be heard. Several queries take turns. */
export function servePlans(port: Port, pause: () => Promise<unknown>): void {
  const stock = new Stock();
  serve<Request, Result, ToWorker, FromWorker>(port, async ({ delivery, reports, rank, ...sent }, talk) => {
    const [problem, own] = stock.receive(delivery, ["list", sent.problem, sent.options]) as [SentProblem, PlanOptions];
    const stop = new AbortController();
    const inbox: unknown[] = [];
    talk.hear = (note) => (note === "abort" ? stop.abort() : inbox.push(note.news));
    const crew: Crew | undefined =
      rank === undefined ? undefined : { rank, tell: (news) => talk.tell({ news }), heard: () => inbox.splice(0) };
    const options: PlanOptions = {
      ...own,
      signal: stop.signal,
      onProgress: reports.progress ? (progress) => talk.tell({ progress }) : undefined,
      onPath: reports.paths ? (path) => talk.tell({ path }) : undefined,
    };
    const driver = TABLE.drive(resumed(problem), options, crew);
    for (;;) {
      const result = driver.advance(crew ? SLICE_MS.inCrew : SLICE_MS.alone);
      if (result) return result;
      await pause();
    }
  });
}

function resumed({ firstStart, ...problem }: SentProblem): GivenProblem {
  if (!firstStart) return problem as GivenProblem;
  return { ...(problem as Problem), [FIRST_START]: { state: firstStart, resumedAt: (problem as Problem).start } };
}
