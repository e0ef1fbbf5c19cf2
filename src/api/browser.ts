import { loadersFor } from "./load.ts";
import { web } from "./web.ts";

export * from "./common.ts";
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
} = loadersFor(web, (url) => url.href);
