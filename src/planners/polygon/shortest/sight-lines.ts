import type { Vec2 } from "../../../geometry/polygon.ts";
import { oncePer } from "../../../structures/once-per.ts";
import { type Cone, type Eye, handOf, holds, lookRound, lookThrough } from "./cones.ts";
import type { ConvexMesh } from "./convex-mesh.ts";
import type { Target } from "./targets.ts";

export interface View {
  readonly corners: number[];
  /** By their places in the list. */
  readonly targets: number[];
}

/**
 * The edges of a visibility graph, by triangular expansion (Bungiu and others, 2014). A corner's edges are found when
 * they are first needed, and kept. A line that squeezes between two other corners on it is left to its pieces.
 */
export class SightLines {
  private readonly neighbours: (Int32Array | undefined)[];

  static readonly all = oncePer((mesh: ConvexMesh): SightLines => new SightLines(mesh, false));
  /** Only the lines that are tangent to the obstacles at both ends. */
  static readonly tangent = oncePer((mesh: ConvexMesh): SightLines => new SightLines(mesh, true));

  private constructor(
    readonly mesh: ConvexMesh,
    private readonly reduced: boolean,
  ) {
    this.neighbours = mesh.points.map(() => undefined);
  }

  from(corner: number): Int32Array {
    this.neighbours[corner] ??= Int32Array.from(this.find(corner));
    return this.neighbours[corner];
  }

  viewFrom(point: Vec2, targets: readonly Target[]): View {
    return this.look(point, this.mesh.cellsAt(point), targets);
  }

  private find(corner: number): number[] {
    const { mesh } = this;
    if (this.reduced && !mesh.juts[corner]) return [];
    const cells: number[] = [];
    for (let half = mesh.leaving[corner]; half >= 0; half = mesh.opposite[mesh.previous[half]])
      cells.push(mesh.cellOf[half]);
    return this.look(mesh.points[corner], cells, []).corners.filter((other) => this.keeps(mesh.points[other], corner));
  }

  /** Whether the graph has room for a line from a point to a corner. */
  private keeps(from: Vec2, corner: number): boolean {
    return !this.reduced || (this.mesh.juts[corner] === 1 && handOf(this.mesh, from, corner) !== 0);
  }

  private look(point: Vec2, cells: readonly number[], targets: readonly Target[]): View {
    const { mesh } = this;
    const [corners, seen] = [new Set<number>(), new Set<number>()];
    const cones: Cone<Eye>[] = [];
    const viewer = {
      seeCorner: (_: Eye, corner: number) => this.keeps(point, corner) && corners.add(corner),
      seeCone: (cone: Cone<Eye>) => cones.push(cone),
    };
    const seeTargets = (cell: number, cone?: Cone<Eye>): void => {
      for (let i = 0; i < targets.length; i++)
        if (targets[i].cells.includes(cell) && (!cone || holds(cone, targets[i].point))) seen.add(i);
    };
    for (const cell of cells) {
      seeTargets(cell);
      lookRound(mesh, { point }, cell, viewer);
    }
    for (let cone = cones.pop(); cone; cone = cones.pop()) {
      seeTargets(mesh.cellOf[mesh.opposite[cone.half]], cone);
      lookThrough(mesh, cone, viewer);
    }
    return { corners: [...corners], targets: [...seen] };
  }
}
