import { type PlaneResult, planeResult } from "cfree/draw";
import { messageOf } from "../core/errors.ts";
import { PlanningWorker } from "../core/planning-worker.ts";
import type { Glimpse } from "../core/protocol.ts";
import type { Session } from "../core/session.ts";
import { button } from "../shell/controls.ts";
import { h } from "../shell/dom.ts";
import { brief } from "../shell/format.ts";
import type { Board } from "./board.ts";

/** What a planner builds within one iteration is uncovered in at most this many steps. */
const UNCOVERING_STEPS = 30;
const STEP_MS = 45;
/** While it runs, each step adds this share of the iterations so far, so that a long search ends too. */
const GROWTH = 1 / 40;

/** Steps the session's query in a worker of its own, and shows on the board what the planner has built. */
export class Watch {
  readonly element: HTMLElement;
  private readonly worker = new PlanningWorker();
  private readonly readout = h("output", { className: "quiet", ariaLive: "off" });
  private readonly back = button("Back", () => this.byHand(() => this.stepBack()));
  private readonly next = button("Step", () => this.byHand(() => this.stepOn(1)));
  private readonly toggle = button("Run", () => (this.running ? this.pause() : void this.runOn()));
  /** Steps wait their turn, since the worker takes one at a time. */
  private turn = Promise.resolve();
  private closed = false;
  private run = 0;
  private running: object | undefined;
  private iterations = 0;
  private glimpse: Glimpse | undefined;
  private found: PlaneResult | undefined;
  private uncovering = { step: 1, steps: 1 };

  constructor(
    private readonly session: Session,
    private readonly board: Board,
  ) {
    const restart = button("Restart", () => this.restart());
    const buttons = h("div", { className: "row" }, restart, this.back, this.next, this.toggle);
    this.element = h("div", { className: "watch", role: "group", ariaLabel: "Steps" }, buttons, this.readout);
    this.worker.load(session.source);
    this.restart();
  }

  /** Takes up the problem and the settings as they now are. */
  restart(): void {
    this.run++;
    this.iterations = 0;
    this.glimpse = this.found = undefined;
    this.uncovering = { step: 1, steps: 1 };
    this.show();
  }

  dispose(): void {
    this.closed = true;
    this.run++;
    this.running = undefined;
    this.worker.dispose();
    this.element.remove();
  }

  private get isUncovered(): boolean {
    return this.uncovering.step === this.uncovering.steps;
  }

  private get isOver(): boolean {
    return this.glimpse?.result !== undefined && this.isUncovered;
  }

  private pause(): void {
    this.running = undefined;
    this.show();
  }

  private byHand(step: () => Promise<void>): void {
    this.pause();
    void this.inTurn(step);
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    const { run } = this;
    this.turn = this.turn
      .then(() => (run === this.run ? step() : undefined))
      .catch((error) => {
        this.pause();
        this.readout.textContent = messageOf(error);
      });
    return this.turn;
  }

  private async runOn(): Promise<void> {
    if (this.isOver) this.restart();
    const running = {};
    this.running = running;
    while (this.running === running && !this.isOver) {
      const step = this.inTurn(() => this.stepOn(1 + Math.floor(GROWTH * this.iterations)));
      await Promise.all([step, new Promise((resume) => setTimeout(resume, STEP_MS))]);
    }
    if (this.running === running) this.pause();
  }

  private async stepOn(iterations: number): Promise<void> {
    if (!this.isUncovered) this.uncovering.step++;
    else if (!this.isOver) await this.seek(this.iterations + iterations);
    this.show();
  }

  private async stepBack(): Promise<void> {
    if (this.uncovering.step > 1) this.uncovering.step--;
    else if (this.iterations <= 1) this.restart();
    else await this.seek(this.iterations - 1);
    this.show();
  }

  private async seek(iterations: number): Promise<void> {
    const { run, session } = this;
    const { edits, settings, problem } = session;
    const glimpse = await this.worker.step({ edits, settings, run, iterations });
    if (!glimpse || run !== this.run) return;
    const { trace, better, result } = glimpse;
    const found = planeResult(problem, { ...(result ?? better), trace });
    const isSudden = iterations > this.iterations && piecesOf(this.found) === 0;
    this.uncovering = { step: 1, steps: isSudden ? Math.min(UNCOVERING_STEPS, piecesOf(found)) || 1 : 1 };
    this.iterations = result?.stats.iterations ?? iterations;
    this.glimpse = glimpse;
    this.found = found;
  }

  private show(): void {
    if (this.closed) return;
    const { found, isUncovered, isOver, uncovering } = this;
    const early = { path: [], reverse: undefined, rest: undefined };
    this.board.show({
      found: found && (isUncovered ? found : { ...found, ...early }),
      uncovered: uncovering.step / uncovering.steps,
    });
    this.toggle.textContent = this.running ? "Pause" : "Run";
    // They keep the focus, which disabled buttons would lose.
    this.back.ariaDisabled = String(this.iterations === 0);
    this.next.ariaDisabled = String(isOver);
    this.readout.textContent = [`Iteration ${this.iterations.toLocaleString("en")}`, ...this.facts()].join(" · ");
  }

  private facts(): string[] {
    const { trace, better, result } = this.glimpse ?? {};
    const count = (things: readonly unknown[] = [], noun: string): string[] =>
      things.length > 0 ? [`${things.length.toLocaleString("en")} ${noun}${things.length > 1 ? "s" : ""}`] : [];
    const length = result?.status === "solved" ? result.length : better?.length;
    const filled = trace?.field?.smooth ? 0 : trace?.field?.values.filter((value) => value !== null).length;
    return [
      ...(this.isUncovered ? [] : [`${Math.round((100 * this.uncovering.step) / this.uncovering.steps)}% shown`]),
      ...count(trace?.edges, "edge"),
      ...count(trace?.regions, "cell"),
      ...count(trace?.curves, "arc"),
      ...(filled ? [`${filled.toLocaleString("en")} cells filled`] : []),
      ...(length !== undefined && this.isUncovered ? [`length ${brief(length)}`] : []),
      ...(result && this.isOver ? [result.status] : []),
    ];
  }
}

/** How many things there are to uncover. A field that a search fills cell by cell needs none of that. */
function piecesOf(found: PlaneResult | undefined): number {
  if (!found) return 0;
  return found.regions.length + found.curves.length + 2 * (found.field?.contours.length ?? 0) || found.edges.length;
}
