import type { Files } from "../files.ts";

/** The folder of each ROS package, by name. */
export type Packages = Readonly<Record<string, string>>;

/** One place where a mesh may be: `path`, taken from the folder `base`. */
export interface Candidate {
  readonly base: string;
  readonly path: string;
  /** The package whose folder `base` would be. */
  readonly package?: string;
}

/** The file's own folder and five above it reach from `PACKAGE/arms/gen3/7dof/urdf` to the workspace. */
export const FOLDERS_SEARCHED = 6;

/** The places to look for a mesh that a file in `folder` names, likeliest first. */
export function candidatesFor(address: string, files: Files, folder: string, packages: Packages): Candidate[] {
  const ancestors = [folder];
  while (ancestors.length < FOLDERS_SEARCHED) ancestors.push(files.folderOf(ancestors[ancestors.length - 1]));

  const inPackage = (name: string, path: string): Candidate[] => {
    // Every folder of the package's name comes before any that is only assumed to be the package.
    const bases = Object.hasOwn(packages, name)
      ? [packages[name]]
      : [...ancestors.map((ancestor) => files.resolve(ancestor, name)), ...installed(name, files), ...ancestors];
    return bases.map((base) => ({ base, path, package: name }));
  };

  // xacro files put `file://` before what would be a path in ROS, and is an address here.
  const slashed = address.replaceAll("\\", "/").replace(/^file:\/\/(?=package:|file:)/, "");
  const packaged = /^(?:package|model):\/\/+([^/]+)\/+(.*)$/is.exec(slashed);
  if (packaged) return inPackage(packaged[1], packaged[2]);

  const path = slashed.replace(/^file:(\/\/(localhost(?=\/))?)?(\/(?=[a-z]:\/))?/i, "");
  if (!/^(\/|[a-z][a-z\d+.-]*:\/)/i.test(path)) return ancestors.map((base) => ({ base, path }));

  // xacro turns `$(find PACKAGE)` into a path on the machine where it ran, such as /opt/ros/jazzy/share/PACKAGE.
  const steps = path.split("/");
  const given = steps.findLastIndex((step) => Object.hasOwn(packages, step));
  const index = given >= 0 ? given : steps.lastIndexOf("share") + 1;
  const literal = { base: folder, path };
  if (index === 0 || index >= steps.length - 1) return [literal];
  const moved = inPackage(steps[index], steps.slice(index + 1).join("/"));
  return given >= 0 ? [...moved, literal] : [literal, ...moved];
}

/** Where a ROS 2 workspace that has been sourced may keep a package. */
function installed(name: string, files: Files): string[] {
  const list = files.variable?.("AMENT_PREFIX_PATH") ?? "";
  const prefixes = list.split(/[;\\]/.test(list) ? ";" : ":").filter(Boolean);
  return prefixes.map((prefix) => files.resolve(prefix, `share/${name}`));
}
