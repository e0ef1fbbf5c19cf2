import type { RobotModel } from "../../robots/model.ts";
import type { Files } from "../files.ts";
import { readJointLimits } from "../moveit/joint-limits.ts";
import { parseNumber, readText } from "../text.ts";
import { parseYaml } from "../yaml.ts";
import type { Packages } from "./mesh-address.ts";
import { MeshLibrary } from "./mesh-library.ts";
import { RobotElements, type XacroArguments } from "./robot-element.ts";
import { readSrdf } from "./srdf.ts";
import { readUrdf } from "./urdf.ts";
import { withVisuals } from "./urdf-visuals.ts";

export interface RobotFileOptions {
  /** The address of an SRDF. */
  readonly srdf?: string;
  /** The address of MoveIt's `joint_limits.yaml`. */
  readonly jointLimits?: string;
  readonly args?: XacroArguments;
  /** The folder of each package. One that is not listed is looked for in the URDF's folder and above it. */
  readonly packages?: Packages;
  readonly visuals?: boolean;
}

/** Reads a URDF, its collision meshes and its SRDF. Each warning is one line that names its file. */
export async function readRobot(
  files: Files,
  urdf: string,
  { srdf, jointLimits, args = {}, packages = {}, visuals }: RobotFileOptions = {},
): Promise<{ model: RobotModel; warnings: string[] }> {
  const warnings: string[] = [];
  const meshes = new MeshLibrary(files, files.folderOf(urdf), packages, warnings);
  const elements = new RobotElements(files, packages, args, warnings);
  const robot = await elements.read(urdf, "URDF");
  let tree = await readUrdf(robot, meshes, warnings);
  if (visuals) tree = await withVisuals(tree, robot, meshes, warnings);
  if (jointLimits !== undefined) {
    const root = parseYaml(await readText(files, jointLimits), jointLimits, {
      quantity: (text) => parseNumber(text, "a quantity"),
    });
    tree = { ...tree, joints: readJointLimits(root, tree, warnings) };
  }
  const semantics = srdf === undefined ? undefined : readSrdf(await elements.read(srdf, "SRDF"), tree, warnings);
  elements.warnOfUnusedArguments(urdf);
  return { model: semantics ? { ...tree, semantics } : tree, warnings };
}
