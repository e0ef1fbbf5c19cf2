import { InputError } from "../../../errors/input-error.ts";
import { addStrip, type Surface } from "../surface.ts";
import { addPolygon } from "../triangulate.ts";
import { type PlyElement, readPlyElements } from "./elements.ts";

/** Ends one strip and begins the next. */
const RESTART = -1;

/** The faces and triangle strips of a PLY file. Other elements and properties are ignored. */
export function readPly(bytes: Uint8Array, file: string): Surface {
  const elements = readPlyElements(bytes, file);
  const points = verticesOf(elements, file);
  const vertices = positionsOf(points);
  const triangles: number[] = [];
  for (const element of elements) {
    if (element.count === 0 || (element.name !== "face" && element.name !== "tristrips")) continue;
    const lists = element.lists.get("vertex_indices") ?? element.lists.get("vertex_index");
    if (!lists) throw new InputError(`"${element.name}" needs the list "vertex_indices"`, element.place);
    for (const [row, list] of lists.entries()) {
      for (const corners of element.name === "face" ? [list] : stripsOf(list)) {
        for (const corner of corners) {
          if (!Number.isInteger(corner) || corner < 0 || corner >= points.count) {
            const cause = `a face uses vertex ${corner}, but the file has ${points.count} vertices`;
            throw new InputError(cause, element.placeOf(row));
          }
          // A mesh made from a depth image keeps its invalid points, unused.
          if (!Number.isFinite(vertices[3 * corner] + vertices[3 * corner + 1] + vertices[3 * corner + 2])) {
            throw new InputError(`vertex ${corner} has a coordinate that is NaN or infinite`, points.placeOf(corner));
          }
        }
        if (element.name === "face") addPolygon(vertices, corners, triangles);
        else addStrip(corners, triangles);
      }
    }
  }
  if (triangles.length === 0 && points.count > 0) {
    throw new InputError("the mesh has no triangles: this is a point cloud");
  }
  return { vertices, triangles };
}

/** x, y, z of each vertex, whether or not the file has faces. */
export function readPlyPoints(bytes: Uint8Array, file: string): Float64Array {
  return positionsOf(verticesOf(readPlyElements(bytes, file), file));
}

function verticesOf(elements: readonly PlyElement[], file: string): PlyElement {
  const points = elements.find(({ name }) => name === "vertex");
  if (!points) throw new InputError('the file has no "vertex" element', { file });
  return points;
}

function positionsOf(points: PlyElement): Float64Array {
  const columns = ["x", "y", "z"].map((name) => {
    const column = points.scalars.get(name);
    if (!column) throw new InputError(`"vertex" needs the property "${name}"`, points.place);
    return column;
  });
  return new Float64Array(3 * points.count).map((_, i) => columns[i % 3][Math.floor(i / 3)]);
}

function stripsOf(list: readonly number[]): number[][] {
  const strips: number[][] = [[]];
  for (const index of list) {
    if (index === RESTART) strips.push([]);
    else strips[strips.length - 1].push(index);
  }
  return strips;
}
