import { clamp } from "../../../math/scalar.ts";
import { type Transform, transformPoint } from "../../../math/transform.ts";
import type { Vec3 } from "../../../math/vec3.ts";
import type { Sketch } from "../../../planning/trace.ts";
import type { Bitmap } from "./bitmap.ts";
import { skeletonLines } from "./skeleton-lines.ts";
import type { WorkspacePotential } from "./workspace-potential.ts";

/** A potential in units of length, and the skeleton. In space, they are those of the layer of cells that holds `goal`. */
export function sketchOf(bitmap: Bitmap, { values }: WorkspacePotential, frame: Transform, goal: Vec3): Sketch {
  const { side, size } = bitmap;
  const [width, height, depth = 1] = size;
  const z = clamp(Math.floor(goal[2] / side), 0, depth - 1);
  const inWorld = (x: number, y: number): number[] =>
    transformPoint(frame, [x * side, y * side, (z + 0.5) * side]).slice(0, size.length);
  return {
    curves: skeletonLines(bitmap, z).map((line) => ({ points: rounded(line).map(([x, y]) => inWorld(x, y)) })),
    field: {
      name: "workspace potential",
      width,
      height,
      resolution: side,
      origin: inWorld(0, 0).slice(0, 2),
      yaw: Math.atan2(frame[3], frame[0]),
      smooth: true,
      values: Array.from({ length: width * height }, (_, i) => {
        const value = values[bitmap.indexOf(i % width, Math.floor(i / width), z)];
        return value < Infinity ? value * side : null;
      }),
    },
  };
}

/** Through the middles of the sides of cells, which turns stairs into slopes. */
function rounded(line: readonly (readonly number[])[]): (readonly number[])[] {
  const middles = line.slice(1).map(([x, y], i) => [(x + line[i][0]) / 2, (y + line[i][1]) / 2]);
  return [line[0], ...middles, line[line.length - 1]];
}
