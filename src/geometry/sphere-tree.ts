import { oncePer } from "../structures/once-per.ts";
import { enclosingBall } from "./ball.ts";
import type { CoverSphere } from "./sphere-cover.ts";

/** So few spheres are tested faster one by one than through balls round them. */
const FEW = 5;

export interface SphereNode extends CoverSphere {
  /** How many of the nodes that follow lie below it. 0 for one of the given spheres. */
  readonly below: number;
}

/** The spheres among balls that hold groups of them, depth first. The ball round them all is left out. */
export const sphereTreeOf: (spheres: readonly CoverSphere[]) => readonly SphereNode[] = oncePer(nodesOf);

function nodesOf(spheres: readonly CoverSphere[]): SphereNode[] {
  if (spheres.length <= FEW) return spheres.map((sphere) => ({ ...sphere, below: 0 }));
  const quarters = halve(spheres).flatMap((half) => (half.length > FEW ? halve(half) : [half]));
  return quarters.flatMap((group) => {
    const nodes = nodesOf(group);
    return nodes.length === 1 ? nodes : [{ ...enclosingBall(group), inner: -Infinity, below: nodes.length }, ...nodes];
  });
}

/** Across the longest spread of their centres, at its middle. */
function halve(spheres: readonly CoverSphere[]): CoverSphere[][] {
  const [sorted, middle] = [0, 1, 2]
    .map((axis) => {
      const along = spheres.toSorted((a, b) => a.centre[axis] - b.centre[axis]);
      const [least, greatest] = [along[0].centre[axis], along[along.length - 1].centre[axis]];
      return [along, along.findIndex(({ centre }) => centre[axis] > (least + greatest) / 2), greatest - least] as const;
    })
    .reduce((longest, other) => (other[2] > longest[2] ? other : longest));
  const cut = middle > 0 ? middle : sorted.length >> 1;
  return [sorted.slice(0, cut), sorted.slice(cut)];
}
