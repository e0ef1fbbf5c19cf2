import type { World } from "../../collision/world.ts";
import { expectFlag, expectKeys, expectObject, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { readCloud } from "../../formats/clouds/read-cloud.ts";
import type { Files } from "../../formats/files.ts";
import { GRID_FILE_KEYS, type GridFileOptions, readGrid } from "../../formats/maps/read-grid.ts";
import { MAP_KEYS, type MapOptions, readMap } from "../../formats/maps/read-map.ts";
import { readMesh } from "../../formats/meshes/read-mesh.ts";
import { MOLECULE_OPTION_KEYS, type MoleculeOptions, readMolecule } from "../../formats/molecules/read-molecule.ts";
import { readBytes } from "../../formats/text.ts";
import { isTpcapFile } from "../../formats/tpcap.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import type { Mesh } from "../../geometry/mesh.ts";
import type { Pose } from "../../math/pose.ts";
import type { Molecule } from "../../robots/molecules/molecule.ts";
import type { FleetProblem } from "../fleets/fleet-problem.ts";
import { readFleetScenario } from "../fleets/load-fleet.ts";
import type { Problem } from "../problem.ts";
import { type Engine, expectEngine, expectRobot, type Robot } from "../robot.ts";
import type { TaskProblem } from "../tasks/any-task.ts";
import { Loader, worldOfScene } from "./loader.ts";

/** A path in Node, and a URL in a browser. */
export type Address = string | URL;

export interface LoadOptions {
  /** The folder of each ROS package. One that is not listed is looked for beside the file that names it, and above. */
  readonly packages?: Readonly<Record<string, string>>;
  /** The contents of files, by address. If given, they are the only files, and neither disk nor network is read. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
}

export interface RobotOptions extends LoadOptions {
  readonly srdf?: Address;
  /** MoveIt's `joint_limits.yaml`. */
  readonly jointLimits?: Address;
  /** The arguments of a URDF and an SRDF that are written in xacro. */
  readonly args?: Readonly<Record<string, string | number | boolean>>;
  /** `"plain"` leaves WebAssembly out. By default it is used wherever it is allowed. */
  readonly engine?: Engine;
  /** Whether to read what the links look like too, for `createFigure`. False by default. */
  readonly visuals?: boolean;
}

/** A MoveIt planning scene, in a form to spread into a problem. */
export interface LoadedScene {
  /** Only where the scene attaches objects: the robot that holds them. */
  readonly robot?: Robot;
  readonly world: World;
  /** The scene's joint values. */
  readonly hold: Readonly<Record<string, number>>;
  readonly base?: Pose;
  readonly warnings: readonly string[];
}

export interface Loaders {
  /** Reads a URDF or a xacro file with its collision meshes, and compiles it. */
  loadRobot(urdf: Address, options?: RobotOptions): Promise<Robot>;
  /** Reads an STL, OBJ, COLLADA, glTF or PLY file, to spread into `mesh()`. */
  loadMesh(file: Address, options?: Pick<LoadOptions, "files">): Promise<Mesh>;
  /** Reads a PCD or PLY file, to spread into `pointCloud()`. Points that the sensor missed are NaN. */
  loadPointCloud(file: Address, options?: Pick<LoadOptions, "files">): Promise<{ points: Float64Array }>;
  /** Reads a Moving AI map, the YAML of a ROS map, or a PNG, PGM or BMP image. */
  loadGrid(file: Address, options?: GridFileOptions & Pick<LoadOptions, "files">): Promise<Grid>;
  /** Reads any of those, or GeoJSON or WKT, as a world, in a form to spread into a problem. */
  loadMap(
    file: Address,
    options?: MapOptions & Pick<LoadOptions, "files">,
  ): Promise<Pick<LoadedScene, "world" | "warnings">>;
  /** Reads a problem file, with the robot and the meshes that it names, or a TPCAP parking case (`.csv`). For a file with a `task`, name its type. */
  loadProblem<Loaded extends Problem | TaskProblem = Problem>(
    file: Address,
    options?: LoadOptions & Pick<RobotOptions, "engine" | "visuals">,
  ): Promise<NoInfer<Loaded>>;
  /** Reads the first `agents` rows of a Moving AI scenario, or all. By default its map is the one it names, beside it. */
  loadFleet(
    file: Address,
    options?: { readonly map?: Address; readonly agents?: number } & Pick<LoadOptions, "files">,
  ): Promise<FleetProblem>;
  /** Reads one molecule of an SDF, MOL2, PDB or PDBQT file. */
  loadMolecule(file: Address, options?: MoleculeOptions & Pick<LoadOptions, "files">): Promise<Molecule>;
  /** Reads a MoveIt planning scene. */
  loadScene(robot: Robot, scene: Address, options?: LoadOptions): Promise<LoadedScene>;
  /** Reads a MoveIt motion plan request and its planning scene. */
  loadRequest(robot: Robot, request: Address, options: LoadOptions & { readonly scene: Address }): Promise<Problem>;
}

/** The loading functions over one platform's files. `fromUrl` turns a URL into one of their addresses. */
export function loadersFor(platform: Files, fromUrl: (url: URL) => string): Loaders {
  const addressOf = (address: Address, what: string): string => {
    if (address instanceof URL) return fromUrl(address);
    if (typeof address !== "string") throw new InputError(`${what} must be a path or a URL, got ${show(address)}`);
    if (!address.includes("\n")) return address;
    throw new InputError(`${what} must be a path or a URL; to pass a file's text, use the \`files\` option`);
  };
  const loaderFor = (options: RobotOptions, keys: readonly string[]): Loader => {
    expectKeys(options, ["files", ...keys], "the options");
    const { files, packages, engine, visuals = false } = options;
    expectFlag(visuals, "visuals");
    return new Loader(files ? inMemory(platform, files) : platform, packages, expectEngine(engine), visuals);
  };
  return {
    async loadRobot(urdf, options = {}) {
      const loader = loaderFor(options, ["packages", "srdf", "jointLimits", "args", "engine", "visuals"]);
      const [srdf, jointLimits] = (["srdf", "jointLimits"] as const).map((key) =>
        options[key] === undefined ? undefined : addressOf(options[key], key),
      );
      return loader.robot({ urdf: addressOf(urdf, "the URDF"), srdf, jointLimits, args: readArguments(options.args) });
    },
    async loadMesh(file, options = {}) {
      return readMesh(loaderFor(options, []).files, addressOf(file, "the mesh"));
    },
    async loadPointCloud(file, options = {}) {
      return { points: await readCloud(loaderFor(options, []).files, addressOf(file, "the point cloud")) };
    },
    async loadGrid(given, options = {}) {
      const { files } = loaderFor(options, GRID_FILE_KEYS);
      const file = addressOf(given, "the map");
      const grid = await readGrid(await readBytes(files, file), file, files, options);
      if (grid) return grid;
      throw new InputError("this is not a Moving AI map, the YAML of a ROS map, or a PNG, PGM or BMP image", { file });
    },
    async loadMap(file, options = {}) {
      return readMap(loaderFor(options, MAP_KEYS).files, addressOf(file, "the map"), options);
    },
    async loadProblem(file, options = {}) {
      const loader = loaderFor(options, ["packages", "engine", "visuals"]);
      const address = addressOf(file, "the problem");
      return (
        isTpcapFile(address) ? loader.parking(address) : loader.problem(await loader.yaml(address))
      ) as Promise<never>;
    },
    async loadFleet(file, options = {}) {
      const { files } = loaderFor(options, ["map", "agents"]);
      const map = options.map === undefined ? undefined : addressOf(options.map, "map");
      return readFleetScenario(files, addressOf(file, "the scenario"), { map, agents: options.agents });
    },
    async loadMolecule(file, options = {}) {
      return readMolecule(loaderFor(options, MOLECULE_OPTION_KEYS).files, addressOf(file, "the molecule"), options);
    },
    async loadScene(robot, file, options = {}) {
      const scene = await loaderFor(options, ["packages"]).scene(expectRobot(robot), addressOf(file, "the scene"));
      const holder = robot.holding(scene.model);
      return {
        ...(holder !== robot && { robot: holder }),
        world: worldOfScene(scene),
        hold: Object.fromEntries(scene.state),
        base: scene.base,
        warnings: scene.warnings,
      };
    },
    async loadRequest(robot, file, options) {
      if (options?.scene === undefined)
        throw new InputError("a request needs its planning scene: give { scene: FILE }");
      const loader = loaderFor(options, ["packages", "scene"]);
      const request = await loader.yaml(addressOf(file, "the request"));
      return loader.moveIt(expectRobot(robot), addressOf(options.scene, "scene"), request);
    },
  };
}

function readArguments(args: RobotOptions["args"] = {}): Record<string, string> {
  expectObject(args, "args");
  const textOf = (name: string, value: unknown): string => {
    if (["string", "number", "boolean"].includes(typeof value)) return String(value);
    throw new InputError(`args: ${name} must be text, a number or a boolean, got ${show(value)}`);
  };
  return Object.fromEntries(Object.entries(args).map(([name, value]) => [name, textOf(name, value)]));
}

function inMemory(platform: Files, contents: NonNullable<LoadOptions["files"]>): Files {
  // macOS writes an accent apart from its letter in the names of files, and editors do not.
  const tidy = (address: string): string => platform.resolve(".", address).normalize();
  const known = new Map(Object.entries(contents).map(([address, content]) => [tidy(address), content]));
  return {
    ...platform,
    variable: undefined,
    // These are names and not URLs, so `#` and `?` mean nothing.
    folderOf: (address) => platform.resolve(address, ".."),
    list: async (folder) =>
      [...known.keys()]
        .filter(
          (address) => tidy(platform.resolve(address, "..")).replace(/\/$/, "") === tidy(folder).replace(/\/$/, ""),
        )
        .map((address) => address.replace(/.*[\\/]/, "")),
    async read(address) {
      const content = known.get(tidy(address));
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
  };
}
