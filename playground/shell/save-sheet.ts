import type { Result } from "cfree";
import { messageOf } from "../core/errors.ts";
import { gridOf, imageOf } from "../core/painted-grid.ts";
import { nameOf, stemOf } from "../core/paths.ts";
import type { Session } from "../core/session.ts";
import { paintedMapName, savedProblem } from "../files/save.ts";
import type { View } from "../views/view.ts";
import { choice, download, showSheet } from "./controls.ts";
import { h } from "./dom.ts";

type Content = string | Blob;

/** Offers the problem as it now is, and its result in several forms. */
export function openSaveSheet(session: Session, view: View): void {
  const { source, problem, result } = session;
  const stem = stemOf(source.path);
  const fault = h("p", { className: "fault", role: "alert" });
  const offer = (name: string, what: string, make: (() => Content | Promise<Content>) | undefined): HTMLElement => {
    const element = choice(name, what, async () => {
      try {
        download(name, await (make as () => Content)());
        dialog.close();
      } catch (error) {
        fault.textContent = messageOf(error);
      }
    });
    element.disabled = !make;
    return element;
  };
  const plain: Result | undefined = result && { ...result, trace: undefined };
  const painted = session.edits.cells && gridOf(problem);
  const dialog = showSheet(
    "Save and export",
    offer(nameOf(source.path), "The problem, with your changes. Keep it beside the files that it names.", () =>
      savedProblem(session),
    ),
    painted &&
      offer(paintedMapName(source.path), "The map as you painted it, which that problem names.", () =>
        imageOf(painted),
      ),
    offer(
      `${stem}-result.json`,
      "The result, which cfree check can certify.",
      plain && (() => `${JSON.stringify(plain)}\n`),
    ),
    offer(
      `${stem}.csv`,
      "The waypoints, under their names.",
      result?.status === "solved" ? () => csv(result.names, result.waypoints) : undefined,
    ),
    offer(
      `${stem}.svg`,
      "The library's drawing of the result.",
      result && (async () => (await import("cfree/svg")).renderSvg(problem, result)),
    ),
    offer(`${stem}.png`, "What the view now shows.", view.snapshot?.bind(view)),
    fault,
  );
}

function csv(names: readonly string[], rows: readonly (readonly number[])[]): string {
  // A spreadsheet would run a name that begins like a formula.
  const cells = names.map((name) => name.replace(/^[=+\-@\t\r]/, "'$&"));
  const header = cells.map((name) => (/[",\r\n]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name));
  return [header, ...rows].map((row) => `${row.join(",")}\n`).join("");
}
