import { expectCount, show } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";
import { expectFewEnough } from "../scene.ts";
import { addFan, addStrip, type Surface } from "../surface.ts";
import { readAccessor } from "./accessors.ts";
import type { Buffers } from "./buffers.ts";
import { entryOf, expectFields, expectList, type Fields } from "./json.ts";

const TRIANGLES = 4;
const TRIANGLE_STRIP = 5;
const TRIANGLE_FAN = 6;

/** The surfaces of each entry of `meshes`. Points and lines have none. */
export async function readMeshes(json: Fields, buffers: Buffers): Promise<Surface[][]> {
  const positions = new Map<unknown, Float64Array>();
  const meshes: Surface[][] = [];
  let vertexCount = 0;
  let triangleCount = 0;
  for (const index of expectList(json.meshes, '"meshes"').keys()) {
    const surfaces: Surface[] = [];
    const primitives = expectList(entryOf(json, "meshes", index).primitives, `meshes[${index}].primitives`);
    for (const [i, primitive] of primitives.entries()) {
      const what = `meshes[${index}].primitives[${i}]`;
      const { mode = TRIANGLES, attributes, indices } = expectFields(primitive, what);
      if (expectCount(mode, `${what}.mode`) < TRIANGLES) continue;
      const { POSITION } = expectFields(attributes, `${what}.attributes`);
      if (POSITION === undefined) throw new InputError(`${what} has no POSITION`);
      let vertices = positions.get(POSITION);
      if (!vertices) {
        vertices = await readAccessor(json, buffers, POSITION, "VEC3");
        positions.set(POSITION, vertices);
        vertexCount += vertices.length / 3;
        expectFewEnough(vertexCount, "vertices");
      }
      const count = vertices.length / 3;
      const corners =
        indices === undefined
          ? new Float64Array(count).map((_, corner) => corner)
          : await readAccessor(json, buffers, indices, "SCALAR");
      const missing = corners.find((corner) => !(Number.isInteger(corner) && corner >= 0 && corner < count));
      if (missing !== undefined) throw new InputError(`${what} uses vertex ${missing}, but has ${count} vertices`);
      const triangles = trianglesOf(corners, mode, what);
      triangleCount += triangles.length / 3;
      expectFewEnough(triangleCount, "triangles");
      surfaces.push({ vertices, triangles });
    }
    meshes.push(surfaces);
  }
  return meshes;
}

function trianglesOf(corners: Float64Array, mode: unknown, what: string): ArrayLike<number> {
  if (mode === TRIANGLES) {
    if (corners.length % 3 !== 0) throw new InputError(`${what} ends in the middle of a triangle`);
    return corners;
  }
  const triangles: number[] = [];
  if (mode === TRIANGLE_STRIP) addStrip(corners, triangles);
  else if (mode === TRIANGLE_FAN) addFan(corners, triangles);
  else throw new InputError(`${what} has the unknown mode ${show(mode)}`);
  return triangles;
}
