import type { Vec2 } from "../../../geometry/polygon.ts";
import type { ConvexMesh } from "./convex-mesh.ts";

export interface Target {
  readonly point: Vec2;
  readonly cells: readonly number[];
}

/** The goals that lie in the start's part of the mesh. */
export function reachableTargets(mesh: ConvexMesh, startCell: number, goals: readonly Vec2[]): Target[] {
  return goals
    .map((point) => ({ point, cells: mesh.cellsAt(point) }))
    .filter(({ cells }) => mesh.areConnected(startCell, cells[0]));
}
