import { atAsync, InputError } from "../../errors/input-error.ts";
import { createMesh, faceOutward, type Mesh } from "../../geometry/mesh.ts";
import { expectContent } from "../content.ts";
import { extensionOf, type Files } from "../files.ts";
import { readBytes } from "../text.ts";
import { readObj } from "./obj.ts";
import { readStl } from "./stl.ts";
import { expectFewTriangles, type Surface } from "./surface.ts";

type Reader = (bytes: Uint8Array, address: string, files: Files) => Surface | Promise<Surface>;

// The rarer formats, and the libraries behind them, load only when a file needs them.
const READERS = new Map<string, () => Promise<Reader>>([
  [".stl", async () => readStl],
  [".obj", async () => readObj],
  [".dae", async () => (await import("./collada/collada.ts")).readCollada],
  [".gltf", async () => (await import("./gltf/gltf.ts")).readGltf],
  [".glb", async () => (await import("./gltf/gltf.ts")).readGltf],
  [".ply", async () => (await import("./ply/ply.ts")).readPly],
]);

/**
 * All the triangles of a mesh file, welded and facing outward. The extension tells the format. Pass `bytes` if the
 * file has been read already.
 */
export async function readMesh(files: Files, address: string, bytes?: Uint8Array): Promise<Mesh> {
  const place = { file: address };
  const extension = extensionOf(address);
  const load = READERS.get(extension);
  if (!load) {
    const cause = extension ? `unknown mesh format "${extension}"` : "the name has no extension to tell its format";
    throw new InputError(`${cause} (supported: ${[...READERS.keys()].join(", ")})`, place);
  }
  const content = bytes ?? (await readBytes(files, address));
  expectContent(content, address);
  return atAsync(place, async () => {
    const { vertices, triangles } = await (await load())(content, address, files);
    expectFewTriangles(triangles.length / 3);
    return faceOutward(createMesh(vertices, triangles));
  });
}
