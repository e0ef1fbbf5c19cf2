import { createGrid, createRobot, createWorld, polygon } from "../../src/node/index.ts";
import { Oracle } from "../support/oracle.ts";
import { FlatOracle } from "../support/oracle-flat.ts";
import { cellsOf, clearanceOn, mapOf } from "../support/oracle-grid.ts";
import { mix, turnAbout } from "../support/oracle-math.ts";
import { boxMesh, joined } from "../support/random-robots-forms.ts";
import { bodySpecimen, flatSpecimen, mobileSpecimen } from "../support/specimens.ts";
import { gantry, planarArm, post, problemOf, rectangle, wall } from "../support/toy-problems.ts";

/**
 * `judge` shares no code with the library. In `query`, `angles` lists the coordinates that wrap, and `weighted` says that
 * the metric is not that of the plain numbers. `crossed` judges a path that may touch.
 */
function caseOf(name, robot, { judge, load, crossed = judge }, { start, goal, angles = [], weighted = false }) {
  return {
    name,
    robot,
    judge,
    crossed,
    angles,
    weighted,
    size: start.length,
    load: async () => ({ ...(await load()), start, goal }),
  };
}

function urdf(description) {
  const oracle = new Oracle(description);
  return { judge: { gap: (state, cap) => oracle.gap(state, cap), between: mix }, load: () => problemOf(description) };
}

/** Its test keeps one step away from the obstacles, so that all between two tested states is free too. */
function custom(space, obstacles) {
  const judge = new FlatOracle({ robot: { type: "point" }, obstacles });
  const resolution = 0.05;
  return { judge, load: async () => ({ space, resolution, isFree: (state) => judge.gap(state) > resolution }) };
}

/** Two discs that must change sides. */
function team(obstacles) {
  const alone = new FlatOracle({ robot: { type: "disc", radius: 0.1 }, obstacles });
  const gap = ([ax, ay, bx, by]) =>
    Math.min(alone.gap([ax, ay]), alone.gap([bx, by]), Math.hypot(ax - bx, ay - by) - 0.2);
  const members = ["a", "b"].map((name) => ({ name, robot: { type: "disc", radius: 0.1 } }));
  const load = async () => ({
    robot: createRobot({ type: "team", members }),
    world: createWorld(obstacles.map(polygon), { bounds: square }),
  });
  return { judge: { gap, between: mix }, load };
}

function voxels(reach) {
  const size = [5, 5, 3];
  const map = mapOf(
    size,
    cellsOf(size).map(([x, y]) => Number(x === 2 && Math.abs(y - 2) < reach)),
  );
  return {
    judge: { gap: (state) => clearanceOn(map, state), between: mix },
    load: async () => ({ grid: createGrid(map.values, map.options) }),
  };
}

const CHASSIS = rectangle(0.08, 0, 0.3, 0.14);

/** The oracle takes it for a rigid body, and so replays the straight lines between its waypoints. */
function wheeled(description, obstacles) {
  const { judge, load } = flatSpecimen({ robot: { type: "rigid2d", polygon: CHASSIS }, obstacles }, square);
  return { judge, load: async () => ({ ...(await load()), robot: createRobot({ ...description, polygon: CHASSIS }) }) };
}

const car = (reverse, obstacles) => wheeled({ type: "car", turningRadius: 0.3, reverse }, obstacles);
const UNICYCLE = { type: "vehicle", model: "unicycle", limits: { speed: 1, turnRate: 3 } };

const AXES = [0, 1].map(() => ({ lower: -2, upper: 2 }));
const OWN_SPACE = {
  dimension: 2,
  sample: (random) => [4 * random() - 2, 4 * random() - 2],
  distance: (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]),
  interpolate: mix,
};

const square = { min: [-2, -2], max: [2, 2] };
const cube = { min: [-2, -2, -0.5], max: [2, 2, 0.5] };
const across = { start: [-1, 0], goal: [1, 0] };
const acrossSpace = { start: [-1, 0, 0], goal: [1, 0, 0.2] };
const turning = { start: [-1, 0, 3], goal: [1, 0, -2], angles: [2], weighted: true };
const tumbling = { start: [-1, 0, 0, 0, 0, 0, 1], goal: [1, 0, 0, ...turnAbout([0, 0, 1], 2)], weighted: true };
const withJoint = (query) => ({ ...query, start: [...query.start, -1], goal: [...query.goal, 1] });

