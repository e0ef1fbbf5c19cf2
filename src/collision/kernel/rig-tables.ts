import type { Ball } from "../../geometry/ball.ts";
import { sphereTreeOf } from "../../geometry/sphere-tree.ts";
import { leverageOf } from "../../robots/levers.ts";
import { oncePer } from "../../structures/once-per.ts";
import type { Heap } from "../../wasm/heap.ts";
import type { RiggedRobot } from "../rigged-robot.ts";
import { type Bundle, bundlesOf } from "./bundles.ts";
import type { ClusterTable } from "./cluster-tables.ts";
import { FRAME, HEADER, HEADER_ADDRESS, LEVERAGE, LINK, ROUNDING, SPHERE } from "./layout.ts";

export interface BundleTable {
  readonly bundle: Bundle;
  /** The record of its ball. That of a lone link serves for its bundle. */
  readonly link: number;
  /** By frame, the record of its leverage against that frame. */
  readonly leverages: readonly number[];
}

/** Where a rig's tables lie. */
export interface RigTables {
  readonly frames: number;
  readonly links: number;
  readonly bundles: readonly BundleTable[];
  readonly end: number;
  /** The trees that follow the rig's tables. They stay from scene to scene, since they are large. */
  clusters: readonly ClusterTable[];
}

/** Far below what float32 rounds off an entry of a rotation. */
const NEGLIGIBLE = 1e-9;

/** Finding them moves the robot's motion, so it comes before any test. */
export const prepareRig: (robot: RiggedRobot) => readonly Bundle[] = oncePer(bundlesOf);

/** Writes the header and a rig, in place of whatever the heap held. */
export function writeRig(heap: Heap, robot: RiggedRobot): RigTables {
  heap.end = HEADER_ADDRESS;
  heap.take(HEADER.size);
  heap.setFloats(HEADER_ADDRESS + HEADER.childOffsets, [-0.75, -0.25, 0.25, 0.75]);
  const bundles = prepareRig(robot);
  const frames = writeFrames(heap, robot);
  const links = writeLinks(heap, robot, bundles, frames);
  const still = heap.take(LEVERAGE.size);
  heap.setLanes(still + LEVERAGE.speed, 0);
  heap.setLanes(still + LEVERAGE.bend, 0);
  heap.setInt(HEADER_ADDRESS + HEADER.leveragesFrom, heap.end);
  const tables = bundles.map((bundle, i) => ({
    bundle,
    link: links + LINK.size * (bundle.links.length === 1 ? bundle.links[0].index : robot.bodies.length + i),
    leverages: writeLeverages(heap, robot, bundle, frames, still),
  }));
  heap.setInt(HEADER_ADDRESS + HEADER.leveragesTo, heap.end);
  return { frames, links, bundles: tables, end: heap.end, clusters: [] };
}

function writeFrames(heap: Heap, { rig }: RiggedRobot): number {
  const frames = heap.take(rig.frames.length * FRAME.size);
  const frameAt = (frame: number): number => frames + frame * FRAME.size;
  heap.setInt(HEADER_ADDRESS + HEADER.framesFrom, frameAt(1));
  heap.setInt(HEADER_ADDRESS + HEADER.framesTo, frameAt(rig.frames.length));
  heap.words.fill(0, frameAt(0) / 4, frameAt(1) / 4);
  for (const diagonal of [0, 4, 8]) heap.setLanes(frames + FRAME.rotation + 16 * diagonal, 1);
  for (const [index, { origin, parent, slides }] of rig.frames.entries()) {
    // Products of what is zero but for rounding would be subnormal, and some processors take a hundred times as long over those.
    const flushed = origin.map((value, i) => (i < 9 && Math.abs(value) < NEGLIGIBLE ? 0 : value));
    heap.setFloats(frameAt(index) + FRAME.origin, flushed);
    heap.setInt(frameAt(index) + FRAME.parent, frameAt(parent));
    heap.setInt(frameAt(index) + FRAME.slides, slides ? 1 : 0);
  }
  return frames;
}

/** The links, then the bundles, then the spheres. */
function writeLinks(heap: Heap, { bodies }: RiggedRobot, bundles: readonly Bundle[], frames: number): number {
  const links = heap.take((bodies.length + bundles.length) * LINK.size);
  heap.setInt(HEADER_ADDRESS + HEADER.linksTo, heap.end);
  heap.words.fill(0, links / 4, heap.end / 4);
  const writeBall = (index: number, frame: number, { centre, radius }: Ball): number => {
    const link = links + index * LINK.size;
    heap.setInt(link + LINK.stamp, heap.getInt(HEADER_ADDRESS + HEADER.stamp));
    heap.setInt(link + LINK.frame, frames + frame * FRAME.size);
    heap.setInt(link + LINK.column, 4 * Math.min(index, bodies.length));
    heap.setFloats(link + LINK.centre, centre);
    heap.setFloat(link + LINK.radius, radius);
    return link;
  };
  for (const { index, frame, ball, spheres } of bodies) {
    const link = writeBall(index, frame, ball);
    const nodes = sphereTreeOf(spheres);
    const first = heap.take(nodes.length * SPHERE.size);
    heap.setInt(link + LINK.spheresFrom, first);
    heap.setInt(link + LINK.spheresTo, first + nodes.length * SPHERE.size);
    for (const [i, { centre, radius, inner, below }] of nodes.entries()) {
      const at = first + i * SPHERE.size;
      heap.setFloats(at + SPHERE.centre, centre);
      heap.setFloat(at + SPHERE.radius, radius);
      heap.setFloat(at + SPHERE.inner, inner);
      heap.setInt(at + SPHERE.skip, at + (1 + below) * SPHERE.size);
    }
  }
  for (const [i, { frame, ball, links: members }] of bundles.entries()) {
    let pointer = writeBall(bodies.length + i, frame, ball) + LINK.firstMember;
    for (const { index } of members.toReversed()) {
      heap.setInt(pointer, links + index * LINK.size);
      pointer = links + index * LINK.size + LINK.nextMember;
    }
  }
  return links;
}

/** Against the root, the frames of the links that it can meet, and the frames on the way from those. */
function writeLeverages(heap: Heap, { rig }: RiggedRobot, bundle: Bundle, frames: number, still: number): number[] {
  const records: number[] = [];
  records[bundle.frame] = still;
  const recordOf = (fixed: number): number => {
    if (records[fixed] !== undefined) return records[fixed];
    const { levers } = leverageOf(rig, fixed, bundle.frame, bundle.ball);
    const [{ frame, length, turns }] = levers;
    const rest = recordOf(frame === fixed ? rig.frames[frame].parent : frame);
    const record = heap.take(LEVERAGE.size);
    heap.setInt(record + LEVERAGE.rest, rest);
    heap.setInt(record + LEVERAGE.frame, frames + frame * FRAME.size);
    heap.setFloat(record + LEVERAGE.length, length * (1 + rig.frames.length * ROUNDING));
    heap.setFloat(record + LEVERAGE.turns, turns);
    records[fixed] = record;
    return record;
  };
  recordOf(0);
  for (const [{ fixed }] of bundle.pairs) recordOf(fixed.frame);
  return records;
}
