import {
  about,
  byName,
  defined,
  either,
  FLAG,
  file,
  formsBy,
  type Keys,
  listOf,
  mapping,
  NAME,
  NUMBER,
  numbers,
  oneOf,
  type Schema,
  SIZE,
  TEXT,
} from "./words.ts";
import { MESH, OBSTACLE, POSE, RING, SCALE } from "./world-schema.ts";

const SETUP: Keys = {
  type: {},
  group: about("The joints to plan: a group of the SRDF, or a list.", either(NAME, listOf(NAME))),
  hold: about("Where the other joints stay.", defined("configuration")),
  base: about("The pose of the root link.", mapping(POSE)),
  mobile: about("Lets the root link move within the bounds.", oneOf("planar", "floating")),
  weights: about("Of the coordinates, in the metric.", listOf(SIZE)),
  metric: oneOf("weighted", "displacement", "embedding"),
  attached: about("Held objects.", listOf(mapping({ ...OBSTACLE, link: NAME, touches: listOf(NAME) }, "name", "link"))),
};

const SPEED: Keys = { maxSpeed: about("Among moving obstacles or other robots.", SIZE) };
const RATES: Keys = { ...SPEED, maxTurnRate: SIZE };
const FOOTPRINT: Keys = { polygon: RING, radius: SIZE };

const LINK = mapping(
  {
    name: NAME,
    parent: about("The link at whose far end it starts. By default the one before it.", NAME),
    length: SIZE,
    ...FOOTPRINT,
    joint: oneOf("revolute", "prismatic"),
    limits: numbers(2),
    angle: about("Its direction against its parent when the joint is at 0.", NUMBER),
  },
  "length",
);

const VEHICLE: Keys = {
  model: oneOf("unicycle", "differential-drive", "car", "integrator", "quadrotor"),
  ...FOOTPRINT,
  order: about("With 2, the controls are the rates of those of order 1.", oneOf(1, 2)),
  limits: about(
    "By name: the least and the greatest value, or one number for both.",
    byName(either(NUMBER, numbers(2))),
  ),
  trailers: listOf(mapping({ length: SIZE, hitch: NUMBER, maxAngle: SIZE, ...FOOTPRINT })),
  track: SIZE,
  wheelbase: SIZE,
  mass: SIZE,
  inertia: SIZE,
  arm: SIZE,
  gravity: NUMBER,
};

function form(keys: Keys, ...required: readonly string[]): Schema {
  return mapping({ ...SETUP, ...keys }, ...required);
}

const FORMS: Keys = {
  urdf: form(
    {
      urdf: file("A URDF or xacro file"),
      srdf: file("An SRDF"),
      jointLimits: file("MoveIt's joint_limits.yaml"),
      args: about("The arguments of xacro.", { type: "object" }),
      packages: about("The folder of each ROS package.", byName(TEXT)),
    },
    "urdf",
  ),
  point: form(SPEED),
  disc: form({ radius: SIZE, ...SPEED }, "radius"),
  sphere: form({ radius: SIZE }, "radius"),
  rigid2d: form({ polygon: RING, holes: listOf(RING), ...RATES }, "polygon"),
  rigid3d: form({ mesh: MESH, scale: SCALE }, "mesh"),
  car: form({ polygon: RING, turningRadius: SIZE, reverse: FLAG }, "polygon", "turningRadius"),
  vehicle: form(VEHICLE, "model"),
  chain: form({ links: listOf(LINK), origin: numbers(2) }, "links"),
  team: form(
    {
      members: listOf(mapping({ name: NAME, robot: defined("robot"), base: mapping(POSE) }, "name", "robot")),
      ...RATES,
    },
    "members",
  ),
};

export const ROBOT: Schema = {
  type: "object",
  properties: { type: oneOf(...Object.keys(FORMS)) },
  required: ["type"],
  allOf: formsBy("type", FORMS),
};
