// A team in motion, for viewers that play animations. Any other shows it at its start.
import type { Keyframe } from "../collision/moving/trajectory.ts";
import { wrapAngle } from "../math/scalar.ts";
import { compose, positionOf, type Transform, transformPoint, translation } from "../math/transform.ts";
import type { Vec3 } from "../math/vec3.ts";
import { isJointed, type Member, type RobotModel } from "../robots/model.ts";
import type { State } from "../spaces/space.ts";
import { solid } from "./marks.ts";
import { inMotion, loop, pivotOf } from "./motion.ts";
import type { Panel } from "./panel.ts";
import type { Puppet } from "./puppet.ts";
import { silhouetteOf } from "./silhouette.ts";
import { motionsOf, type Story, statesAlong } from "./story.ts";
import { COLOURS, element, PENS, title } from "./svg.ts";
import { seenIn, THE_PLANE, type View } from "./view.ts";

/** The links of an arm move on curves, so its journey is cut into about this many pieces. */
const PIECES = 60;
/** In pixels. */
const [BONE, BEAD] = [5, 12];

interface Moment {
  readonly time: number;
  /** Of each link. */
  readonly frames: readonly Transform[];
}

/** A team, with the time of each state of its path. */
interface Team {
  readonly model: RobotModel;
  readonly puppet: Puppet;
  readonly story: Story;
  readonly times: readonly number[];
}

/** One member on its way. */
interface Player {
  readonly model: RobotModel;
  readonly member: Member;
  readonly moments: readonly Moment[];
  readonly tip: Puppet["pens"][number];
  readonly colour: string;
}

/** Each member in the colour of its path. In the plane it has its own shape, and in space it is a stick figure. */
export function teamLayer(panel: Panel, view: View, team: Team): string {
  const { model, puppet, times } = team;
  const end = times[times.length - 1];
  if (!(end > 0)) return "";
  const [straight, curved] = [0, PIECES].map((pieces) => momentsOf(team, pieces));
  const members = (model.members ?? []).map((member, i) => {
    const moments = isJointed(member.type) ? curved : straight;
    const player = { model, member, moments, tip: puppet.pens[i], colour: PENS[i % PENS.length] };
    const drawn = view === THE_PLANE ? flatLinks(panel, player) : [stickFigure(panel, view, player)];
    return element("g", { class: "member" }, [title(member.name), ...drawn]);
  });
  return element("g", { class: "team" }, members);
}

function momentsOf({ puppet, story: { space, path }, times }: Team, pieces: number): Moment[] {
  const at = (time: number, state: State): Moment => ({ time, frames: puppet.frames(state) });
  const later = motionsOf(path).flatMap((motion, i) => {
    const duration = times[i + 1] - times[i];
    const count = Math.ceil((pieces * duration) / times[times.length - 1]) || 1;
    const states = duration > 0 ? statesAlong(space, motion, count).slice(1) : [];
    return states.map((state, k) => at(times[i] + (duration * (k + 1)) / count, state));
  });
  return [at(0, path[0]), ...later];
}

function flatLinks(panel: Panel, { model, member, moments, colour }: Player): string[] {
  const pivot = translation([...pivotOf(panel), 0]);
  return linksOf(member).flatMap((link) => {
    const { shapes } = model.links[link];
    if (shapes.length === 0) return [];
    let angle = 0;
    const journey = moments.map(({ time, frames }): Keyframe => {
      const frame = frames[link];
      angle += wrapAngle(Math.atan2(frame[3], frame[0]) - angle);
      return [time, frame[9], frame[10], angle];
    });
    const silhouettes = shapes.map(({ shape, pose }) => silhouetteOf(shape, compose(pivot, pose), Infinity));
    const body = solid(panel, silhouettes, { fill: colour, edge: COLOURS.ink });
    return inMotion(panel, journey, journey[journey.length - 1][0], body);
  });
}

function stickFigure(panel: Panel, view: View, { model, member, moments, tip, colour }: Player): string {
  const poses = moments.map(({ frames }) => {
    const at = (point: Vec3): string => panel.at(seenIn(view, point)).join(" ");
    const origin = (link: number): string => at(positionOf(frames[link]));
    // The joint before a link has that link's index, less one.
    const bones = linksOf(member)
      .slice(1)
      .map((link) => `M${origin(model.joints[link - 1].parent)}L${origin(link)}`);
    return `${bones.join("")}M${origin(tip.link)}L${at(transformPoint(frames[tip.link], tip.point))}`;
  });
  const animation = element("animate", {
    attributeName: "d",
    ...loop(
      poses,
      moments.map(({ time }) => time),
    ),
  });
  const width = isJointed(member.type) ? BONE : BEAD;
  return element("path", { d: poses[0], fill: "none", stroke: colour, "stroke-width": width }, [animation]);
}

function linksOf({ root, end }: Member): number[] {
  return Array.from({ length: end - root }, (_, i) => root + i);
}
