import { Cluster } from "../../geometry/cluster-tree.ts";
import { Primitive } from "../../geometry/hull.ts";
import { length3 } from "../../math/vec3.ts";
import type { Heap } from "../../wasm/heap.ts";
import type { Part } from "../body.ts";
import type { RiggedRobot } from "../rigged-robot.ts";
import type { Scene } from "../scene.ts";
import { type ClusterTable, placeClusters } from "./cluster-tables.ts";
import {
  ALL_LANES,
  BATCH,
  ENTRY,
  FRAME,
  HEADER,
  HEADER_ADDRESS,
  LANE_BITS,
  LEVER,
  LEVERAGE,
  LINK,
  PIECE,
  SPHERE,
} from "./layout.ts";

/** What rounding can cost in one float32 step of the kernel, as a share of the lengths involved. About 16 ulp. */
export const ROUNDING = 1e-6;

const LEAST_ARENA_BYTES = 1 << 18;

/** Where a rig's tables lie. */
export interface RigTables {
  readonly frames: number;
  readonly links: number;
  readonly leverages: number;
  readonly end: number;
  /** The trees that follow the rig's tables. They stay from scene to scene, since they are large. */
  clusters: readonly ClusterTable[];
}

/** Writes the header and a rig, in place of whatever the heap held. */
export function writeRig(heap: Heap, { rig, bodies, leverages }: RiggedRobot): RigTables {
  heap.end = HEADER_ADDRESS;
  const header = heap.take(HEADER.size);
  heap.setFloats(header + HEADER.childOffsets, [-0.75, -0.25, 0.25, 0.75]);

  const frames = heap.take(rig.frames.length * FRAME.size);
  const frameAt = (frame: number): number => frames + frame * FRAME.size;
  heap.setInt(header + HEADER.framesFrom, frameAt(1));
  heap.setInt(header + HEADER.framesTo, frameAt(rig.frames.length));
  heap.words.fill(0, frameAt(0) / 4, frameAt(1) / 4);
  for (const diagonal of [0, 4, 8]) heap.setLanes(frames + FRAME.rotation + 16 * diagonal, 1);
  for (const [index, { origin, parent, slides }] of rig.frames.entries()) {
    heap.setFloats(frameAt(index) + FRAME.origin, origin);
    heap.setInt(frameAt(index) + FRAME.parent, frameAt(parent));
    heap.setInt(frameAt(index) + FRAME.slides, slides ? 1 : 0);
  }

  const links = heap.take(bodies.length * LINK.size);
  heap.setInt(header + HEADER.linksTo, heap.end);
  for (const { index, frame, ball, spheres } of bodies) {
    const link = links + index * LINK.size;
    heap.setInt(link + LINK.stamp, heap.getInt(header + HEADER.stamp));
    heap.setInt(link + LINK.frame, frameAt(frame));
    heap.setFloats(link + LINK.centre, ball.centre);
    heap.setFloat(link + LINK.radius, ball.radius);
    let at = heap.take(spheres.length * SPHERE.size);
    heap.setInt(link + LINK.spheresFrom, at);
    for (const { centre, radius, inner } of spheres) {
      heap.setFloats(at + SPHERE.centre, centre);
      heap.setFloat(at + SPHERE.radius, radius);
      heap.setFloat(at + SPHERE.inner, inner);
      at += SPHERE.size;
    }
    heap.setInt(link + LINK.spheresTo, at);
  }

  const first = heap.take(leverages.length * LEVERAGE.size);
  heap.setInt(header + HEADER.leveragesFrom, first);
  heap.setInt(header + HEADER.leveragesTo, heap.end);
  for (const { index, levers } of leverages) {
    let at = heap.take(levers.length * LEVER.size);
    heap.setInt(first + index * LEVERAGE.size + LEVERAGE.leversFrom, at);
    for (const { frame, length, turns } of levers) {
      heap.setInt(at + LEVER.frame, frameAt(frame));
      heap.setFloat(at + LEVER.length, length * (1 + levers.length * ROUNDING));
      heap.setFloat(at + LEVER.turns, turns);
      at += LEVER.size;
    }
    heap.setInt(first + index * LEVERAGE.size + LEVERAGE.leversTo, at);
  }
  return { frames, links, leverages: first, end: heap.end, clusters: [] };
}

