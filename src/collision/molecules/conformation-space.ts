import type { TorsionTree } from "../../robots/molecules/torsion-tree.ts";
import { type Axis, type AxisSpace, CoordinateSpace } from "../../spaces/coordinate-space.ts";
import { FloatingSpace } from "../../spaces/floating-space.ts";
import type { Bounds } from "../world.ts";

/** In ångströms. It keeps a weight above 0. */
const LEAST_LEVER = 0.1;

/**
 * The states of a molecule. Each coordinate is weighted by about the root mean square distance that it moves the atoms,
 * so distances are in ångströms. `bounds` limit the anchor of one that floats.
 */
export function conformationSpace(tree: TorsionTree, bounds: Bounds | undefined): AxisSpace {
  const squares: number[] = Array(tree.torsions.length + 1).fill(0);
  for (const [atom, chain] of tree.chains.entries())
    for (const [k, lever] of tree.leversOf(atom).entries()) squares[k === 0 ? 0 : chain[k - 1] + 1] += lever * lever;
  // The levers are bounds, and about twice the distances that are usual.
  const [turning, ...weights] = squares.map((sum) => Math.max(LEAST_LEVER, Math.sqrt(sum / tree.chains.length) / 2));
  const torsions = weights.map((weight): Axis => ({ lower: -Math.PI, upper: Math.PI, weight, wraps: true }));
  if (!bounds) return new CoordinateSpace(torsions);
  const place = bounds.min.map((lower, k): Axis => ({ lower, upper: bounds.max[k], weight: 1, wraps: false }));
  return new FloatingSpace([...place, ...torsions], turning);
}
