import type { Pose } from "cfree";
import { around, type Course, locate } from "../core/motion.ts";
import { fitButton, toggle } from "../shell/controls.ts";
import { HOW_TO_ORBIT, steerByKeys } from "../space/camera-keys.ts";
import { Diorama } from "../space/diorama.ts";
import { handsFrom } from "../space/hands.ts";
import { blend, pointOf } from "../space/poses.ts";
import type { Links } from "../space/puppet.ts";
import type { Setting } from "../space/scenery.ts";
import { Viewport } from "../space/viewport.ts";
import { replay } from "./page.ts";

/** A stance is the pose of each link. */
interface Recording {
  readonly links: Links;
  readonly setting: Setting;
  readonly start: Pose[];
  /** The start, with each coordinate in turn a little greater. */
  readonly nudged: Pose[][];
  readonly goal?: Pose[];
  readonly course: Course;
  /** One for each state of the course. */
  readonly stances: Pose[][];
}

void replay<Recording>(({ links, setting, start, nudged, goal, stances }, canvas, tools) => {
  const viewport = new Viewport(canvas);
  const hands = handsFrom(links, start, nudged);
  const ends = goal ? [start, goal] : [start];
  const trails = hands.map(({ link, point }) => stances.map((poses) => pointOf(poses[link], point)));
  const marks = ends.flatMap((poses) => hands.map(({ link, point }) => pointOf(poses[link], point)));
  const passing = stances.filter((_, i) => i % Math.ceil(stances.length / 8) === 0);
  const diorama = new Diorama(viewport, { links, setting, marks }, [...ends, ...passing]);
  diorama.ghosts.goal.pose(goal);
  diorama.path.draw(trails);
  steerByKeys(viewport, "The robot in 3D");
  if (links.some(({ visuals }) => visuals.length > 0))
    tools.append(toggle("Collision shapes", false, (tested) => diorama.dress(tested)));
  tools.append(fitButton(() => diorama.frame()));
  return {
    hint: HOW_TO_ORBIT,
    show(motion, time) {
      const instant = locate(motion, time);
      const [from, to] = around(stances, instant);
      diorama.robot.pose(from.map((pose, link) => blend(pose, to[link], instant.share)));
      diorama.ghosts.start.pose(time > 0 ? start : undefined);
      diorama.ghosts.goal.pose(from === to ? undefined : goal);
      viewport.invalidate();
    },
    retheme: () => diorama.retheme(),
  };
});
