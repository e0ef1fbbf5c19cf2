// The messages between the page and a planning worker.
import type { BetterPath, PlanOptions, Progress, Result } from "cfree";
import type { Edits } from "./edits.ts";
import type { Motion } from "./motion.ts";
import type { Source } from "./source.ts";

/** The options of `plan` that are plain data. */
export type Settings = Omit<PlanOptions, "signal" | "onProgress" | "onPath">;

export interface Query {
  readonly edits: Edits;
  readonly settings: Settings;
  /** Whether to put the result in time too. */
  readonly withMotion?: boolean;
}

export interface Answer {
  readonly result: Result;
  readonly motion?: Motion;
}

/** Asks for a search as it is after some iterations. */
export interface StepQuery extends Query {
  /** Queries of one run have the same edits and settings, so one goes on from the last. */
  readonly run: number;
  readonly iterations: number;
}

/** A search under way, or its result. */
export interface Glimpse {
  readonly trace: Result["trace"];
  readonly better: BetterPath | undefined;
  readonly result: Result | undefined;
}

export type Request =
  | ({ readonly type: "step" } & StepQuery)
  | { readonly type: "load"; readonly source: Source }
  | ({ readonly type: "plan" } & Query)
  | { readonly type: "stop" };

/** A plan ends with one answer or one error. */
export type Reply =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "path"; readonly path: BetterPath }
  | ({ readonly type: "answer" } & (Answer | Glimpse))
  | { readonly type: "error"; readonly message: string };
