import "../space/space.css";
import type { Solved, TaskProblem, TaskStep } from "cfree";
import type { Vector3 } from "three";
import { locate } from "../core/motion.ts";
import type { Session } from "../core/session.ts";
import { button, section } from "../shell/controls.ts";
import { fill, h } from "../shell/dom.ts";
import { brief } from "../shell/format.ts";
import { steerByKeys } from "../space/camera-keys.ts";
import { Diorama } from "../space/diorama.ts";
import { pointOf } from "../space/poses.ts";
import type { Stance } from "../space/puppet.ts";
import { Viewport } from "../space/viewport.ts";
import type { CreateView } from "../views/view.ts";
import { assemblyPlay } from "./assembly.ts";
import { manipulationPlay } from "./manipulation.ts";
import { moleculePlay } from "./molecule.ts";
import { type Instant, type Pen, type Play, stepAt, wordsFor } from "./play.ts";
import { around } from "./rigid.ts";
import { stripPlay } from "./strip.ts";

const HINT = "Press Play. Drag to orbit, and scroll or pinch to zoom. Shift with the arrow keys orbits too.";
/** About this many pieces make a path look smooth, and this many stances show how far it reaches. */
const [PIECES, STANCES] = [40, 4];

/** A task in 3D, to play and to look at from all sides. */
export const createTaskView: CreateView = (session, { canvas, tools, panel, hint }) => {
  const play = playOf(session.loaded as unknown as TaskProblem);
  const viewport = new Viewport(canvas);
  const ends = play.aim ? [play.opening, play.aim] : [play.opening];
  const marks = play.pensOf(undefined).flatMap((pen) => ends.flatMap((stance) => tipOf(pen, stance)));
  const diorama = new Diorama(viewport, play.links, play.setting, ends, marks, play);
  diorama.tree.draw(play.threads ?? []);
  Object.assign(viewport.canvas, { tabIndex: 0, role: "application", ariaLabel: `The task in 3D. ${HINT}` });
  steerByKeys(viewport);
  hint.textContent = HINT;
  tools.append(button("Fit", () => diorama.frame(), "Bring the whole scene into view"));
  const caption = canvas.appendChild(h("p", { className: "scene-caption" }));
  const list = h("ol", { className: "steps" });
  const steps = panel.appendChild(section("Steps", true, list));
  steps.hidden = true;
  let trails: Trail[] = [];
  let isFramed = false;

  const solution = (): Solved | undefined => (session.result?.status === "solved" ? session.result : undefined);
  viewport.beforeDraw = () => {
    const [result, { motion, time }] = [solution(), session];
    const instant = result && motion && locate(motion, time);
    diorama.robot.pose(instant ? play.stanceAt(result, instant) : play.opening);
    diorama.ghosts.goal.pose(play.aim);
    const now = instant ? stepAt(result.steps ?? [], instant) : -1;
    for (const [index, item] of [...list.children].entries()) item.ariaCurrent = index === now ? "step" : null;
    // The trails of other removals are among other parts, and would mislead.
    const shown = trails.filter(({ step }) => step?.action !== "remove" || step === result?.steps?.[now]);
    diorama.path.draw(shown.map(({ curve }) => curve));
    caption.textContent = instant ? captionOf(play, result, instant) : "";
  };
  session.on("result", () => {
    const result = solution();
    fill(list, ...(result?.steps ?? []).map((step) => stepItem(session, step)));
    steps.hidden = !list.hasChildNodes();
    trails = result ? trailsOf(play, result) : [];
    if (result && !isFramed) {
      const passing = spansOf(result).flatMap((span) => instantsOf(span, STANCES));
      diorama.takeIn([...ends, ...passing.map((instant) => play.stanceAt(result, instant))]);
      isFramed = true;
    }
    viewport.invalidate();
  });
  session.on("time", () => viewport.invalidate());
  session.on("theme", () => diorama.retheme());
  return { plays: true, snapshot: () => viewport.snapshot(), dispose: () => viewport.dispose() };
};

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

type Span = Pick<TaskStep, "first" | "last"> & { readonly step?: TaskStep };

interface Trail {
  readonly step: TaskStep | undefined;
  readonly curve: Vector3[];
}

function spansOf({ steps, waypoints }: Solved): Span[] {
  return steps?.map((step) => ({ ...step, step })) ?? [{ first: 0, last: waypoints.length - 1 }];
}

/** Evenly spread. The last stays within the span's own last piece, since the next step may begin where this one ends. */
function instantsOf({ first, last }: Span, pieces: number): Instant[] {
  if (first === last) return [];
  return Array.from({ length: pieces + 1 }, (_, k) => {
    const along = first + ((last - first) * k) / pieces;
    const index = Math.min(last - 1, Math.floor(along));
    return { index, share: along - index };
  });
}

function trailsOf(play: Play, result: Solved): Trail[] {
  return spansOf(result).flatMap((span) => {
    const [pens, count] = [play.pensOf(span.step), span.last - span.first];
    if (pens.length === 0) return [];
    const stances = instantsOf(span, count * Math.ceil(PIECES / count)).map((instant) =>
      play.stanceAt(result, instant),
    );
    return pens.map((pen) => ({ step: span.step, curve: stances.flatMap((stance) => tipOf(pen, stance)) }));
  });
}

/** None if its link is hidden. */
function tipOf({ link, point }: Pen, { [link]: pose }: Stance): Vector3[] {
  return pose ? [pointOf(pose, point)] : [];
}
