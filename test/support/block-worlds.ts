import { Random } from "../../src/math/random.ts";
import { UnionFind } from "../../src/structures/union-find.ts";

const SIDE = 4;
const AXES = [0, 1, 2];

/** Slabs on whole numbers in a walled cube from 0 to 4, with queries between voxels that a flood fill has answered. */
export function blockWorld(seed) {
  const random = new Random(seed);
  const spans = Array.from({ length: 4 + random.below(10) }, () => {
    const thin = random.below(3);
    const min = AXES.map((axis) => random.below(SIDE) - Number(axis !== thin));
    return [min, min.map((at, axis) => at + (axis === thin ? 1 : 2 + random.below(SIDE)))];
  });
  for (const axis of AXES)
    for (const at of [-1, SIDE]) spans.push([[-1, -1, -1].with(axis, at), AXES.map(() => SIDE + 1).with(axis, at + 1)]);

  const isFree = (point) => !spans.some(([min, max]) => point.every((at, axis) => at > min[axis] && at < max[axis]));
  const centreOf = (voxel) => AXES.map((axis) => (Math.floor(voxel / SIDE ** axis) % SIDE) + 0.5);
  const free = [...Array(SIDE ** 3).keys()].filter((voxel) => isFree(centreOf(voxel)));
  const rooms = new UnionFind(SIDE ** 3);
  for (const voxel of free) {
    const centre = centreOf(voxel);
    for (const axis of AXES) if (isFree(centre.with(axis, centre[axis] + 1))) rooms.union(voxel, voxel + SIDE ** axis);
  }
  return {
    blocks: spans.map(([min, max]) => ({
      size: AXES.map((axis) => max[axis] - min[axis]),
      centre: AXES.map((axis) => (max[axis] + min[axis]) / 2),
    })),
    queries: free.slice(0, 3).map((start) => {
      const goal = free[random.below(free.length)];
      return { start: centreOf(start), goal: centreOf(goal), isJoined: rooms.find(start) === rooms.find(goal) };
    }),
  };
}
