import {
  about,
  COUNT,
  defined,
  either,
  FLAG,
  file,
  type Keys,
  listOf,
  mapping,
  NAME,
  NUMBER,
  numbers,
  oneOf,
  type Schema,
  SIZE,
} from "./words.ts";

export const RING = about("Corners, each as [x, y].", { ...listOf(numbers(2)), minItems: 3 });
export const SCALE = about(
  "One factor, or one for each axis. 0.001 turns millimetres into metres.",
  either(NUMBER, numbers(3)),
);
export const MESH = either(
  file("An STL, OBJ, COLLADA, glTF or PLY file"),
  mapping({ vertices: listOf(numbers(3)), triangles: listOf(numbers(3)) }, "vertices", "triangles"),
);

export const POSE: Keys = {
  position: about("x, y, z in metres. In the plane, x, y.", numbers(2, 3)),
  orientation: about("A quaternion: x, y, z, w.", numbers(4)),
  rpy: about("Roll, pitch and yaw in radians, in place of an orientation.", numbers(3)),
};

const ROUND = mapping({ radius: SIZE }, "radius");
const ROD = mapping({ radius: SIZE, length: about("Along z.", SIZE) }, "radius", "length");
const UNKNOWN = about("What a cell that was never seen counts as.", oneOf("blocked", "free"));
const FILTER = about("Leaves out all within this distance of the robot at its start.", SIZE);

export const OBSTACLE: Keys = {
  name: about("For messages and allowed contacts.", NAME),
  box: mapping({ size: about("Full lengths along x, y and z.", numbers(3)) }, "size"),
  sphere: ROUND,
  cylinder: ROD,
  capsule: ROD,
  halfSpace: mapping({ normal: about("It points to the free side.", numbers(3)) }),
  mesh: MESH,
  scale: SCALE,
  hollow: about("Only the mesh's surface is an obstacle.", FLAG),
  polygon: RING,
  holes: listOf(RING),
  angle: about("Turns a polygon, in radians.", NUMBER),
  circle: ROUND,
  trajectory: about(
    "Moves a polygon or a circle. Each row is a time, x, y and perhaps a heading.",
    listOf(numbers(3, 4)),
  ),
  pointCloud: mapping(
    { points: either(file("A PCD or PLY file"), listOf(numbers(3))), radius: SIZE, scale: SCALE, filterRobot: FILTER },
    "points",
    "radius",
  ),
  voxels: mapping(
    {
      cells: { type: "array" },
      resolution: SIZE,
      width: COUNT,
      height: COUNT,
      depth: COUNT,
      threshold: NUMBER,
      unknown: UNKNOWN,
      filterRobot: FILTER,
    },
    "cells",
    "resolution",
  ),
  ...POSE,
};

const MAP_FILE = file("A Moving AI map, the YAML of a ROS map, an image, GeoJSON or WKT");

export const MAP: Schema = either(
  MAP_FILE,
  mapping(
    {
      file: MAP_FILE,
      unknown: UNKNOWN,
      resolution: about("The side of a cell.", SIZE),
      origin: numbers(2),
      yaw: NUMBER,
      units: oneOf("metres", "meters", "degrees"),
      polygons: about("What the outermost polygons are.", oneOf("regions", "obstacles")),
    },
    "file",
  ),
);

/** Of a problem that has no robot. */
export const BARE_WORLD: Keys = {
  obstacles: listOf(defined("obstacle")),
  map: MAP,
  padding: about("The distance to keep from obstacles.", SIZE),
  bounds: about("Limits the robot's origin.", mapping({ min: numbers(2, 3), max: numbers(2, 3) }, "min", "max")),
};

export const WORLD: Keys = {
  ...BARE_WORLD,
  scene: file("A MoveIt planning scene"),
  allowed: about("Pairs that may touch, by name.", listOf({ ...listOf(NAME), minItems: 2, maxItems: 2 })),
};