/** Writes a scene's obstacles and pairs after its rig's tables, and sets the arena aside. */
export function writeScene(heap: Heap, tables: RigTables, { robot, pieces, pairs, padding }: Scene): void {
  heap.end = tables.end;
  const clusters: ClusterTable[] = [];
  for (const { parts } of pieces) {
    const { hull, pose } = parts[0];
    if (hull instanceof Cluster) clusters.push(placeClusters(heap, hull.tree, pose, tables.clusters[clusters.length]));
  }
  tables.clusters = clusters;
  const firstPiece = heap.take(pieces.length * PIECE.size);
  for (let i = 0, next = 0; i < pieces.length; i++) {
    const part = pieces[i].parts[0];
    writePiece(
      heap,
      firstPiece + i * PIECE.size,
      part,
      padding,
      part.hull instanceof Cluster ? clusters[next++] : undefined,
    );
  }

  // The first batch reaches past the motion's end, so that its last lane tests the end itself.
  const root = heap.take(BATCH.size + pairs.length * ENTRY.size);
  heap.setFloats(root + BATCH.times, [1 / 7, 3 / 7, 5 / 7, 1]);
  heap.setLanes(root + BATCH.half, 1 / 7);
  heap.setInt(root + BATCH.end, heap.end);
  const linkCount = robot.bodies.length;
  for (let number = 0; number < pairs.length; number++) {
    const { fixed, moving, leverage } = pairs[number];
    const entry = root + BATCH.size + number * ENTRY.size;
    const isLink = fixed.index < linkCount;
    heap.setInt(
      entry + ENTRY.fixed,
      isLink ? tables.links + fixed.index * LINK.size : firstPiece + (fixed.index - linkCount) * PIECE.size,
    );
    heap.setInt(entry + ENTRY.moving, tables.links + moving.index * LINK.size);
    heap.setInt(entry + ENTRY.leverage, tables.leverages + leverage.index * LEVERAGE.size);
    heap.setInt(entry + ENTRY.lanes, (number << LANE_BITS) | ALL_LANES);
  }
  heap.take(LEAST_ARENA_BYTES + 16 * pairs.length * ENTRY.size);
  heap.setInt(HEADER_ADDRESS + HEADER.root, root);
  heap.setInt(HEADER_ADDRESS + HEADER.top, heap.end);
}

function writePiece(heap: Heap, piece: number, part: Part, padding: number, table: ClusterTable | undefined): void {
  const { hull, solid } = part;
  const { round } = hull;
  const pose = table ? [...part.pose.slice(0, 9), 0, 0, 0] : part.pose;
  const box = table ? hull.box.map((value, i) => value - table.origin[i % 3]) : hull.box;
  heap.setInt(piece + PIECE.nodesFrom, table?.nodesFrom ?? 0);
  heap.setInt(piece + PIECE.nodesTo, table?.nodesTo ?? 0);
  heap.setFloats(piece + PIECE.pose, pose);
  heap.setFloats(piece + PIECE.lower, box);
  heap.setFloat(piece + PIECE.disc, hull instanceof Primitive && hull.disc > 0 ? hull.disc : 0);
  // A side of the box matters only where the robot is near it, so the box's distance from the root bounds the error.
  const rounding = ROUNDING * (length3(pose[9], pose[10], pose[11]) + round + padding);
  heap.setFloat(piece + PIECE.outer, round + padding + rounding);
  heap.setFloat(piece + PIECE.inner, solid.shape.type === "mesh" ? -Infinity : round + padding - rounding);
}
