import type { Setup } from "../../api/problem.ts";
import type { RiggedRobot } from "../../collision/rigged-robot.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { positionOf } from "../../math/transform.ts";
import type { Vec3 } from "../../math/vec3.ts";
import { HEADING } from "../../robots/vehicles/dynamics.ts";
import type { Vehicle } from "../../robots/vehicles/vehicle.ts";
import { Puppet } from "../puppet.ts";
import { type Silhouette, silhouetteOf } from "../silhouette.ts";
import { flat } from "../view.ts";
import type { PlaneAxis, PlaneJoint, PlaneRobot } from "./types.ts";

const MOST_TRIANGLES = 800;

interface Limits {
  readonly lower: number;
  readonly upper: number;
  readonly wraps?: boolean;
}

export function axesOf(names: readonly string[], limits: readonly Limits[]): PlaneAxis[] {
  return limits.map(({ lower, upper, wraps = false }, i) => ({
    name: names[i],
    ...(Number.isFinite(lower) && { lower }),
    ...(Number.isFinite(upper) && { upper }),
    wraps,
  }));
}

/** Precondition: the rig stays in the plane. */
export function rigInPlane(setup: Setup, rigged: RiggedRobot): PlaneRobot {
  const { frames, mounts, names, space } = rigged.rig;
  const puppet = new Puppet(setup, rigged);
  const zero = space.newState().fill(0);
  const seen = (point: Vec3): Vec2 => flat(puppet.inWorld(point));
  const parts = puppet.shapes(zero).map((shapes, link) => ({
    joint: mounts[link].frame - 1,
    outlines: shapes.map(({ shape, pose }) => silhouetteOf(shape, pose, MOST_TRIANGLES)),
    ...(puppet.heldAs(link) !== undefined && { held: true }),
  }));
  const pens = puppet
    .pensAt(zero)
    .map((point, i) => ({ joint: mounts[puppet.pens[i].link].frame - 1, point: flat(point) }));
  const [x, y] = seen([0, 0, 0]);
  const joints = frames.slice(1).map(({ parent, slides, coordinate }, i): PlaneJoint => {
    const pose = rigged.motion.poses[i + 1];
    const [aheadX, aheadY] = seen([pose[2], pose[5], 0]);
    const way = slides ? { along: [aheadX - x, aheadY - y] as const } : { about: seen(positionOf(pose)) };
    return { parent: parent - 1, axis: coordinate, ...way };
  });
  return { axes: axesOf(names, space.axes), joints, parts: parts.filter(({ outlines }) => outlines.length > 0), pens };
}

/** Precondition: its state begins with x and y. */
export function vehicleInPlane({ bodies, turns, trailers }: Vehicle, axes: readonly PlaneAxis[]): PlaneRobot {
  const joints: PlaneJoint[] = [
    { parent: -1, axis: 0, along: [1, 0] },
    { parent: 0, axis: 1, along: [0, 1] },
  ];
  if (turns) joints.push({ parent: 1, axis: HEADING, about: [0, 0] });
  const pens = [{ joint: joints.length - 1, point: [0, 0] as const }];
  let x = 0;
  const parts = bodies.map(({ rings, radius }, body) => {
    const outlines: Silhouette[] = [];
    if (body > 0) {
      const { hitch, length } = trailers[body - 1];
      joints.push({ parent: joints.length - 1, axis: HEADING + body, less: HEADING + body - 1, about: [x - hitch, 0] });
      outlines.push({
        rings: [
          [
            [x - hitch, 0],
            [x - hitch - length, 0],
          ],
        ],
        radius: 0,
      });
      x -= hitch + length;
    }
    const placed = rings.map((ring) => ring.map(([along, across]): Vec2 => [x + along, across]));
    return { joint: joints.length - 1, outlines: [...outlines, { rings: placed, radius, holed: true }] };
  });
  return { axes, joints, parts, pens };
}

/** Discs, with an x and a y for each among `names`. */
export function fleetInPlane(names: readonly string[], radius: number): PlaneRobot {
  const ends = Array.from({ length: names.length / 2 }, (_, agent) => 2 * agent + 1);
  return {
    axes: names.map((name) => ({ name, wraps: false })),
    joints: ends.flatMap((joint): PlaneJoint[] => [
      { parent: -1, axis: joint - 1, along: [1, 0] },
      { parent: joint - 1, axis: joint, along: [0, 1] },
    ]),
    parts: ends.map((joint) => ({ joint, outlines: [{ rings: [[[0, 0]]], radius }] })),
    pens: ends.map((joint) => ({ joint, point: [0, 0] })),
  };
}
