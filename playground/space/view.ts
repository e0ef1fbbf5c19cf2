import "./space.css";
import { Vector3 } from "three";
import { around, durationOf, locate } from "../core/motion.ts";
import type { Session } from "../core/session.ts";
import { fitButton, section, segmented, toggle } from "../shell/controls.ts";
import { fill, h } from "../shell/dom.ts";
import type { CreateView, Slots, View } from "../views/view.ts";
import { steerByKeys } from "./camera-keys.ts";
import { Diorama } from "./diorama.ts";
import { Ends } from "./ends.ts";
import { screenSize } from "./gizmo.ts";
import { type Hand, handsOf } from "./hands.ts";
import { type Handle, handlesOf, movableObstacles } from "./movables.ts";
import { type Movable, Mover } from "./mover.ts";
import { type Contact, type End, obstacleName } from "./poser.ts";
import { differ, pointOf } from "./poses.ts";
import { createSliders, type Sliders } from "./sliders.ts";
import { poseOfTarget, targetsOf } from "./targets.ts";
import { branchesOf, trailsOf } from "./trails.ts";
import { Viewport } from "./viewport.ts";

const HINT =
  "Drag a ball to move that end, or drag an obstacle; click a large one first. Drag elsewhere to orbit. " +
  "Keys: arrows, Page Up and Page Down move what is chosen, and Shift with arrows orbits.";
/** What a key moves a thing by, as a share of the scene's size. */
const KEY_STEP = 0.01;
/** With more hands than this, their labels would hide the robots. */
const MOST_LABELLED = 2;
const NEAR = 1e-6;
const ENDS = ["start", "goal"] as const;

export const createSpaceView: CreateView = (session, slots) => new SpaceView(session, slots);

/** A robot in space, whose ends and obstacles can be dragged. */
class SpaceView implements View {
  readonly plays = true;
  private readonly viewport: Viewport;
  private readonly ends: Ends;
  private readonly hands: readonly Hand[];
  private readonly diorama: Diorama;
  private readonly handles: readonly Handle[];
  private readonly mover: Mover;
  private readonly sliders: Sliders;
  private readonly menu = h("select", { ariaLabel: "What to move" });
  private readonly endChoice = h("div");
  private readonly contactList = h("ul", { className: "contacts", ariaLabel: "Contacts" });
  /** The end that the sliders move. */
  private end: End = "goal";
  /** The robot stands at that end, and not on the path. */
  private posing = true;
  /** The lines are drawn anew only when a frame is, since results may come faster. */
  private linesAreStale = false;

  constructor(
    private readonly session: Session,
    slots: Slots,
  ) {
    const { problem } = session;
    this.ends = new Ends(session);
    const { figure } = this.ends;
    this.hands = handsOf(figure, figure.start as number[]);
    this.viewport = new Viewport(slots.canvas);
    const stances = ENDS.map((end) => this.ends.poses(end)).filter((poses) => poses !== undefined);
    const marks = [
      ...stances.flatMap((poses) => this.hands.map(({ link, point }) => pointOf(poses[link], point))),
      ...targetsOf(problem.goal)
        .flatMap((one) => poseOfTarget(one) ?? [])
        .map(({ position }) => new Vector3(...position)),
    ];
    const setting = problem.world ?? { obstacles: [] };
    this.diorama = new Diorama(this.viewport, { links: figure.links, setting, marks }, stances);
    this.handles = handlesOf(session, this.ends, this.hands, this.diorama);
    const { paints, extent } = this.diorama;
    this.mover = new Mover(this.viewport, paints, KEY_STEP * extent, (thing) => this.onChoose(thing));
    this.mover.things = [...this.handles, ...movableObstacles(session, this.diorama)];
    this.sliders = createSliders(problem, figure.names, (index, value, dragging) => {
      const state = this.ends.state(this.end) ?? (this.ends.state("start") as number[]);
      this.ends.put(this.end, state.with(index, value), dragging);
    });
    this.furnish(slots);
    this.listen();
    this.mover.choose(this.handles.find((handle) => handle.pose()));
  }

  snapshot(): Promise<Blob> {
    return this.viewport.snapshot();
  }

  dispose(): void {
    this.viewport.dispose();
  }

  private furnish({ canvas, tools, panel, hint }: Slots): void {
    const { viewport, mover, diorama, session, menu } = this;
    steerByKeys(viewport, `The robot in 3D. ${HINT}`);
    hint.textContent = HINT;
    canvas.append(...this.handles.map(({ label }) => label), this.contactList);
    canvas.classList.toggle("crowded", this.hands.length > MOST_LABELLED);
    menu.append(h("option", {}, "Nothing chosen"), ...mover.things.map(({ name }) => h("option", {}, name)));
    menu.onchange = () => mover.choose(mover.things[menu.selectedIndex - 1]);
    tools.append(
      menu,
      segmented("How to move it", ["Move", "Turn"], "Move", (choice) => mover.setTurning(choice === "Turn")),
      toggle("Collision shapes", false, (tested) => diorama.dress(tested)),
      toggle("Search tree", false, (trace) => session.configure({ trace })),
      fitButton(() => diorama.frame()),
    );
    panel.append(section("Joints", true, this.endChoice, this.sliders.element));
  }

