import workerUrl from "virtual:worker-url";
import type { BetterPath, Progress } from "cfree";
import type { Answer, Glimpse, Query, Reply, Request, StepQuery } from "./protocol.ts";
import type { Source } from "./source.ts";

export interface Listeners {
  readonly onProgress?: (progress: Progress) => void;
  readonly onPath?: (path: BetterPath) => void;
}

interface Job extends Listeners {
  readonly resolve: (answer: Answer | Glimpse | undefined) => void;
  readonly reject: (error: Error) => void;
  watchdog?: number;
}

/** A worker hears nothing while it prepares a large map or proves a long motion. After this long it is ended. */
const PATIENCE_MS = 1500;

/** A thread that holds one problem, and plans one query at a time. */
export class PlanningWorker {
  private worker: Worker | undefined;
  private source: Source | undefined;
  private job: Job | undefined;

  /** Gives up any query that is running. A thread that was idle is kept, with its warm code. */
  load(source: Source): void {
    if (this.job) this.dispose();
    this.source = source;
    this.send({ type: "load", source });
  }

  /** Gives nothing if the thread had to be ended. Precondition: a source is loaded, and no query is running. */
  plan(query: Query, listeners: Listeners = {}): Promise<Answer | undefined> {
    return this.ask({ type: "plan", ...query }, listeners);
  }

  /** Likewise. */
  step(query: StepQuery): Promise<Glimpse | undefined> {
    return this.ask({ type: "step", ...query }, {});
  }

  /** The running query ends soon, with the best path so far if there is one. */
  stop(): void {
    if (!this.job) return;
    this.send({ type: "stop" });
    this.job.watchdog ??= setTimeout(() => this.dispose(), PATIENCE_MS);
  }

  dispose(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish()?.resolve(undefined);
  }

  private ask<Expected>(request: Request, listeners: Listeners): Promise<Expected | undefined> {
    if (!this.worker) this.load(this.source as Source);
    return new Promise((resolve, reject) => {
      this.send(request);
      this.job = { ...listeners, resolve: resolve as Job["resolve"], reject };
    });
  }

  private send(request: Request): void {
    this.worker ??= this.spawn();
    this.worker.postMessage(request);
  }

  private spawn(): Worker {
    const worker = new Worker(workerUrl, { type: "module" });
    worker.onmessage = ({ data }) => this.receive(data);
    worker.onerror = ({ message }) => {
      this.finish()?.reject(new Error(`the planning worker failed: ${message ?? "it could not be started"}`));
      this.dispose();
    };
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.type === "progress") this.job?.onProgress?.(reply.progress);
    else if (reply.type === "path") this.job?.onPath?.(reply.path);
    else if (reply.type === "answer") this.finish()?.resolve(reply);
    else this.finish()?.reject(new Error(reply.message));
  }

  private finish(): Job | undefined {
    const { job } = this;
    clearTimeout(job?.watchdog);
    this.job = undefined;
    return job;
  }
}
