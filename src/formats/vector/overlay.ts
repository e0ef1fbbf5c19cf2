import {
  areaPaths,
  booleanOpWithPolyTree,
  ClipType,
  FillRule,
  type Path64,
  type Paths64,
  type PolyPath64,
  PolyTree64,
} from "clipper2-ts";
import type { Rings, Vec2 } from "../../geometry/polygon.ts";
import type { Extent } from "./extent.ts";

const STEPS = 2 ** 30;

/** Carries a map's polygons to Clipper's whole numbers and back. A corner of the map comes back exactly as it was. */
export class Overlay {
  private readonly scale: number;
  private readonly originals = new Map<string, Vec2>();

  constructor(private readonly extent: Extent) {
    this.scale = 2 ** Math.floor(Math.log2(STEPS / (extent.size || 1)));
  }

  pathOf(ring: readonly Vec2[]): Path64 {
    const { scale, extent, originals } = this;
    return ring.map((corner) => {
      const [x, y] = [0, 1].map((axis) => Math.round((corner[axis] - extent.min[axis]) * scale));
      originals.set(`${x} ${y}`, corner);
      return { x, y };
    });
  }

  /** The connected pieces of what `kept` covers and `cut` does not, each with its holes, the largest first. */
  pieces(kept: Paths64, cut: Paths64 = []): Rings[] {
    const tree = new PolyTree64();
    booleanOpWithPolyTree(ClipType.Difference, kept, cut, tree, FillRule.NonZero);
    const outlines = childrenOf(tree);
    const pieces: { paths: Paths64; area: number }[] = [];
    for (const outline of outlines) {
      const holes = childrenOf(outline);
      for (const island of holes.flatMap(childrenOf)) outlines.push(island);
      const paths = [outline, ...holes].map(({ polygon }) => polygon as Path64);
      pieces.push({ paths, area: areaPaths([paths[0]]) });
    }
    return pieces
      .sort((one, other) => other.area - one.area)
      .map(({ paths }) => paths.map((path) => this.ringOf(path)));
  }

  private ringOf(path: Path64): Vec2[] {
    const { scale, extent, originals } = this;
    return path.map(({ x, y }) => originals.get(`${x} ${y}`) ?? [extent.min[0] + x / scale, extent.min[1] + y / scale]);
  }
}

function childrenOf(node: PolyPath64): PolyPath64[] {
  return Array.from({ length: node.count }, (_, i) => node.child(i));
}
