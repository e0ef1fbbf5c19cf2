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
  const fitting = plannersFor(session.problem);
  const inUse = session.settings.planner ?? session.result?.planner;
  const chosen = new Set([inUse, ...USUAL].filter((name) => fitting.some((planner) => planner.name === name)));
  const choices = fitting.map(({ name, summary }) =>
    Object.assign(
      toggle(name, chosen.has(name), (pressed) => (pressed ? chosen.add(name) : chosen.delete(name))),
      { title: summary },
    ),
  );
  const seeds = h("input", { type: "number", min: "1", step: "1", value: "20", required: true });
  const timeout = h("input", { type: "number", min: "0.001", step: "any", value: "1", required: true });
  const action = h("button", { className: "primary" }, "Run");
  const bar = h("progress", { value: 0, ariaLabel: "Runs done" });
  const state = h("span", { className: "quiet", role: "status" });
  const faults = h("ul", { className: "notes" });
  const plots = h("div");
  const name = stemOf(session.source.path);
  const save = button("Save report", () =>
    download(`${name}-report.html`, comparison.toPage(name, [state.textContent])),
  );
  const worker = new PlanningWorker();
  let comparison: Comparison;
  let running: object | undefined;

  function finish(word: string): void {
    running = undefined;
    worker.dispose();
    action.textContent = "Run";
    state.textContent = `${word} after ${bar.value} runs.`;
    save.disabled = false;
    draw();
  }

  /** The markup is the library's, which writes names as text. */
  function draw(): void {
    if (bar.value > 0) fill(plots, ...new DOMParser().parseFromString(comparison.toHtml(), "text/html").body.children);
  }

  /** The planners take turns, so that stopping early leaves a fair comparison. */
  async function run(): Promise<void> {
    const mine = {};
    const names = new Set([...chosen] as string[]);
    const [count, seconds] = [seeds.valueAsNumber, timeout.valueAsNumber];
    [running, comparison, save.disabled, bar.value] = [mine, createComparison(), true, 0];
    action.textContent = "Stop";
    state.textContent = "Running";
    for (const element of [plots, faults]) fill(element);
    worker.load(session.source);
    let nextDrawing = 0;
    // Run 0 is not counted: it warms the code and prepares the world.
    for (let seed = 0; seed <= count && names.size > 0; seed++) {
      for (const planner of names) {
        const settings = { ...settingsFor(session, planner), seed, timeout: seconds };
        const answer = await worker.plan({ edits: session.edits, settings }).catch((error) => {
          faults.append(h("li", {}, `${planner}: ${messageOf(error)}`));
          names.delete(planner);
        });
        if (running !== mine) return;
        if (!answer || seed === 0) continue;
        comparison.add(answer.result);
        bar.max = count * names.size;
        bar.value++;
        if (performance.now() < nextDrawing) continue;
        draw();
        nextDrawing = performance.now() + REDRAW_MS;
      }
    }
    finish("Done");
  }

  const form = h(
    "form",
    { className: "compare" },
    h("div", { className: "choices", role: "group", ariaLabel: "Planners" }, ...choices),
    h(
      "div",
      { className: "budget" },
      field("Seeds", seeds),
      field("Seconds for each", timeout),
      action,
      save,
      bar,
      state,
    ),
    faults,
    plots,
  );
  save.disabled = action.formNoValidate = true;
  form.onsubmit = (event) => {
    event.preventDefault();
    if (running) finish("Stopped");
    else if (chosen.size === 0) state.textContent = "Choose at least one planner.";
    else if (form.reportValidity()) void run();
  };
  const dialog = sheet("Compare planners", form);
  dialog.onclose = () => {
    running = undefined;
    worker.dispose();
    dialog.remove();
  };
  dialog.showModal();
  action.focus();
}

/** The options of the planner in use are not for the others. */
function settingsFor({ settings }: Session, planner: string): Settings {
  const plannerOptions = planner === settings.planner ? settings.plannerOptions : undefined;
  return { ...settings, planner, plannerOptions, trace: false };
}
