import type { Bundle } from "../core/bundle.ts";
import { folderOf, nameOf } from "../core/paths.ts";
import type { Files, Source } from "../core/source.ts";
import { readChosen, readDrop } from "../files/dropped.ts";
import { bundleOf, completes } from "../files/gather.ts";
import { entriesOf } from "../files/roles.ts";
import { choice, showSheet } from "./controls.ts";
import { h } from "./dom.ts";

const WHAT = "a problem file, a map, or a URDF with its folder";

/** Takes the user's own files, by a drop anywhere on the page or from a file dialog. They never leave the browser. */
export class Opener {
  /** The last files that could not be opened. What they lack may come with the next. */
  private waiting: Bundle | undefined;

  /** `open` reports a fault itself, and tells whether it went well. `shown` gives the problem on show. */
  constructor(
    private readonly open: (read: () => Promise<Bundle | undefined>) => Promise<boolean>,
    private readonly shown: () => Source | undefined,
  ) {
    const veil = document.body.appendChild(h("div", { className: "veil", hidden: true }, `Drop ${WHAT}`));
    const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") === true;
    addEventListener("dragover", (event) => {
      veil.hidden = !hasFiles(event);
      if (!veil.hidden) event.preventDefault();
    });
    veil.ondragleave = () => {
      veil.hidden = true;
    };
    addEventListener("drop", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      veil.hidden = true;
      void this.take(readDrop(event.dataTransfer as DataTransfer));
    });
  }

  showDialog(): void {
    const pick = (webkitdirectory: boolean) => (): void => {
      const input = h("input", { type: "file", multiple: true, webkitdirectory });
      input.onchange = () => this.take(readChosen(input.files ?? []));
      input.click();
    };
    showSheet(
      "Open your own",
      choice("Choose files", "A problem file or a map, with the files that it names.", pick(false)),
      choice("Choose a folder", "A robot's URDF or xacro with its meshes, or a problem with its folders.", pick(true)),
      h(
        "p",
        { className: "quiet" },
        "You can also drop them on the page. They are read in this browser, and sent nowhere.",
      ),
    );
  }

  private async take(reading: Promise<Files>): Promise<void> {
    for (const dialog of document.querySelectorAll("dialog")) dialog.close();
    let attempt: Bundle | undefined;
    const opened = await this.open(async () => {
      const files = await reading;
      const { waiting } = this;
      const entry = waiting && completes(files, waiting) ? waiting.entry : await choose(entriesOf(files));
      if (entry === undefined) return undefined;
      attempt = { entry, files: { ...waiting?.files, ...files } };
      return bundleOf(entry, attempt.files, this.shown());
    });
    this.waiting = opened ? undefined : attempt;
  }
}

/** Gives nothing if the user declines. */
function choose(entries: readonly string[]): Promise<string | undefined> | string {
  if (entries.length === 0) throw new Error(`none of these files is ${WHAT}`);
  if (entries.length === 1) return entries[0];
  return new Promise((resolve) => {
    const choices = entries.map((path) => choice(nameOf(path), folderOf(path), () => dialog.close(path)));
    const dialog = showSheet("Which file?", ...choices);
    dialog.addEventListener("close", () => resolve(dialog.returnValue || undefined));
  });
}
