// What can be dragged in a problem: the hands at both ends or the goal's targets, and the obstacles.
import type { Pose } from "cfree";
import { Mesh, MeshBasicMaterial, SphereGeometry } from "three";
import type { Session } from "../core/session.ts";
import { h } from "../shell/dom.ts";
import type { Diorama } from "./diorama.ts";
import type { Ends } from "./ends.ts";
import type { Hand } from "./hands.ts";
import type { Movable } from "./mover.ts";
import { type End, obstacleName } from "./poser.ts";
import { matrixOf, pointOf, poseOf } from "./poses.ts";
import { poseOfTarget, targetsOf, withTargetAt } from "./targets.ts";

export interface Handle extends Movable {
  readonly end: End;
  /** Names the ball, and lies over it. */
  readonly label: HTMLElement;
}

/** As a share of the gizmo's length. */
const BALL = new SphereGeometry(0.17, 24, 12);

/** A target has a pose only while the goal is of targets, and a hand at the goal only while it is not. */
export function handlesOf(session: Session, ends: Ends, hands: readonly Hand[], diorama: Diorama): Handle[] {
  const handle = (end: End, what: string | undefined, pose: Handle["pose"], move: Handle["move"]): Handle => {
    const ball = new Mesh(
      BALL,
      diorama.paints.follow(end, new MeshBasicMaterial({ depthTest: false, transparent: true })),
    );
    ball.renderOrder = 3;
    diorama.add(ball);
    const name = `${end === "goal" ? "Goal" : "Start"}${what ? ` of ${what}` : ""}`;
    const label = h("span", { className: "handle", "data-end": end, hidden: true });
    return { name, end, label, kind: "handle", surfaces: [ball], pose, move };
  };
  const targetPoses = (): (Pose | undefined)[] => targetsOf(session.problem.goal).map(poseOfTarget);

  const ofTargets = targetsOf(session.loaded.goal).map(({ link }, index, all) =>
    handle(
      "goal",
      `${link ?? "the robot"}${all.length > 1 ? ` (${index + 1})` : ""}`,
      () => targetPoses()[index],
      (pose, dragging) => session.edit({ goal: withTargetAt(session.problem.goal, index, pose) }, { dragging }),
    ),
  );
  const ofHand = (end: End, hand: Hand): Handle =>
    handle(
      end,
      hands.length > 1 ? ends.figure.links[hand.link].name : undefined,
      () => {
        const pose = end === "goal" && targetPoses().some(Boolean) ? undefined : ends.poses(end)?.[hand.link];
        return pose && { ...pose, position: pointOf(pose, hand.point).toArray() };
      },
      (pose, dragging) => {
        const from = ends.state(end) as number[];
        const state = ends.poser.reach(hand, pose, from, session.problem.world);
        if (state || !dragging) ends.put(end, state ?? from, dragging);
      },
    );
  return [...ofTargets, ...(["goal", "start"] as const).flatMap((end) => hands.map((hand) => ofHand(end, hand)))];
}

/** Obstacles that share a name move as one. */
export function movableObstacles(session: Session, { scenery }: Diorama): Movable[] {
  const { world } = session.loaded;
  if (!world) return [];
  const groups = new Map<string, number[]>();
  for (const [index, { shape, planar }] of world.obstacles.entries()) {
    const name = obstacleName(world, index);
    if (shape.type !== "half-space" && !planar) groups.set(name, [...(groups.get(name) ?? []), index]);
  }
  const poseAt = (index: number): Pose => session.edits.poses?.[index] ?? world.obstacles[index];
  return [...groups].map(([name, indices]) => ({
    name,
    kind: indices.some((index) => scenery.isLarge(index)) ? "large" : "small",
    surfaces: indices.map((index) => scenery.surfaces[index]),
    pose: () => poseAt(indices[0]),
    move(pose, dragging) {
      const change = matrixOf(pose).multiply(matrixOf(poseAt(indices[0])).invert());
      const moved = indices.map((index) => [index, poseOf(matrixOf(poseAt(index)).premultiply(change))]);
      session.edit({ poses: { ...session.edits.poses, ...Object.fromEntries(moved) } }, { dragging });
    },
  }));
}
