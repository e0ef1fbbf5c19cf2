import type { Result } from "cfree";
import type { Session } from "../core/session.ts";
import { button, section } from "./controls.ts";
import { type Child, fill, h } from "./dom.ts";
import { brief, duration } from "./format.ts";

const HEADLINES: Readonly<Record<Result["status"], string>> = {
  solved: "Solved",
  "no-path": "No path",
  stuck: "Stuck",
  timeout: "Out of time",
  aborted: "Stopped",
  "invalid-start": "Invalid start",
  "invalid-goal": "Invalid goal",
};

/** The card that tells how planning goes or went, with the button that starts and stops it. */
export function statusCard(session: Session): HTMLElement {
  const headline = h("strong");
  const detail = h("p");
  const figures = h("dl", { className: "figures" });
  const bar = h("progress", { max: 1, ariaLabel: "Share of the time used" });
  const action = button("Plan", () => (session.running ? session.stop() : planAgain(session)));
  action.className = "primary";
  const notes = h("ul", { className: "notes" });
  const words = h("div", { role: "status" }, headline, detail);
  const card = h(
    "div",
    { className: "status" },
    h("div", { className: "verdict" }, words, action),
    figures,
    bar,
    notes,
  );

  const show = (): void => {
    const { running, progress, better, result, error, settings, loaded } = session;
    // A quick query is over before its first report, so the last result stays up and nothing flickers.
    const busy = running && (progress !== undefined || (!result && !error));
    card.dataset.status = busy ? "running" : error ? "error" : (result?.status ?? "aborted");
    card.ariaBusy = String(running);
    action.textContent = busy ? "Stop" : "Plan again";
    bar.hidden = !busy;
    if (busy) {
      const { phase = "search", iterations = 0, elapsedMs = 0 } = progress ?? {};
      bar.value = elapsedMs / 1000 / (settings.timeout ?? loaded.options?.timeout ?? 10);
      headline.textContent = phase === "search" ? "Searching" : "Shortening";
      detail.textContent = better ? "It has a path, and looks for a better one." : "No path yet.";
      const length = better ? figure("Length", brief(better.length)) : undefined;
      fill(figures, figure("Time", duration(elapsedMs)), figure("Iterations", iterations.toLocaleString("en")), length);
      return;
    }
    headline.textContent = error ? "Cannot plan" : HEADLINES[result?.status ?? "aborted"];
    detail.textContent = error ?? (result ? detailOf(result) : "the search was aborted");
    fill(figures, ...(result ? figuresOf(result) : []));
    fill(notes, ...(result?.notes ?? []).map((note) => h("li", {}, note)));
  };
  session.on("progress", show);
  session.on("result", show);
  return card;
}

/** What the problem's files hold that was passed over, or that looks like a mistake. */
export function warningList({ loaded: { warnings = [] } }: Session): Child {
  const list = h("ul", { className: "notes" }, ...warnings.map((warning) => h("li", {}, warning)));
  return (
    warnings.length > 0 && section(`${warnings.length} ${warnings.length > 1 ? "warnings" : "warning"}`, false, list)
  );
}

/** The same seed would give the same path. */
function planAgain(session: Session): void {
  const { result } = session;
  if (result && result.status !== "aborted") session.configure({ seed: result.seed + 1 });
  else session.plan();
}

function detailOf(result: Result): string {
  if (result.status !== "solved") return result.reason;
  if (!result.certified) return "Tested at samples, and not proven.";
  if (result.maxEnergy !== undefined) return "Proven to stay under the ceiling of energy.";
  if (result.tolerance !== undefined)
    return `Proven collision-free to a tolerance of ${Number(result.tolerance.toPrecision(2))}.`;
  return result.touching ? "Proven to cross no obstacle. It may touch them." : "Proven collision-free.";
}

function figuresOf(result: Result): Child[] {
  const { setupMs, planMs, simplifyMs, iterations } = result.stats;
  const time = figure("Time", duration(setupMs + planMs + simplifyMs));
  if (result.status !== "solved") return [time, figure("Iterations", iterations.toLocaleString("en"))];
  return [time, figure("Length", brief(result.length)), figure("Waypoints", String(result.waypoints.length))];
}

function figure(name: string, value: string): HTMLElement {
  return h("div", {}, h("dt", {}, name), h("dd", {}, value));
}
