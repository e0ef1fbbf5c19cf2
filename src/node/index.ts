import { fileURLToPath } from "node:url";
import { loadersFor } from "../api/load.ts";
import { InputError } from "../errors/input-error.ts";
import { disk } from "./disk.ts";

export * from "../api/common.ts";
export const {
  loadRobot,
  loadMesh,
  loadPointCloud,
  loadGrid,
  loadMap,
  loadProblem,
  loadFleet,
  loadMolecule,
  loadScene,
  loadRequest,
} = loadersFor(disk, (url) => {
  if (url.protocol !== "file:") throw new InputError("in Node, only file: URLs are read", { file: url.href });
  return fileURLToPath(url);
});
