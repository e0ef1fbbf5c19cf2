import type { Obstacle, Placement } from "../../collision/obstacle.ts";
import { type PointCloudOptions, pointCloud, voxels } from "../../collision/sensed.ts";
import { at } from "../../errors/input-error.ts";
import { type Cells, createGrid, type GridOptions } from "../../geometry/grid/create-grid.ts";
import { readCloud } from "../clouds/read-cloud.ts";
import type { Files } from "../files.ts";
import type { Field } from "../yaml.ts";
import { addressIn } from "./address.ts";

/** The `pointCloud` of an obstacle. Its points are a file or a list. */
export async function readPointCloud(shape: Field, placement: Placement, files: Files): Promise<Obstacle> {
  shape.allowKeys(["points", "radius", "scale", "filterRobot"]);
  const [source, radius, scale] = [shape.require("points"), shape.require("radius").number(), shape.get("scale")];
  const points: PointCloudOptions["points"] = source.isList
    ? source.items().flatMap((point) => point.numbers(3))
    : await readCloud(files, addressIn(source, files));
  const factors = scale?.isList ? scale.numbers(3) : scale?.number();
  return at(shape.place, () => pointCloud({ ...placement, points, radius, scale: factors }));
}

/** The `voxels` of an obstacle: `cells`, and the options of a grid. */
export function readVoxels(shape: Field, placement: Placement): Obstacle {
  shape.allowKeys(["cells", "resolution", "width", "height", "depth", "threshold", "unknown", "filterRobot"]);
  const [resolution, cells] = [shape.require("resolution").number(), shape.require("cells").value as Cells];
  const [width, height, depth, threshold] = ["width", "height", "depth", "threshold"].map((key) =>
    shape.get(key)?.number(),
  );
  const unknown = shape.get("unknown")?.text() as GridOptions["unknown"];
  const options = { resolution, width, height, depth, threshold, unknown };
  return at(shape.place, () => voxels({ ...placement, grid: createGrid(cells, options) }));
}

/** The field of an obstacle that gives how far around the robot's start it is to be cleared. */
export function filterOf(obstacle: Field): Field | undefined {
  return (obstacle.get("pointCloud") ?? obstacle.get("voxels"))?.get("filterRobot");
}