  private listen(): void {
    const { session, viewport } = this;
    viewport.beforeDraw = () => this.arrange();
    session.on("theme", () => this.diorama.retheme());
    session.on("problem", () => {
      if (session.dragging) viewport.wait();
      this.setPosing(true);
    });
    session.on("time", () => this.setPosing(false));
    session.on("progress", () => session.better && this.redrawLines());
    session.on("result", () => {
      const { result, motion } = session;
      if (result?.status === "invalid-start") this.setEnd("start");
      else if (result?.status === "invalid-goal") this.setEnd("goal");
      if (motion && this.end === "goal") session.seek(durationOf(motion));
      this.setPosing(true);
      this.redrawLines();
      viewport.resume();
    });
  }

  private onChoose(thing: Movable | undefined): void {
    this.menu.selectedIndex = thing ? this.mover.things.indexOf(thing) + 1 : 0;
    this.setEnd(this.handles.find((handle) => handle === thing)?.end ?? this.end);
  }

  private setEnd(end: End): void {
    if (end !== this.end || !this.endChoice.hasChildNodes()) {
      const choose = (choice: string): void => {
        this.end = choice === "Start" ? "start" : "goal";
        this.mover.choose(this.handles.find((handle) => handle.end === this.end && handle.pose()));
      };
      fill(this.endChoice, segmented("The end to move", ["Start", "Goal"], end === "start" ? "Start" : "Goal", choose));
    }
    this.end = end;
    this.setPosing(true);
  }

  private setPosing(posing: boolean): void {
    this.posing = posing;
    this.viewport.invalidate();
  }

  private redrawLines(): void {
    this.linesAreStale = true;
    this.viewport.invalidate();
  }

  /** Brings all that is drawn up to date with the session. */
  private arrange(): void {
    const { diorama, ends, session } = this;
    const onPath = this.posing ? undefined : this.stateOnPath();
    const state = onPath ?? ends.state(this.end) ?? (ends.state("start") as number[]);
    const stance = ends.figure.poses(state);
    diorama.robot.pose(stance);
    // A ghost would only tint the links that it shares with the robot.
    for (const end of ENDS)
      diorama.ghosts[end].pose(
        ends.poses(end)?.map((pose, link) => (differ(pose, stance[link], NEAR) ? pose : undefined)),
      );
    diorama.scenery.move(session.problem.world?.obstacles ?? []);
    this.sliders.show(state);
    this.showContacts(onPath ? [] : ends.poser.contacts(state, session.problem.world));
    this.placeHandles();
    if (this.linesAreStale) this.drawLines();
  }

  private stateOnPath(): number[] | undefined {
    const { motion, time } = this.session;
    if (!motion) return undefined;
    const instant = locate(motion, time);
    return this.ends.figure.interpolate(...around(motion.states, instant), instant.share);
  }

  private showContacts(contacts: readonly Contact[]): void {
    const { robot, scenery } = this.diorama;
    const { world } = this.session.loaded;
    const touching = new Set(contacts.flat());
    robot.mark(touching);
    scenery.tint((index) => {
      if (world && touching.has(obstacleName(world, index))) return "bad";
      return this.mover.chosen?.surfaces.includes(scenery.surfaces[index]) ? "accent" : undefined;
    });
    fill(this.contactList, ...contacts.map(([link, other]) => h("li", {}, `${link} touches ${other}`)));
  }

  private placeHandles(): void {
    for (const [index, handle] of this.handles.entries()) {
      const [ball] = handle.surfaces;
      const pose = this.mover.shownPose(handle);
      ball.visible = pose !== undefined;
      this.menu.options[index + 1].hidden = !pose;
      if (pose) ball.position.fromArray(pose.position);
      ball.scale.setScalar(screenSize(ball.position, this.viewport.camera));
      const { x, y, z } = ball.position.clone().project(this.viewport.camera);
      handle.label.hidden = !pose || Math.abs(z) > 1;
      Object.assign(handle.label.style, { left: `${50 + 50 * x}%`, top: `${50 - 50 * y}%` });
    }
    this.mover.beforeDraw();
  }

  private drawLines(): void {
    const { result, motion, better } = this.session;
    const found = result?.status === "solved" ? result.waypoints : result?.partial?.waypoints;
    const path = better?.waypoints ?? motion?.states ?? found ?? [];
    this.diorama.path.draw(trailsOf(this.ends.figure, this.hands, path));
    this.diorama.tree.draw(branchesOf(this.ends.figure, this.hands, result?.trace?.edges ?? []));
    this.linesAreStale = false;
  }
}
