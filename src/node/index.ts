import { fileURLToPath } from "node:url";
import { type Loaders, loadersFor } from "../api/loading/load.ts";
import { InputError } from "../errors/input-error.ts";
import { disk } from "./disk.ts";

export * from "../api/common.ts";

const loaders = loadersFor(disk, (url) => {
  if (url.protocol !== "file:") throw new InputError("in Node, only file: URLs are read", { file: url.href });
  return fileURLToPath(url);
});

export const loadRobot: Loaders["loadRobot"] = loaders.loadRobot;
export const loadMesh: Loaders["loadMesh"] = loaders.loadMesh;
export const loadPointCloud: Loaders["loadPointCloud"] = loaders.loadPointCloud;
export const loadGrid: Loaders["loadGrid"] = loaders.loadGrid;
export const loadMap: Loaders["loadMap"] = loaders.loadMap;
export const loadProblem: Loaders["loadProblem"] = loaders.loadProblem;
export const loadFleet: Loaders["loadFleet"] = loaders.loadFleet;
export const loadMolecule: Loaders["loadMolecule"] = loaders.loadMolecule;
export const loadScene: Loaders["loadScene"] = loaders.loadScene;
export const loadRequest: Loaders["loadRequest"] = loaders.loadRequest;
