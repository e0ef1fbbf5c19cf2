import { Random } from "../math/random.ts";
import { brief } from "../math/scalar.ts";
import type { Crew } from "./crew.ts";
import type { Prepare, Query } from "./query.ts";
import type { Failure, Result, Solution, Stats } from "./result.ts";
import type { Edge, Improvement, Refinement, Search } from "./search.ts";
import type { Sketch, Trace } from "./trace.ts";

export interface Progress {
  readonly phase: "search" | "shorten";
  readonly iterations: number;
  readonly elapsedMs: number;
}

/** A path that an anytime planner found, better than all before it. */
export interface BetterPath {
  readonly waypoints: number[][];
  readonly length: number;
  readonly cost: number;
  readonly iterations: number;
  readonly elapsedMs: number;
}

export interface Settings {
  readonly name: string;
  readonly seed: number;
  /** Seconds. */
  readonly timeout: number;
  readonly maxIterations: number;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((progress: Progress) => void) | undefined;
  readonly onPath: ((path: BetterPath) => void) | undefined;
  readonly trace: boolean;
  readonly shorten: boolean;
  readonly smooth: boolean;
}

const PROGRESS_INTERVAL_MS = 50;
/** An anytime planner that has a path leaves this share of the time for refining it. */
const RESERVE = 0.02;

/**
 * One query, from set-up to result. It alone knows of the clock, the iteration budget, abort and progress.
 * None of them touches the random numbers, so a run that is not cut short depends on its seed alone.
 */
export class Driver {
  private deadline: number;
  private lastIteration = Infinity;
  private rested: number | undefined = undefined;
  /** Some proof has been told to give up. */
  private interrupted = false;
  private readonly query: Query;
  private readonly stats: { -readonly [Key in keyof Stats]: Stats[Key] } = {
    setupMs: 0,
    planMs: 0,
    simplifyMs: 0,
    iterations: 0,
  };
  private nextProgress: number;
  private search: Search<unknown> | undefined = undefined;
  private refinement: Refinement | undefined = undefined;
  private best: unknown = undefined;
  private failure: Failure | undefined = undefined;
  private edges: () => Iterable<Edge> = () => [];
  private sketch: () => Sketch = () => ({});

  /** `began` is when the query was asked, by `performance.now()`. One that is `watched` will be run by `step`. */
  constructor(
    prepare: Prepare,
    private readonly settings: Settings,
    private began: number,
    crew?: Crew,
    watched = false,
  ) {
    this.nextProgress = began + PROGRESS_INTERVAL_MS;
    this.deadline = began + 1000 * settings.timeout;
    this.query = prepare({
      random: new Random(settings.seed),
      crew,
      interrupt: () => this.interrupts(),
      watched,
      shorten: settings.shorten,
      smooth: settings.smooth,
      show: (edges) => {
        this.edges = edges;
      },
      sketch: (parts) => {
        this.sketch = parts;
      },
      count: (expanded) => {
        this.stats.expanded = (this.stats.expanded ?? 0) + expanded;
      },
    });
    const { search } = this.query;
    if (isFailure(search)) this.failure = this.verdictOn(search);
    else this.search = search;
    this.stats.setupMs = performance.now() - began;
    if (watched) this.rested = began + this.stats.setupMs;
  }

  /** Works for about this long. Returns the result once there is one. */
  advance(milliseconds: number): Result | undefined {
    const { stats } = this;
    const resumed = performance.now();
    const pause = resumed + milliseconds;
    if (this.search) this.runSearch(this.search, pause);
    const searched = performance.now();
    stats.planMs += searched - resumed;
    if (this.refinement) this.runRefinement(this.refinement, pause);
    const result = this.search || this.refinement ? undefined : this.result();
    stats[this.best ? "simplifyMs" : "planMs"] += performance.now() - searched;
    return result;
  }

  /** Runs this many iterations, and all that follows the search if it ends. The clock stands still between steps. */
  step(iterations: number): Result | undefined {
    const rest = performance.now() - (this.rested as number);
    this.began += rest;
    this.deadline += rest;
    this.lastIteration = this.stats.iterations + iterations;
    const result = this.advance(Infinity);
    this.rested = performance.now();
    return result;
  }

