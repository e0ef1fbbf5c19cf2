import { resolve } from "node:path";
import { watched } from "../formats/files.ts";
import { readMap } from "../formats/maps/read-map.ts";
import { disk } from "./disk.ts";
import { Inputs, type Sources } from "./inputs.ts";

/** What `cfree view` was asked to show. */
export interface Subject extends Sources {
  /** A problem file, a MoveIt request, a map or a URDF. */
  readonly entry: string;
  readonly start?: readonly number[];
  readonly goal?: readonly number[];
}

/**
 * Reads the subject, and gives the playground all that it needs to read it again: the files that were read, in base64
 * under their full paths, and no others. Throws an `InputError` for a fault in any of them.
 */
export async function bundleOf(subject: Subject): Promise<object> {
  const read = new Map<string, Uint8Array>();
  const files = watched(disk, (path, bytes) => read.set(inFull(path), bytes));
  const { entry, map, packages = {} } = subject;
  const inputs = new Inputs({ ...subject, visuals: true }, files, "plain");
  if (map.file !== undefined) await readMap(files, entry, map.options);
  else await (entry === subject.robot ? inputs.robot() : inputs.read(entry));

  const paths = (["entry", "robot", "srdf", "jointLimits", "scene"] as const).flatMap((key) =>
    subject[key] === undefined ? [] : [[key, inFull(subject[key])]],
  );
  const given = Object.entries(packages).map(([name, folder]) => [name, inFull(folder)]);
  return {
    ...subject,
    ...Object.fromEntries(paths),
    packages: Object.fromEntries([...installedAmong([...read.keys()]), ...given]),
    files: Object.fromEntries([...read].map(([path, bytes]) => [path, Buffer.from(bytes).toString("base64")])),
  };
}

function inFull(path: string): string {
  return resolve(path).replaceAll("\\", "/");
}

/** The packages that were found through a sourced ROS 2 workspace, of which a page knows nothing. */
function installedAmong(paths: readonly string[]): string[][] {
  if (!process.env.AMENT_PREFIX_PATH) return [];
  return paths.flatMap((path) => {
    const [, folder, name] = /^(.*\/share\/([^/]+))\//.exec(path) ?? [];
    return folder ? [[name, folder]] : [];
  });
}
