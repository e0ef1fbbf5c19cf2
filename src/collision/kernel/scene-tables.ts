import { Cluster } from "../../geometry/cluster-tree.ts";
import { length3 } from "../../math/vec3.ts";
import { NO_ITEM } from "../../structures/box-hierarchy.ts";
import type { Heap } from "../../wasm/heap.ts";
import { ROW } from "../pieces.ts";
import type { Scene } from "../scene.ts";
import { type ClusterTable, placeClusters } from "./cluster-tables.ts";
import { ALL_LANES, BATCH, DOUBT, ENTRY, HEADER, HEADER_ADDRESS, LINK, NODE, PIECE, ROUNDING } from "./layout.ts";
import type { RigTables } from "./rig-tables.ts";

const LEAST_ARENA_BYTES = 1 << 18;

/** Writes a scene after its rig's tables, and sets the arena aside. Returns the address of the first piece. */
export function writeScene(heap: Heap, tables: RigTables, scene: Scene): number {
  const { robot, obstacles } = scene;
  heap.end = tables.end;
  const clusters: ClusterTable[] = [];
  for (const { parts } of obstacles.elaborate) {
    const { hull, pose } = parts[0];
    if (hull instanceof Cluster) clusters.push(placeClusters(heap, hull.tree, pose, tables.clusters[clusters.length]));
  }
  tables.clusters = clusters;
  const pieces = writePieces(heap, scene, writeRow(heap, scene, 0));
  amendPieces(heap, scene, pieces, clusters);
  writeRoot(heap, tables, scene, writeTree(heap, scene, pieces));
  // One batch must fit, though it leaves every pair open.
  const pairs = robot.movers.length * scene.tree.size + robot.pairs.length;
  heap.take(LEAST_ARENA_BYTES + 2 * pairs * (ENTRY.size + DOUBT.size));
  heap.setInt(HEADER_ADDRESS + HEADER.top, heap.end);
  return pieces;
}

/** A row of `exempt`, with this value for each link. No bundle is exempt. */
function writeRow(heap: Heap, { robot: { bodies } }: Scene, value: number): number {
  const row = heap.take(4 * (bodies.length + 1));
  for (let link = 0; link <= bodies.length; link++) heap.setInt(row + 4 * link, link < bodies.length ? value : 0);
  return row;
}

/** As if each were a primitive that nothing may touch. */
function writePieces(heap: Heap, { obstacles: { rows, count }, padding }: Scene, exempt: number): number {
  const pieces = heap.take(count * PIECE.size);
  const { floats, words } = heap;
  for (let row = 0, at = pieces >> 2; row < rows.length; row += ROW.size, at += PIECE.size >> 2) {
    // A piece begins as its row does.
    for (let k = 0; k <= ROW.disc; k++) floats[at + k] = rows[row + k];
    const grown = rows[row + ROW.round] + padding;
    // A side of the box matters only where the robot is near it, so the box's distance from the root bounds the error.
    const rounding = ROUNDING * (length3(rows[row + 9], rows[row + 10], rows[row + 11]) + grown);
    floats[at + (PIECE.outer >> 2)] = grown + rounding;
    floats[at + (PIECE.inner >> 2)] = grown - rounding;
    words[at + (PIECE.nodesFrom >> 2)] = 0;
    words[at + (PIECE.exempt >> 2)] = exempt;
  }
  return pieces;
}

/** For meshes, clouds, voxels, and what links may touch. */
function amendPieces(heap: Heap, scene: Scene, pieces: number, clusters: readonly ClusterTable[]): void {
  const { robot, obstacles, permissions, padding } = scene;
  const pieceAt = (index: number): number => pieces + (index - robot.bodies.length) * PIECE.size;
  let next = 0;
  for (const { index, parts } of obstacles.elaborate) {
    const [{ hull, solid }] = parts;
    const piece = pieceAt(index);
    if (solid.shape.type === "mesh") heap.setFloat(piece + PIECE.inner, -Infinity);
    if (!(hull instanceof Cluster)) continue;
    const { nodesFrom, nodesTo, origin } = clusters[next++];
    heap.setInt(piece + PIECE.nodesFrom, nodesFrom);
    heap.setInt(piece + PIECE.nodesTo, nodesTo);
    heap.setFloats(piece + PIECE.pose + 36, [0, 0, 0]);
    for (let k = 0; k < 6; k++) heap.setFloat(piece + PIECE.lower + 4 * k, hull.box[k] - origin[k % 3]);
    heap.setFloat(piece + PIECE.outer, (hull.round + padding) * (1 + ROUNDING));
    heap.setFloat(piece + PIECE.inner, (hull.round + padding) * (1 - ROUNDING));
  }
  for (const [index, links] of permissions.links) {
    if (index < robot.bodies.length) continue;
    const row = writeRow(heap, scene, 0);
    for (const link of links) heap.setInt(row + 4 * link, 1);
    heap.setInt(pieceAt(index) + PIECE.exempt, row);
  }
}

function writeTree(heap: Heap, { tree: { size, boxes, skips, items } }: Scene, pieces: number): number {
  const nodes = heap.take(size * NODE.size);
  const { floats, words } = heap;
  for (let node = 0, at = nodes >> 2; node < size; node++, at += NODE.size >> 2) {
    for (let k = 0; k < 6; k++) floats[at + k] = boxes[6 * node + k];
    words[at + (NODE.skip >> 2)] = nodes + skips[node] * NODE.size;
    words[at + (NODE.items >> 2)] = items[node] === NO_ITEM ? 0 : pieces + items[node] * PIECE.size;
  }
  return nodes;
}

/** The batch that stands for the whole motion: each bundle against the world, and then against other links. */
function writeRoot(heap: Heap, { links, bundles }: RigTables, scene: Scene, world: number): void {
  const { robot, permissions } = scene;
  const linkAt = (index: number): number => links + index * LINK.size;
  for (const { index } of robot.bodies) heap.setInt(linkAt(index) + LINK.exempt, writeRow(heap, scene, 1));

  // It reaches past the motion's end, so that its last lane tests the end itself.
  const root = heap.take(BATCH.size);
  heap.setFloats(root + BATCH.times, [1 / 7, 3 / 7, 5 / 7, 1]);
  heap.setLanes(root + BATCH.half, 1 / 7);
  const add = (fixed: number, moving: number, leverage: number): void => {
    const entry = heap.take(ENTRY.size);
    heap.setInt(entry + ENTRY.fixed, fixed);
    heap.setInt(entry + ENTRY.moving, moving);
    heap.setInt(entry + ENTRY.leverage, leverage);
    heap.setInt(entry + ENTRY.lanes, ALL_LANES);
  };
  if (scene.tree.size > 0) for (const { link, leverages } of bundles) add(world, link, leverages[0]);
  for (const { bundle, link, leverages } of bundles) {
    for (const pairs of bundle.pairs) {
      const { index, frame } = pairs[0].fixed;
      const row = heap.getInt(linkAt(index) + LINK.exempt);
      let tested = 0;
      for (const { moving } of pairs) {
        if (permissions.allow(index, moving)) continue;
        heap.setInt(row + 4 * moving.index, 0);
        tested = tested === 0 ? linkAt(moving.index) : link;
      }
      if (tested !== 0) add(linkAt(index), tested, leverages[frame]);
    }
  }
  heap.setInt(root + BATCH.end, heap.end);
  heap.setInt(HEADER_ADDRESS + HEADER.root, root);
}
