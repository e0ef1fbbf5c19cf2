import type { BetterPath, Problem, Progress, Result } from "cfree";
import { applyEdits, type Edits } from "./edits.ts";
import { messageOf } from "./errors.ts";
import type { Motion } from "./motion.ts";
import type { PlanningWorker } from "./planning-worker.ts";
import type { Settings } from "./protocol.ts";
import type { Source } from "./source.ts";

/** Each names what has changed. `result` covers `motion` and `error` too, and `progress` covers `better` and `running`. */
export type Change = "problem" | "settings" | "progress" | "result" | "time" | "theme";

/** A query that is out of date may run this long, so that paths keep coming while the user drags. */
const GRACE_MS = 60;
const NO_ANSWER = { result: undefined, motion: undefined, error: undefined };

/** One open problem: what the user has changed, the latest result, and the instant on show. */
export class Session {
  edits: Edits = {};
  /** With the edits. */
  problem: Problem;
  /** Over the problem's own options. */
  settings: Settings = {};
  running = false;
  progress: Progress | undefined;
  /** The best path so far of an anytime planner that is still running. */
  better: BetterPath | undefined;
  result: Result | undefined;
  motion: Motion | undefined;
  /** Why the last query could not be planned. */
  error: string | undefined;
  /** Seconds into the motion. */
  time = 0;
  /** While it lasts, results come without motions, and so sooner. */
  dragging = false;

  private readonly listeners = new Map<Change, (() => void)[]>();
  private readonly history: Edits[] = [];
  /** When the oldest change that no query has taken up was made. */
  private changedAt: number | undefined;
  private grace: number | undefined;
  private closed = false;

  constructor(
    readonly source: Source,
    /** As the file has it. */
    readonly loaded: Problem,
    private readonly worker: PlanningWorker,
  ) {
    this.problem = loaded;
  }

  /** Listeners last as long as the session. */
  on(change: Change, listener: () => void): void {
    this.listeners.set(change, [...(this.listeners.get(change) ?? []), listener]);
  }

  emit(change: Change): void {
    for (const listener of this.listeners.get(change) ?? []) listener();
  }

  /** Changes the problem and plans again. A drag is many edits with `dragging`, and a last one without. */
  edit(edits: Edits, { dragging = false } = {}): void {
    if (!this.dragging) this.history.push(this.edits);
    this.dragging = dragging;
    this.adopt({ ...this.edits, ...edits });
  }

  undo(): void {
    const edits = this.history.pop();
    this.dragging = false;
    if (edits) this.adopt(edits);
  }

  /** Changes some settings and plans again. */
  configure(settings: Settings): void {
    this.settings = { ...this.settings, ...settings };
    this.emit("settings");
    this.plan();
  }

  seek(time: number): void {
    this.time = time;
    this.emit("time");
  }

  /** Plans the problem as it now is, once any running query has been stopped. */
  plan(): void {
    this.changedAt ??= performance.now();
    if (this.running) this.grace ??= setTimeout(() => this.worker.stop(), GRACE_MS);
    else void this.run();
  }

  stop(): void {
    this.changedAt = undefined;
    this.worker.stop();
  }

  close(): void {
    this.closed = true;
    this.listeners.clear();
    clearTimeout(this.grace);
  }

  private adopt(edits: Edits): void {
    this.problem = applyEdits(this.loaded, edits);
    this.edits = edits;
    this.plan();
    this.emit("problem");
  }

  private async run(): Promise<void> {
    this.running = true;
    while (this.changedAt !== undefined && !this.closed) await this.query(this.changedAt);
    this.running = false;
    this.emit("progress");
  }

  private async query(changedAt: number): Promise<void> {
    this.changedAt = undefined;
    const { edits, settings, dragging } = this;
    const answering = this.worker.plan(
      { edits, settings, withMotion: !dragging },
      {
        onProgress: (progress) => this.advance(progress, this.better),
        onPath: (path) => this.advance(this.progress, path),
      },
    );
    this.advance(undefined, undefined);
    const { result, motion, error } = await answering.then(
      (answer) => ({ ...answer, error: undefined }),
      (fault) => ({ ...NO_ANSWER, error: messageOf(fault) }),
    );
    clearTimeout(this.grace);
    this.grace = undefined;
    this.better = undefined;
    // That a query gave way to a newer one is no news.
    if (this.changedAt !== undefined && (result?.status ?? "aborted") === "aborted") return;
    // The user stopped it before the problem as it now is had its turn, so what was found says nothing of that.
    const isStale = this.changedAt === undefined && edits !== this.edits;
    Object.assign(this, isStale ? NO_ANSWER : { result, motion, error }, { time: 0 });
    this.emit("result");
    // For the browser's profiler and the benchmark, which hear of it at once.
    performance.measure("plan", { start: changedAt, detail: { status: result?.status, dragging } });
    performance.clearMeasures("plan");
  }

  private advance(progress: Progress | undefined, better: BetterPath | undefined): void {
    Object.assign(this, { progress, better });
    this.emit("progress");
  }
}
