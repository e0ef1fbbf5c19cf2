import type { ClusterTree } from "../../geometry/cluster-tree.ts";
import { invert, positionOf, type Transform } from "../../math/transform.ts";
import { distance, type Vec3 } from "../../math/vec3.ts";
import type { Heap } from "../../wasm/heap.ts";
import { NODE, POINT } from "./layout.ts";

/** Where a tree of clusters lies in the kernel's memory. */
export interface ClusterTable {
  readonly tree: ClusterTree;
  /** The robot's root in the tree's frame. Coordinates count from here, so float32 is finest where the robot is. */
  readonly origin: Vec3;
  readonly nodesFrom: number;
  readonly nodesTo: number;
  readonly end: number;
}

/** Writes a tree at the heap's end, unless `resident` is that very table. */
export function placeClusters(
  heap: Heap,
  tree: ClusterTree,
  pose: Transform,
  resident: ClusterTable | undefined,
): ClusterTable {
  const origin = positionOf(invert(pose));
  if (resident?.tree === tree && resident.nodesFrom === heap.end && distance(resident.origin, origin) === 0) {
    heap.end = resident.end;
    return resident;
  }
  const { boxes, firsts, skips, items, stride } = tree;
  const count = skips.length;
  // A block is its leaf's box, so only points are written.
  const pointSize = stride === 3 ? POINT.size : 0;
  const nodesFrom = heap.take((count + 1) * NODE.size);
  const points = heap.take(firsts[count] * pointSize);
  const { floats, words } = heap;
  const [x, y, z] = origin;
  const put = (address: number, source: Float64Array, at: number): void => {
    floats[address >> 2] = source[at] - x;
    floats[(address >> 2) + 1] = source[at + 1] - y;
    floats[(address >> 2) + 2] = source[at + 2] - z;
  };
  for (let i = 0; i < count; i++) {
    const node = nodesFrom + i * NODE.size;
    put(node + NODE.lower, boxes, 6 * i);
    put(node + NODE.upper, boxes, 6 * i + 3);
    words[(node + NODE.skip) >> 2] = nodesFrom + skips[i] * NODE.size;
  }
  for (let i = 0; i <= count; i++)
    words[(nodesFrom + i * NODE.size + NODE.items) >> 2] = points + firsts[i] * pointSize;
  for (let i = 0; pointSize > 0 && i < firsts[count]; i++) put(points + i * pointSize, items, 3 * i);
  return { tree, origin, nodesFrom, nodesTo: nodesFrom + count * NODE.size, end: heap.end };
}
