import { InputError } from "../../errors/input-error.ts";
import { expectContent } from "../content.ts";
import { extensionOf, type Files } from "../files.ts";
import { readBytes } from "../text.ts";

/** x, y, z of each point of a PCD or PLY file, with the NaN of those that the sensor missed. */
export async function readCloud(files: Files, address: string): Promise<Float64Array> {
  const extension = extensionOf(address);
  if (extension !== ".pcd" && extension !== ".ply")
    throw new InputError("a point cloud must be a .pcd or a .ply file", { file: address });
  const bytes = await readBytes(files, address);
  expectContent(bytes, address, "a point cloud");
  const read =
    extension === ".pcd" ? (await import("./pcd.ts")).readPcd : (await import("../meshes/ply/ply.ts")).readPlyPoints;
  return read(bytes, address);
}