  /** What the planner has built so far. */
  trace(): Trace {
    const edges = Array.from(this.edges(), ([from, to]): [number[], number[]] => [[...from], [...to]]);
    return { edges, ...this.sketch() };
  }

  private runSearch(search: Search<unknown>, pause: number): void {
    const { stats, settings } = this;
    const reserve = Number.isFinite(settings.timeout) ? 1000 * RESERVE * settings.timeout : 0;
    for (let now = performance.now(); now < pause; now = performance.now()) {
      if (this.mustStop(this.best ? now + reserve : now) || stats.iterations >= settings.maxIterations) {
        this.endSearch(undefined);
        return;
      }
      if (stats.iterations >= this.lastIteration) return;
      stats.iterations++;
      const step = search.next();
      if (step.done) {
        this.endSearch(step.value);
        return;
      }
      if (step.value) this.improve(step.value);
      this.report("search", now);
    }
  }

  private improve({ path, cost }: Improvement<unknown>): void {
    this.best = path;
    const { onPath } = this.settings;
    if (!onPath) return;
    const { waypoints, length } = this.present(path);
    onPath({ waypoints, length, cost, iterations: this.stats.iterations, elapsedMs: performance.now() - this.began });
  }

  private present(route: unknown): Solution {
    return this.query.present?.(route) as Solution;
  }

  private endSearch(returned: unknown): void {
    // A search that was cut short may have scratch memory to hand back.
    this.search?.return(undefined);
    this.search = undefined;
    if (returned && !isFailure(returned)) this.best = returned;
    if (this.best) this.refinement = this.query.refine?.(this.best);
    else this.failure = isFailure(returned) ? this.verdictOn(returned) : this.cutShort();
  }

  private runRefinement(refinement: Refinement, pause: number): void {
    for (let now = performance.now(); now < pause; now = performance.now()) {
      const stopped = this.mustStop(now);
      if (stopped)
        this.query.notes.push("shortening or smoothing was cut short, so the path may be rougher than usual");
      if (stopped || refinement.next().done) {
        this.refinement = undefined;
        return;
      }
      this.report("shorten", now);
    }
  }

  private interrupts(): boolean {
    this.interrupted ||= this.mustStop(performance.now());
    return this.interrupted;
  }

  /** A planner takes a motion whose proof was interrupted for blocked, so its reason to give up may then be untrue. */
  private verdictOn(failure: Failure): Failure {
    return this.interrupted ? this.cutShort() : failure;
  }

  private mustStop(now: number): boolean {
    return now >= this.deadline || this.settings.signal?.aborted === true;
  }

  private report(phase: Progress["phase"], now: number): void {
    if (now < this.nextProgress) return;
    this.nextProgress = now + PROGRESS_INTERVAL_MS;
    this.settings.onProgress?.({ phase, iterations: this.stats.iterations, elapsedMs: now - this.began });
  }

  private cutShort(): Failure {
    const { signal, timeout, maxIterations } = this.settings;
    if (signal?.aborted) return { status: "aborted", reason: "the search was aborted" };
    const budget =
      this.stats.iterations >= maxIterations
        ? `${maxIterations} iteration${maxIterations === 1 ? "" : "s"}`
        : `${brief(timeout)} s`;
    return { status: "timeout", reason: `no path was found within ${budget}` };
  }

  private result(): Result {
    const { query, stats } = this;
    const { name: planner, seed, trace } = this.settings;
    const names = [...query.names];
    let result: Result = this.failure
      ? { ...this.failure, planner, seed, names, stats }
      : { status: "solved", planner, seed, names, ...this.present(this.best), stats };
    if (query.notes.length > 0) result = { ...result, notes: query.notes };
    return trace ? { ...result, trace: this.trace() } : result;
  }
}

function isFailure(value: unknown): value is Failure {
  return (value as Failure | undefined)?.status !== undefined;
}
