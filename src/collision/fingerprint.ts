import { BLOCKED, type Grid } from "../geometry/grid/grid.ts";
import type { Mesh } from "../geometry/mesh.ts";
import type { PlacedShape } from "../geometry/shape.ts";
import { toTransform } from "../math/pose.ts";
import { identity, type Transform } from "../math/transform.ts";
import { type JointValues, jointValue } from "../robots/kinematics.ts";
import { isActive, type NamePair, type RobotModel } from "../robots/model.ts";
import type { Rig } from "../robots/rig.ts";
import type { World } from "./world.ts";

// Saved roadmaps hold these hashes, so they must stay the same in every release. They read only what the user gave,
// and nothing that the engine derives from it.

/** Numbers are compared to float32, so that engines whose sines differ in the last digit agree. Less counts as 0. */
const NOISE = 1e-12;

/** 64 bits, as two words. */
type Hash = readonly [number, number];

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);
const known = new WeakMap<object, Hash>();

/** A hash of all that decides which motions are free, as 16 hexadecimal digits. The metric plays no part. */
export function fingerprintOf(model: RobotModel, rig: Rig, held: JointValues, world: World, base?: Transform): string {
  const { joints, layout } = rig;
  const resting = model.joints.filter((joint) => isActive(joint) && !joints.includes(joint.name));
  const hash = inOrder([
    once(model, hashModel),
    once(world, hashWorld),
    inOrder(joints.map(hashText)),
    hashNumbers(resting.map((joint) => jointValue(model, joint, held))),
    hashNumbers(base ?? identity()),
    hashNumbers(layout.base ? [...layout.base.lower, ...layout.base.upper, layout.base.turns ? 1 : 0] : []),
    ...(layout.arena ? [hashNumbers([...layout.arena.lower, ...layout.arena.upper])] : []),
  ]);
  return hash.map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

function hashModel({ links, joints, semantics, car }: RobotModel): Hash {
  const ofJoints = joints.map(({ type, parent, origin, axis, lower, upper, mimic }) =>
    inOrder([
      hashText(`${type} ${mimic?.joint ?? ""}`),
      hashNumbers([parent, ...origin, ...axis, lower, upper, mimic?.multiplier ?? 1, mimic?.offset ?? 0]),
    ]),
  );
  const ofLinks = links.map(({ shapes }) => inAnyOrder(shapes.map(hashShape)));
  const ofCar = car ? [hashNumbers([car.turningRadius, car.reverse ? 1 : 0])] : [];
  // The name of an attached object says which of the allowed contacts are its own.
  const ofObjects = links.flatMap(({ name, touches }) =>
    touches ? [hashText(name), hashPairs(touches.map((other) => [name, other]))] : [],
  );
  return inOrder([...ofJoints, ...ofLinks, hashPairs(semantics?.allowed ?? []), ...ofCar, ...ofObjects]);
}

function hashWorld({ obstacles, padding, allowed, grid }: World): Hash {
  const mentioned = new Set(allowed.flat());
  const ofObstacles = obstacles.map((obstacle) => {
    const { name = "", shape, planar } = obstacle;
    // A name matters only through the contacts that it allows.
    const label = hashText(`${planar ? "planar" : ""} ${mentioned.has(name) ? name : ""}`);
    return inOrder([label, hashShape({ shape, pose: toTransform(obstacle) })]);
  });
  if (grid) ofObstacles.push(once(grid, hashGrid));
  return inOrder([inAnyOrder(ofObstacles), hashNumbers([padding]), hashPairs(allowed)]);
}

function hashGrid({ size, resolution, origin, yaw, cells }: Grid): Hash {
  const changes: number[] = [];
  for (let i = 0; i < cells.length; i++) if ((cells[i] & BLOCKED) !== changes.length % 2) changes.push(i);
  return inOrder([hashNumbers([...size, resolution, ...origin, yaw]), hashWords(changes)]);
}

function hashPairs(pairs: readonly NamePair[]): Hash {
  return inAnyOrder([...new Set(pairs.map((pair) => JSON.stringify(pair.toSorted())))].map(hashText));
}

function hashShape({ shape, pose }: PlacedShape): Hash {
  const placed = [hashText(shape.type), hashNumbers(pose)];
  switch (shape.type) {
    case "mesh":
      return inOrder([...placed, hashNumbers([shape.hollow ? 1 : 0]), once(shape.mesh, hashMesh)]);
    case "box":
      return inOrder([...placed, hashNumbers(shape.size)]);
    case "cloud":
      return inOrder([...placed, hashNumbers([shape.radius]), once(shape.points, (points) => hashRows(points, 3))]);
    case "voxels":
      return inOrder([...placed, once(shape.blocks, (blocks) => hashRows(blocks, 6))]);
    case "half-space":
      return inOrder(placed);
    default:
      return inOrder([...placed, hashNumbers([shape.radius, shape.type === "sphere" ? 0 : shape.length])]);
  }
}

/** Of the vertices and the number of triangles, which do not depend on how a reader cuts faces or numbers corners. */
function hashMesh({ vertices, triangles }: Mesh): Hash {
  return inOrder([hashRows(vertices, 3), hashNumbers([triangles.length])]);
}

function hashRows(values: Float64Array, width: number): Hash {
  const rowAt = (_: unknown, i: number): Hash => hashNumbers(values.subarray(width * i, width * (i + 1)));
  return inAnyOrder(Array.from({ length: values.length / width }, rowAt));
}

function once<T extends object>(value: T, hash: (value: T) => Hash): Hash {
  const found = known.get(value) ?? hash(value);
  known.set(value, found);
  return found;
}

function hashNumbers(values: ArrayLike<number>): Hash {
  return hashWords(
    Array.from(values, (value) => {
      float[0] = Math.abs(value) < NOISE ? 0 : value;
      return bits[0];
    }),
  );
}

function hashText(text: string): Hash {
  return hashWords(Array.from(text, (letter) => letter.codePointAt(0) ?? 0));
}

function inOrder(hashes: readonly Hash[]): Hash {
  return hashWords(hashes.flat());
}

function inAnyOrder(hashes: readonly Hash[]): Hash {
  return hashes.reduce((sum, hash) => [(sum[0] + hash[0]) | 0, (sum[1] + hash[1]) | 0], [0, 0]);
}

function hashWords(words: readonly number[]): Hash {
  let [first, second] = [0x243f6a88, 0x13198a2e];
  for (const word of [...words, words.length]) {
    first = Math.imul(first ^ word, 0x9e3779b1);
    first ^= first >>> 15;
    second = Math.imul(second + word, 0x85ebca6b);
    second ^= second >>> 13;
  }
  return [first, second];
}
