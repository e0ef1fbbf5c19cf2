import "./compare.css";
import { type Comparison, createComparison } from "cfree/draw";
import { messageOf } from "../core/errors.ts";
import { plannersFor } from "../core/kinds.ts";
import { stemOf } from "../core/paths.ts";
import { PlanningWorker } from "../core/planning-worker.ts";
import type { Settings } from "../core/protocol.ts";
import type { Session } from "../core/session.ts";
import { button, download, field, sheet, toggle } from "../shell/controls.ts";
import { fill, h } from "../shell/dom.ts";

/** Those of them that take the problem are chosen at first, beside the one in use. */
const USUAL = ["rrt-connect", "rrt", "prm", "control-rrt", "control-est"];
const REDRAW_MS = 200;

/** A sheet that runs several planners on the session's problem over many seeds, and plots the results as they come. */
export function openComparison(session: Session): void {
  const form = new ComparisonForm(session);
  const dialog = sheet("Compare planners", form.element);
  dialog.onclose = () => {
    form.dispose();
    dialog.remove();
  };
  dialog.showModal();
  form.action.focus();
}

class ComparisonForm {
  readonly element: HTMLFormElement;
  readonly action = h("button", { className: "primary", formNoValidate: true }, "Run");
  private readonly seeds = h("input", { type: "number", min: "1", step: "1", value: "20", required: true });
  private readonly timeout = h("input", { type: "number", min: "0.001", step: "any", value: "1", required: true });
  private readonly save = button("Save report", () => this.saveReport());
  private readonly bar = h("progress", { value: 0, ariaLabel: "Runs done" });
  private readonly state = h("span", { className: "quiet", role: "status" });
  private readonly faults = h("ul", { className: "notes" });
  private readonly plots = h("div");
  private readonly worker = new PlanningWorker();
  private readonly chosen: Set<string>;
  private comparison = createComparison();
  /** The comparison that is being filled. */
  private running: Comparison | undefined;

  constructor(private readonly session: Session) {
    const fitting = plannersFor(session.problem);
    const inUse = session.settings.planner ?? session.result?.planner ?? "";
    const chosen = new Set([inUse, ...USUAL].filter((name) => fitting.some((planner) => planner.name === name)));
    const choices = fitting.map(({ name, summary }) => {
      const choice = toggle(name, chosen.has(name), (pressed) => (pressed ? chosen.add(name) : chosen.delete(name)));
      return Object.assign(choice, { title: summary });
    });
    const budget = [field("Seeds", this.seeds), field("Seconds for each", this.timeout)];
    this.chosen = chosen;
    this.save.disabled = true;
    this.element = h(
      "form",
      { className: "compare", onsubmit: (event: Event) => this.submit(event) },
      h("div", { className: "choices", role: "group", ariaLabel: "Planners" }, ...choices),
      h("div", { className: "budget" }, ...budget, this.action, this.save, this.bar, this.state),
      this.faults,
      this.plots,
    );
  }

  dispose(): void {
    this.running = undefined;
    this.worker.dispose();
  }

  private submit(event: Event): void {
    event.preventDefault();
    if (this.running) this.finish("Stopped");
    else if (this.chosen.size === 0) this.state.textContent = "Choose at least one planner.";
    else if (this.element.reportValidity()) void this.run();
  }

  /** The planners take turns, so that stopping early leaves a fair comparison. */
  private async run(): Promise<void> {
    const { session, bar } = this;
    const comparison = this.begin();
    const names = new Set(this.chosen);
    const [seeds, timeout] = [this.seeds.valueAsNumber, this.timeout.valueAsNumber];
    let nextDrawing = 0;
    // Run 0 is not counted: it warms the code and prepares the world.
    for (let seed = 0; seed <= seeds && names.size > 0; seed++) {
      for (const planner of names) {
        const settings = { ...settingsFor(session, planner), seed, timeout };
        const answer = await this.worker.plan({ edits: session.edits, settings }).catch((error) => {
          this.faults.append(h("li", {}, `${planner}: ${messageOf(error)}`));
          names.delete(planner);
        });
        if (this.running !== comparison) return;
        if (!answer || seed === 0) continue;
        comparison.add(answer.result);
        bar.max = seeds * names.size;
        bar.value++;
        if (performance.now() < nextDrawing) continue;
        this.draw();
        nextDrawing = performance.now() + REDRAW_MS;
      }
    }
    this.finish("Done");
  }

  private begin(): Comparison {
    this.comparison = this.running = createComparison();
    this.worker.load(this.session.source);
    this.action.textContent = "Stop";
    this.state.textContent = "Running";
    this.save.disabled = true;
    this.bar.value = 0;
    for (const element of [this.plots, this.faults]) fill(element);
    return this.comparison;
  }

  private finish(word: string): void {
    this.dispose();
    this.action.textContent = "Run";
    this.state.textContent = `${word} after ${this.bar.value} runs.`;
    this.save.disabled = false;
    this.draw();
  }

  /** The markup is the library's, which writes names as text. */
  private draw(): void {
    if (this.bar.value === 0) return;
    fill(this.plots, ...new DOMParser().parseFromString(this.comparison.toHtml(), "text/html").body.children);
  }

  private saveReport(): void {
    const name = stemOf(this.session.source.path);
    download(`${name}-report.html`, this.comparison.toPage(name, [this.state.textContent]));
  }
}

/** The options of the planner in use are not for the others. */
function settingsFor({ settings }: Session, planner: string): Settings {
  const plannerOptions = planner === settings.planner ? settings.plannerOptions : undefined;
  return { ...settings, planner, plannerOptions, trace: false };
}