const ELL = [
  [0, 0],
  [0.3, 0],
  [0.3, 0.1],
  [0.1, 0.1],
  [0.1, 0.3],
  [0, 0.3],
];
const TEE = joined(boxMesh([0.4, 0.1, 0.1]), boxMesh([0.1, 0.2, 0.08], [0, 0.1, 0]));
const CART = {
  robot: {
    links: [
      { name: "cart", shapes: [{ form: { type: "sphere", radius: 0.1 } }] },
      {
        name: "boom",
        joint: { name: "lift", type: "revolute", parent: "cart", axis: [0, 1, 0], limits: [-1.5, 1.5] },
        shapes: [{ form: { type: "box", size: [0.2, 0.04, 0.04] }, xyz: [0.22, 0, 0] }],
      },
    ],
    allowed: [],
  },
  group: ["lift"],
};

/** Each robot that moves about, with a wall across x = 0 that reaches this far from y = 0. */
function crossing(what, reach, thickness) {
  const flat = [{ points: rectangle(0.0137, 0, thickness, 2 * reach) }];
  const inPlane = (robot) => flatSpecimen({ robot, obstacles: flat }, square);
  const slab = { ...wall("wall", 0.0137, 0, 0, 0), form: boxMesh([thickness, 2 * reach, 6]) };
  const [meshes, walls] = [{ obstacles: [slab] }, { walls: flat }].map((things) => ({ bounds: cube, ...things }));
  const core = [{ points: rectangle(0.0137, 0, thickness - 1e-9, 2 * reach - 1e-9) }];
  const crossed = new FlatOracle({ robot: { type: "point" }, obstacles: core });
  return [
    ["a point", "point", { ...inPlane({ type: "point" }), crossed }, across],
    ["a point in space", "point", bodySpecimen({ type: "sphere", radius: 0 }, meshes), acrossSpace],
    ["a point among voxels", "voxel", voxels(reach), { start: [0, 2, 1], goal: [4, 2, 0] }],
    ["a team", "team", team(flat), { start: [-1, 0, 1, 0.3], goal: [1, 0, -1, 0.3] }],
    ["a disc", "disc", inPlane({ type: "disc", radius: 0.1 }), across],
    ["a polygon", "rigid2d", inPlane({ type: "rigid2d", polygon: ELL }), turning],
    ["a car", "car", car(true, flat), turning],
    ["a car with no reverse gear", "car", car(false, flat), turning],
    ["a unicycle", "vehicle", wheeled(UNICYCLE, flat), turning],
    ["a sphere", "sphere", bodySpecimen({ type: "sphere", radius: 0.1 }, meshes), acrossSpace],
    ["a mesh", "rigid3d", bodySpecimen(TEE, meshes), tumbling],
    ["a planar base", "urdf", mobileSpecimen(CART, "planar", walls), withJoint(turning)],
    ["a floating base", "urdf", mobileSpecimen(CART, "floating", meshes), withJoint(tumbling)],
    ["a callback", "custom", custom(AXES, flat), across],
    ["a space of one's own", "custom", custom(OWN_SPACE, flat), across],
  ].map(([name, ...rest]) => caseOf(`${name} and ${what}`, ...rest));
}

/** A chain that turns, slides and turns, with a speck ahead and one behind, each this far from its base. */
function swinging(name, reach) {
  const links = [
    { name: "upper", parent: "base", length: 0.5, radius: 0.02 },
    { name: "slide", parent: "upper", length: 0.2, joint: "prismatic", limits: [-0.1, 0.2] },
    { name: "lower", parent: "slide", length: 0.6, radius: 0.02, limits: [-2.5, 2.5] },
  ];
  const obstacles = [reach, -reach].map((x) => ({ radius: 0.01, position: [x, 0] }));
  const query = { start: [-1, 0.1, 0], goal: [1, 0.1, 0], angles: [0], weighted: true };
  return caseOf(name, "chain", flatSpecimen({ robot: { type: "chain", links }, obstacles }), query);
}

/** In each, the straight line is blocked. */
export const SOLVABLE = [
  caseOf(
    "a wall with a door",
    "urdf",
    urdf({ ...gantry(), obstacles: [wall("south", 0, -0.6, 0.1, 3), wall("north", 0, 1.9, 0.1, 0.6)] }),
    across,
  ),
  caseOf(
    "an arm that must fold",
    "urdf",
    urdf({ ...planarArm(), obstacles: [post("front", 1.1, 0, 0.15), post("back", -1.1, 0, 0.15)] }),
    { start: [-0.8, 0, 0], goal: [0.8, 0, 0], angles: [0] },
  ),
  swinging("a chain that must fold", 1.15),
  ...crossing("a short wall", 0.5, 0.1),
];

export const WALLED_OFF = [
  caseOf("a gantry and a thick wall", "urdf", urdf({ ...gantry(), obstacles: [wall("wall", 0, 0, 0.5, 5)] }), across),
  caseOf(
    "a gantry and a foil",
    "urdf",
    urdf({ ...gantry(1e-3), obstacles: [wall("foil", 0.0137, 0, 1e-4, 5)] }),
    across,
  ),
  swinging("a chain between two pins", 0.4),
  ...crossing("a foil", 4, 1e-4),
];
