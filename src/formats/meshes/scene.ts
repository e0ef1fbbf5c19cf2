import { InputError } from "../../errors/input-error.ts";
import { LIMITS } from "../../errors/limits.ts";
import { compose, transformPoint } from "../../math/transform.ts";
import { type Affine, mirrors } from "./affine.ts";
import type { Surface } from "./surface.ts";

/** What one node of a scene holds. `Node` is however the format names a node. */
export interface NodeContent<Node> {
  /** From the node's frame to its parent's. */
  readonly transform: Affine;
  readonly surfaces: readonly Surface[];
  readonly children: readonly Node[];
}

// Nodes that repeat one another let a small file describe more than memory holds.
const MOST_INSTANCES = 250_000;
const DEEPEST = 500;

/** Every surface of a scene as one, placed by `frame`. A node may have several parents, but is read only once. */
export function flattenScene<Node>(
  roots: readonly Node[],
  frame: Affine,
  read: (node: Node) => NodeContent<Node>,
): Surface {
  const contents = new Map<Node, NodeContent<Node>>();
  const ancestors = new Set<Node>();
  const parts: Part[] = [];
  let instances = 0;

  function visit(node: Node, parent: Affine): void {
    if (ancestors.has(node)) throw new InputError("a node of the scene contains itself");
    if (ancestors.size >= DEEPEST) throw new InputError(`the scene's nodes are nested more than ${DEEPEST} deep`);
    const content = contents.get(node) ?? read(node);
    contents.set(node, content);
    instances += 1 + content.surfaces.length;
    if (instances > MOST_INSTANCES) throw new InputError(`the scene has more than ${MOST_INSTANCES} nodes and parts`);
    const transform = compose(parent, content.transform);
    for (const surface of content.surfaces) parts.push({ surface, transform });
    ancestors.add(node);
    for (const child of content.children) visit(child, transform);
    ancestors.delete(node);
  }

  for (const root of roots) visit(root, frame);
  return join(parts);
}

interface Part {
  readonly surface: Surface;
  readonly transform: Affine;
}

function join(parts: readonly Part[]): Surface {
  // Parts often share one long list of vertices, so each takes only those at its corners when that is fewer.
  const sizeOf = ({ vertices, triangles }: Surface): number => Math.min(vertices.length, 3 * triangles.length);
  const corners = parts.reduce((sum, { surface }) => sum + surface.triangles.length, 0);
  expectFewEnough(corners / 3, "triangles");
  const vertices = new Float64Array(parts.reduce((sum, { surface }) => sum + sizeOf(surface), 0));
  const triangles = new Uint32Array(corners);
  let vertexCount = 0;
  let cornerCount = 0;
  for (const { surface, transform } of parts) {
    const { vertices: from, triangles: indices } = surface;
    const size = sizeOf(surface);
    const whole = size === from.length;
    for (let i = 0; i < size / 3; i++) {
      const at = 3 * (whole ? i : indices[i]);
      vertices.set(transformPoint(transform, [from[at], from[at + 1], from[at + 2]]), 3 * (vertexCount + i));
    }
    for (let i = 0; i < indices.length; i++) triangles[cornerCount + i] = vertexCount + (whole ? indices[i] : i);
    if (mirrors(transform)) triangles.subarray(cornerCount, cornerCount + indices.length).reverse();
    vertexCount += size / 3;
    cornerCount += indices.length;
  }
  return { vertices, triangles };
}

export function expectFewEnough(count: number, what: string): void {
  if (count > LIMITS.triangles)
    throw new InputError(`the scene has more than ${LIMITS.triangles} ${what}. Simplify it.`);
}
