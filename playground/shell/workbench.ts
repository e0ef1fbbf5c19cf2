import { PlanningWorker } from "../core/planning-worker.ts";
import { Session } from "../core/session.ts";
import { loadSource, type Source, summaryOf } from "../core/source.ts";
import { viewFor } from "../views/choose.ts";
import type { View } from "../views/view.ts";
import { fill, h } from "./dom.ts";
import { plannerPanel } from "./planner-panel.ts";
import { player } from "./player.ts";
import { speedPlot } from "./speed-plot.ts";
import { statusCard, warningList } from "./status.ts";

/** The stage and the side bar, which show one problem at a time. */
export class Workbench {
  readonly element = h("main");
  session: Session | undefined;
  view: View | undefined;
  private readonly worker = new PlanningWorker();

  /** If the source cannot be loaded this throws, and the problem on show stays. */
  async open(source: Source, title: string, isWanted: () => boolean): Promise<void> {
    const problem = await loadSource(source, true);
    const createView = await viewFor(problem);
    if (!isWanted()) return;
    this.session?.close();
    this.view?.dispose?.();
    this.worker.load(source);

    const session = new Session(source, problem, this.worker);
    const [canvas, tools, panel] = ["canvas", "tools", "panel"].map((className) => h("div", { className }));
    const hint = h("p", { className: "hint" });
    const footer = h("div", { className: "footer" }, hint);
    const summary = summaryOf(source);
    const about = h("div", { className: "about" }, h("h1", {}, title), summary !== "" && h("p", {}, summary));
    fill(
      this.element,
      h("div", { className: "stage" }, h("div", { className: "scene" }, canvas, tools), footer),
      h(
        "aside",
        { ariaLabel: "Planning" },
        about,
        statusCard(session),
        warningList(session),
        plannerPanel(session),
        panel,
      ),
    );
    this.element.dataset.problem = title;
    document.title = `${title} · cfree`;
    this.session = session;
    this.view = createView(session, { canvas, tools, panel, hint });
    if (this.view.plays) footer.prepend(player(session), speedPlot(session));
    session.plan();
  }
}
