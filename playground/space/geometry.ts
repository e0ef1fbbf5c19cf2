// The library's shapes as three.js geometry.
import type { Grid, Mesh, Obstacle, Shape } from "cfree";
import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  CapsuleGeometry,
  CylinderGeometry,
  IcosahedronGeometry,
  InstancedMesh,
  type Material,
  Matrix4,
  PlaneGeometry,
  SphereGeometry,
  Mesh as Surface,
  Vector3,
} from "three";

/** Faces that meet at a sharper angle than this keep their edge. */
const CREASE = Math.cos(0.6);
const SIDES = 32;
/** A larger cloud is thinned to this many balls. */
const MOST_BALLS = 60_000;

const geometries = new WeakMap<Mesh, BufferGeometry>();

/** The share of the scene's size to which flat things are raised. */
export const WALL_HEIGHT = 0.04;

/** `extent` is about the size of the scene. It stands for what is endless, and sets the size of a point. */
export function bodyOf(
  { shape, planar }: Pick<Obstacle, "shape" | "planar">,
  material: Material,
  extent: number,
): Surface {
  const isFlat = planar || (shape.type === "mesh" && shape.rings);
  return isFlat ? wallOf(shape, material, WALL_HEIGHT * extent) : surfaceOf(shape, material, extent);
}

function surfaceOf(shape: Shape, material: Material, extent: number): Surface {
  if (shape.type === "cloud") return balls(shape.points, shape.radius || extent / 500, material);
  if (shape.type === "voxels") return blocks(shape.blocks, material);
  return new Surface(geometryOf(shape, extent), material);
}

/** A polygon or a circle, raised from z = 0. */
function wallOf(shape: Shape, material: Material, height: number): Surface {
  if (shape.type === "sphere") return new Surface(upright(shape.radius, height).translate(0, 0, height / 2), material);
  const { mesh, rings = [] } = shape as Extract<Shape, { type: "mesh" }>;
  const corners = [...mesh.triangles].flatMap((i) => [mesh.vertices[3 * i], mesh.vertices[3 * i + 1], height]);
  for (const ring of rings) {
    for (const [i, a] of ring.entries()) {
      const b = ring[(i + 1) % ring.length];
      corners.push(...a, 0, ...b, 0, ...b, height, ...a, 0, ...b, height, ...a, height);
    }
  }
  const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(new Float32Array(corners), 3));
  geometry.computeVertexNormals();
  return new Surface(geometry, material);
}

/** The blocked cells of a map, raised from z = 0. Each run of them in a row is one block. */
export function cellsOf(grid: Grid, material: Material, height: number): Surface {
  const { width, resolution: side, origin, yaw } = grid;
  const runs: number[] = [];
  for (let y = 0; y < grid.height; y++) {
    for (let x = 0; x < width; x++) {
      const first = x;
      while (x < width && grid.costOf([x, y]) === Infinity) x++;
      if (x > first) runs.push(first * side, y * side, 0, x * side, (y + 1) * side, height);
    }
  }
  const surface = blocks(runs, material);
  surface.position.set(origin[0], origin[1], 0);
  surface.rotation.z = yaw;
  return surface;
}

function geometryOf(shape: Exclude<Shape, { type: "cloud" | "voxels" }>, extent: number): BufferGeometry {
  switch (shape.type) {
    case "box":
      return new BoxGeometry(...shape.size);
    case "sphere":
      return new SphereGeometry(shape.radius || extent / 100, SIDES, SIDES / 2);
    case "cylinder":
      return upright(shape.radius, shape.length);
    case "capsule":
      return new CapsuleGeometry(shape.radius || extent / 200, shape.length, 6, SIDES).rotateX(Math.PI / 2);
    case "half-space":
      return new PlaneGeometry(2 * extent, 2 * extent);
    case "mesh":
      if (!geometries.has(shape.mesh)) geometries.set(shape.mesh, creased(shape.mesh));
      return geometries.get(shape.mesh) as BufferGeometry;
  }
}

function upright(radius: number, length: number): BufferGeometry {
  return new CylinderGeometry(radius, radius, length, SIDES).rotateX(Math.PI / 2);
}

/** Each corner gets the mean normal of the faces around it that lie nearly as its own does. */
function creased({ vertices, triangles }: Mesh): BufferGeometry {
  const vertex = (corner: number): Vector3 => new Vector3().fromArray(vertices, 3 * triangles[corner]);
  const around = Array.from({ length: vertices.length / 3 }, (): Vector3[] => []);
  const faces = Array.from({ length: triangles.length / 3 }, (_, face) => {
    const [a, b, c] = [vertex(3 * face), vertex(3 * face + 1), vertex(3 * face + 2)];
    const normal = b.sub(a).cross(c.sub(a)).normalize();
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) around[triangles[corner]].push(normal);
    return normal;
  });
  const [positions, normals] = [new Float32Array(3 * triangles.length), new Float32Array(3 * triangles.length)];
  const sum = new Vector3();
  for (let corner = 0; corner < triangles.length; corner++) {
    const own = faces[Math.floor(corner / 3)];
    sum.set(0, 0, 0);
    for (const other of around[triangles[corner]]) if (other.dot(own) > CREASE) sum.add(other);
    sum.normalize().toArray(normals, 3 * corner);
    vertex(corner).toArray(positions, 3 * corner);
  }
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("normal", new BufferAttribute(normals, 3));
}

function balls(points: ArrayLike<number>, radius: number, material: Material): Surface {
  const all = points.length / 3;
  const count = Math.min(all, MOST_BALLS);
  const surface = new InstancedMesh(new IcosahedronGeometry(radius, count > 5000 ? 0 : 1), material, count);
  const [matrix, centre] = [new Matrix4(), new Vector3()];
  for (let i = 0; i < count; i++)
    surface.setMatrixAt(i, matrix.setPosition(centre.fromArray(points, 3 * Math.floor((i * all) / count))));
  return surface;
}

/** Each is its least x, y, z and then its greatest. */
function blocks(corners: ArrayLike<number>, material: Material): Surface {
  const surface = new InstancedMesh(new BoxGeometry().translate(0.5, 0.5, 0.5), material, corners.length / 6);
  const [matrix, least, size] = [new Matrix4(), new Vector3(), new Vector3()];
  for (let i = 0; i < surface.count; i++) {
    size.fromArray(corners, 6 * i + 3).sub(least.fromArray(corners, 6 * i));
    surface.setMatrixAt(i, matrix.makeScale(size.x, size.y, size.z).setPosition(least));
  }
  return surface;
}
