import { clamp } from "../core/numbers.ts";
import type { Camera } from "./camera.ts";
import { isNear, type Point, seenFrom } from "./geometry.ts";
import { baseOf, carriersOf, placementOf, placeOf, type Robot, reach, type Spot, type State } from "./kinematics.ts";
import { pointOf } from "./paint-c-space.ts";
import { endsOf, type Picture } from "./picture.ts";

/** A place by which the start or a goal is dragged. */
export interface Grip {
  readonly label: string;
  readonly end: "start" | "goal";
  /** Among the goals that are states, or else among the targets. */
  readonly index: number;
  readonly member: number;
  readonly point: Point;
  /** Of a grip that turns the robot: about what. */
  readonly pivot?: Point;
  /** The state that brings it nearest to a place. A target has none. */
  readonly towards?: (place: Point) => State;
}

type End = Pick<Grip, "label" | "end" | "index"> & { readonly state: State };

/** Pixels from the front of a robot to the grip that turns it. In a team it would lie on the robot ahead. */
const LEVER = 18;
/** The ring at a member's goal, as a multiple of the dot at its start. */
export const RING = 1.5;

/** In pixels, of the dot at a member's start. A start often lies on another's goal, and both must show. */
export function memberRadius({ scene }: Picture, camera: Camera): number {
  return clamp(isCrowd(scene.robot) ? 0.25 * (scene.map?.resolution ?? 1) * camera.scale[0] : Infinity, 2, 8);
}

/** So many members that their marks must keep within a cell. */
export function isCrowd({ pens }: Robot): boolean {
  return pens.length > 20;
}

export function gripsOf(picture: Picture, camera: Camera): Grip[] {
  const { robot, goals, targets } = picture.scene;
  const ofStates = listEnds(picture).flatMap((end) =>
    robot.pens.flatMap((pen, member) => {
      const named = { ...end, label: robot.pens.length > 1 ? `${end.label} of robot ${member + 1}` : end.label };
      const grip = (what: string, spot: Spot, joints: readonly number[]): Grip =>
        gripAt(robot, { ...named, label: named.label + what }, member, spot, joints);
      const base = baseOf(robot, pen.joint);
      const arm = carriersOf(robot, pen.joint).slice(base.length);
      if (base.length === 0) return grip("", pen, arm);
      const turning = robot.joints[base[2]];
      const body = grip("", { joint: base[base.length - 1], point: turning?.about ?? pen.point }, base.slice(0, 2));
      const grips = arm.length > 0 ? [body, grip(": tip", pen, arm)] : [body];
      if (!turning?.about || (end.end === "goal" && goals[end.index][turning.axis] === null)) return grips;
      const lever = robot.pens.length > 1 ? 0 : LEVER;
      const front: Point = [frontOf(robot, base[2]) + lever / camera.scale[0], turning.about[1]];
      return [...grips, { ...grip(": heading", { joint: base[2], point: front }, [base[2]]), pivot: body.point }];
    }),
  );
  const ofTargets = targets.map((point, index): Grip => {
    return { label: targets.length > 1 ? `Target ${index + 1}` : "Goal", end: "goal", index, member: 0, point };
  });
  return [...ofStates, ...ofTargets];
}

/** Of an arm with two joints, at places of its configuration space. */
export function cSpaceGripsOf(picture: Picture): Grip[] {
  const { scene } = picture;
  const { axes } = scene.robot;
  const towards = (place: Point): State =>
    pointOf(scene, place).map((value, i) => clamp(value, axes[i].lower, axes[i].upper));
  return listEnds(picture).map(({ state, label, ...end }) => {
    return { ...end, label: `${label} in the configuration space`, member: 0, point: pointOf(scene, state), towards };
  });
}

/** The start or a goal, held by the part of its body that is at a place. */
export function gripOnBody(picture: Picture, place: Point, slack: number): Grip | undefined {
  const { robot } = picture.scene;
  for (const end of listEnds(picture)) {
    for (const { joint, outlines } of robot.parts.toReversed()) {
      const point = seenFrom(placementOf(robot, end.state, joint), place);
      if (joint < 0 || !isNear(outlines, point, slack)) continue;
      const base = baseOf(robot, joint);
      const joints = base.includes(joint) ? base.slice(0, 2) : carriersOf(robot, joint).slice(base.length);
      const member = robot.pens.findIndex((pen) => carriersOf(robot, pen.joint)[0] === carriersOf(robot, joint)[0]);
      return gripAt(robot, end, member, { joint, point }, joints);
    }
  }
  return undefined;
}

function listEnds(picture: Picture): End[] {
  const { start, goals } = endsOf(picture);
  return [
    ...(start ? [{ label: "Start", end: "start", index: 0, state: start } as const] : []),
    ...goals.map((state, index): End => {
      return { label: goals.length > 1 ? `Goal ${index + 1}` : "Goal", end: "goal", index, state };
    }),
  ];
}

function gripAt(robot: Robot, { state, ...end }: End, member: number, spot: Spot, joints: readonly number[]): Grip {
  let latest = state;
  const towards = (place: Point): State => {
    latest = reach(robot, latest, spot, place, joints);
    return latest;
  };
  return { ...end, member, point: placeOf(robot, state, spot), towards };
}

/** The greatest x of what rides on a joint. */
function frontOf({ parts, joints }: Robot, joint: number): number {
  const outlines = parts.flatMap((part) => (part.joint === joint ? part.outlines : []));
  const fronts = outlines.flatMap(({ rings, radius }) => rings.flat().map(([x]) => x + radius));
  return Math.max(joints[joint].about?.[0] ?? 0, ...fronts);
}
