import { type Loaders, loadersFor } from "./loading/load.ts";
import { web } from "./loading/web.ts";

export * from "./common.ts";

const loaders = loadersFor(web, (url) => url.href);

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
