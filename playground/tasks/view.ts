import "../space/space.css";
import type { Solved, TaskProblem, TaskStep } from "cfree";
import { around, type Instant, locate } from "../core/motion.ts";
import type { Session } from "../core/session.ts";
import { button, fitButton, section } from "../shell/controls.ts";
import { fill, h } from "../shell/dom.ts";
import { brief } from "../shell/format.ts";
import { HOW_TO_ORBIT, steerByKeys } from "../space/camera-keys.ts";
import { Diorama } from "../space/diorama.ts";
import type { Stance } from "../space/puppet.ts";
import { Viewport } from "../space/viewport.ts";
import type { CreateView, Slots, View } from "../views/view.ts";
import { assemblyPlay } from "./assembly.ts";
import { manipulationPlay } from "./manipulation.ts";
import { moleculePlay } from "./molecule.ts";
import { type Play, stepAt, wordsFor } from "./play.ts";
import { stripPlay } from "./strip.ts";
import { stancesAlong, type Trail, tipOf, trailsOf } from "./trails.ts";

const HINT = `Press Play. ${HOW_TO_ORBIT}`;

export const createTaskView: CreateView = (session, slots) => new TaskView(session, slots);

/** A task in 3D, to play and to look at from all sides. */
class TaskView implements View {
  readonly plays = true;
  private readonly play: Play;
  private readonly viewport: Viewport;
  private readonly diorama: Diorama;
  private readonly ends: readonly Stance[];
  private readonly caption = h("p", { className: "scene-caption" });
  private readonly list = h("ol", { className: "steps" });
  private readonly steps = section("Steps", true, this.list);
  private trails: Trail[] = [];
  private isFramed = false;

  constructor(
    private readonly session: Session,
    { canvas, tools, panel, hint }: Slots,
  ) {
    const play = playOf(session.loaded as unknown as TaskProblem);
    this.play = play;
    this.viewport = new Viewport(canvas);
    this.ends = play.aim ? [play.opening, play.aim] : [play.opening];
    const marks = play.pensOf(undefined).flatMap((pen) => this.ends.flatMap((stance) => tipOf(pen, stance)));
    this.diorama = new Diorama(this.viewport, { ...play, marks }, this.ends);
    this.diorama.tree.draw(play.threads ?? []);
    this.diorama.ghosts.goal.pose(play.aim);

    steerByKeys(this.viewport, `The task in 3D. ${HINT}`);
    hint.textContent = HINT;
    tools.append(fitButton(() => this.diorama.frame()));
    canvas.append(this.caption);
    panel.append(this.steps);
    this.steps.hidden = true;

    this.viewport.beforeDraw = () => this.arrange();
    session.on("result", () => this.takeUpResult());
    session.on("time", () => this.viewport.invalidate());
    session.on("theme", () => this.diorama.retheme());
  }

  snapshot(): Promise<Blob> {
    return this.viewport.snapshot();
  }

  dispose(): void {
    this.viewport.dispose();
  }

  private get solution(): Solved | undefined {
    const { result } = this.session;
    return result?.status === "solved" ? result : undefined;
  }

  private takeUpResult(): void {
    const { play, solution, list } = this;
    fill(list, ...(solution?.steps ?? []).map((step) => stepItem(this.session, step)));
    this.steps.hidden = !list.hasChildNodes();
    this.trails = solution ? trailsOf(play, solution) : [];
    if (solution && !this.isFramed) {
      this.diorama.takeIn([...this.ends, ...stancesAlong(play, solution)]);
      this.isFramed = true;
    }
    this.viewport.invalidate();
  }

  /** Brings all that is drawn up to date with the session. */
  private arrange(): void {
    const { play, solution, diorama } = this;
    const { motion, time } = this.session;
    const instant = solution && motion && locate(motion, time);
    diorama.robot.pose(instant ? play.stanceAt(solution, instant) : play.opening);
    const now = instant ? stepAt(solution.steps ?? [], instant) : -1;
    for (const [index, item] of [...this.list.children].entries()) item.ariaCurrent = index === now ? "step" : null;
    // The trails of other removals are among other parts, and would mislead.
    const shown = this.trails.filter(({ step }) => step?.action !== "remove" || step === solution?.steps?.[now]);
    diorama.path.draw(shown.map(({ curve }) => curve));
    this.caption.textContent = instant ? captionOf(play, solution, instant) : "";
  }
}

function playOf(problem: TaskProblem): Play {
  switch (problem.task) {
    case "assembly":
      return assemblyPlay(problem);
    case "manipulation":
      return manipulationPlay(problem);
    case "flexible":
      return stripPlay(problem);
    case "molecule":
      return moleculePlay(problem);
    default:
      throw new Error(`the task "${problem.task}" has no view in 3D`);
  }
}

function stepItem(session: Session, step: TaskStep): HTMLElement {
  const seek = (): void => session.seek(session.motion?.times[step.first] ?? 0);
  return h("li", {}, button(wordsFor(step), seek));
}

function captionOf({ energy }: Play, { steps = [], energies }: Solved, instant: Instant): string {
  if (energy && energies) {
    const nearest = around(energies, instant)[Math.round(instant.share)];
    return `Energy at the nearest waypoint: ${brief(nearest)} ${energy.unit}. The ceiling is ${energy.most}.`;
  }
  const now = stepAt(steps, instant);
  return now < 0 ? "" : `${now + 1}. ${wordsFor(steps[now])}`;
}
