import type { Pose } from "cfree";
import { Quaternion, Vector3 } from "three";
import { type Course, locate } from "../core/motion.ts";
import { button, toggle } from "../shell/controls.ts";
import { steerByKeys } from "../space/camera-keys.ts";
import { Diorama } from "../space/diorama.ts";
import { handsFrom } from "../space/hands.ts";
import { pointOf } from "../space/poses.ts";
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
  const diorama = new Diorama(viewport, links, setting, [...ends, ...passing], marks);
  diorama.ghosts.goal.pose(goal);
  diorama.path.draw(trails);
  Object.assign(viewport.canvas, { tabIndex: 0, role: "application", ariaLabel: "The robot in 3D" });
  steerByKeys(viewport);
  const dress = (tested: boolean): void => {
    diorama.robot.dress(tested);
    viewport.invalidate();
  };
  if (links.some(({ visuals }) => visuals.length > 0)) tools.append(toggle("Collision shapes", false, dress));
  tools.append(button("Fit", () => diorama.frame(), "Bring the whole scene into view"));
  return {
    hint: "Drag to orbit, and scroll or pinch to zoom. Shift with the arrow keys orbits too.",
    show(motion, time) {
      const { index, share } = locate(motion, time);
      const [from, to = from] = stances.slice(index, index + 2);
      diorama.robot.pose(from.map((pose, link) => blend(pose, to[link], share)));
      diorama.ghosts.start.pose(time > 0 ? start : undefined);
      diorama.ghosts.goal.pose(from === to ? undefined : goal);
      viewport.invalidate();
    },
    retheme: () => diorama.retheme(),
  };
});

function blend(from: Pose, to: Pose, share: number): Pose {
  const { x, y, z, w } = new Quaternion(...from.orientation)
    .slerp(new Quaternion(...to.orientation), share)
    .normalize();
  const position = new Vector3(...from.position).lerp(new Vector3(...to.position), share).toArray();
  return { position, orientation: [x, y, z, w] };
}
