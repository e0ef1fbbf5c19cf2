// The gallery's pictures. Each example is planned and drawn here, by its own view, once its card can be seen.
import type { Bundle } from "../core/bundle.ts";
import { messageOf } from "../core/errors.ts";
import { PlanningWorker } from "../core/planning-worker.ts";
import { Session } from "../core/session.ts";
import { loadSource } from "../core/source.ts";
import { sourceFrom } from "../files/compose.ts";
import { viewFor } from "../views/choose.ts";
import { fill, h } from "./dom.ts";

/** Seconds. An example that takes longer is drawn with no path. */
const PATIENCE = 2;

export class Thumbnails {
  private readonly worker = new PlanningWorker();
  private readonly inSight = new Set<HTMLElement>();
  /** The theme in which each frame was last filled. */
  private readonly drawn = new Map<HTMLElement, string | undefined>();
  private isBusy = false;

  /** `frames` gives each frame's example. */
  constructor(private readonly frames: ReadonlyMap<HTMLElement, () => Promise<Bundle>>) {
    const watcher = new IntersectionObserver((changes) => {
      for (const { target, isIntersecting } of changes)
        this.inSight[isIntersecting ? "add" : "delete"](target as HTMLElement);
      if (!this.isBusy) void this.drawAll();
    });
    for (const frame of frames.keys()) watcher.observe(frame);
  }

  private async drawAll(): Promise<void> {
    this.isBusy = true;
    for (;;) {
      const { theme } = document.documentElement.dataset;
      const next = [...this.frames].find(([frame]) => this.inSight.has(frame) && this.drawn.get(frame) !== theme);
      if (!next) break;
      const [frame, fetchBundle] = next;
      this.drawn.set(frame, theme);
      const fault = (error: unknown): HTMLElement => h("p", { className: "empty" }, messageOf(error));
      fill(frame, await this.draw(fetchBundle).catch(fault));
    }
    this.isBusy = false;
  }

  private async draw(fetchBundle: () => Promise<Bundle>): Promise<HTMLElement | undefined> {
    const source = await sourceFrom(await fetchBundle());
    const problem = await loadSource(source, true);
    const createView = await viewFor(problem);
    this.worker.load(source);
    const session = new Session(source, problem, this.worker);
    session.settings = { timeout: Math.min(PATIENCE, problem.options?.timeout ?? PATIENCE) };
    const canvas = document.body.appendChild(h("div", { className: "canvas easel", inert: true }));
    const view = createView(session, { canvas, tools: h("div"), panel: h("div"), hint: h("p") });
    try {
      await new Promise<void>((resolve) => {
        session.on("result", resolve);
        session.plan();
      });
      // A view may learn its size only in the next frame, and draw in the one after.
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      const src = view.snapshot ? URL.createObjectURL(await view.snapshot()) : canvas.querySelector("img")?.src;
      return src ? h("img", { src, alt: "", className: view.snapshot ? "" : "picture" }) : undefined;
    } finally {
      session.close();
      view.dispose?.();
      canvas.remove();
    }
  }
}
