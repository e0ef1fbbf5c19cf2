// The JSON Schema of problem files, which the build writes out. It serves editors: the loader has the last word.
import type { PlannerInfo } from "../../planning/planner.ts";
import { planners } from "../planners.ts";
import { ROBOT } from "./robot-schema.ts";
import { TASKS } from "./task-schema.ts";
import {
  about,
  byName,
  COUNT,
  defined,
  either,
  FLAG,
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
import { OBSTACLE, POSE, WORLD } from "./world-schema.ts";

const orStart = (schema: Schema): Schema => either(schema, oneOf("start"));

const TARGET = either(
  mapping({ joint: NAME, lower: NUMBER, upper: NUMBER }, "joint"),
  mapping({
    link: NAME,
    relativeTo: about("Another link. By default the world.", NAME),
    point: about("The point that goes to the position, in the link's frame.", numbers(2, 3)),
    position: orStart(POSE.position),
    normal: about("The point may be anywhere on the plane that has this normal.", numbers(2, 3)),
    along: about("The point may be anywhere on the line that has this direction.", numbers(2, 3)),
    tolerance: either(SIZE, numbers(2, 3)),
    orientation: orStart(POSE.orientation),
    rpy: POSE.rpy,
    direction: about("Where the axis must point.", orStart(numbers(2, 3))),
    axis: about("In the link's frame. By default z.", orStart(numbers(2, 3))),
    angleTolerance: either(SIZE, numbers(3)),
    angles: oneOf("euler", "rotation-vector"),
  }),
);

const CONFIGURATION = about(
  "A list of numbers, a state of the SRDF, or values by name.",
  either(listOf(NUMBER), TEXT, byName(either(NUMBER, defined("configuration")))),
);
/** A goal with one of these keys is a target, so a misspelt key beside them is not taken for a joint. */
const NO_TARGET: Schema = { propertyNames: { not: oneOf("position", "orientation", "rpy", "direction", "all") } };
const GOAL = either(
  { ...defined("configuration"), ...NO_TARGET },
  defined("target"),
  mapping({ all: listOf(defined("target")) }, "all"),
);
const JOINT_LIMIT = either(SIZE, listOf(SIZE), byName(SIZE));

const MOTION: Keys = {
  robot: defined("robot"),
  world: defined("world"),
  start: defined("configuration"),
  goal: about(
    "A configuration, a target such as a pose, or a list of these of which any will do.",
    either(GOAL, listOf(GOAL)),
  ),
  tolerance: about("How far from the goal a vehicle may end.", either(SIZE, byName(SIZE))),
  constraints: about("What must hold at every instant.", listOf(defined("target"))),
  timing: about(
    "Asks for a trajectory.",
    mapping({
      velocityScale: SIZE,
      accelerationScale: SIZE,
      maxVelocity: JOINT_LIMIT,
      maxAcceleration: JOINT_LIMIT,
      blend: about("How far from a corner the motion may pass.", SIZE),
      rate: about("Samples a second.", SIZE),
    }),
  ),
};

function plannerOptionsOf({ options }: PlannerInfo): Schema {
  const entries = options.map(({ name, choices, ...rest }) => [name, { ...rest, ...(choices && { enum: choices }) }]);
  return { properties: { plannerOptions: mapping(Object.fromEntries(entries)) } };
}

const OPTIONS: Schema = {
  ...mapping({
    planner: either(...planners.map(({ name, summary }) => about(summary, { const: name }))),
    plannerOptions: { type: "object" },
    seed: COUNT,
    timeout: about("In seconds.", SIZE),
    maxIterations: COUNT,
    shorten: FLAG,
    smooth: FLAG,
  }),
  allOf: formsBy("planner", Object.fromEntries(planners.map((info) => [info.name, plannerOptionsOf(info)]))),
};

const HEAD: Keys = {
  $schema: TEXT,
  version: oneOf(1),
  task: oneOf(...Object.keys(TASKS)),
  options: defined("options"),
};

export const PROBLEM_SCHEMA: Schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "A cfree problem",
  type: "object",
  properties: HEAD,
  allOf: [
    { if: { required: ["task"] }, else: mapping({ ...HEAD, ...MOTION }, "robot") },
    ...formsBy(
      "task",
      Object.fromEntries(
        Object.entries(TASKS).map(([task, [keys, ...required]]) => [task, mapping({ ...HEAD, ...keys }, ...required)]),
      ),
    ),
  ],
  definitions: {
    robot: ROBOT,
    world: mapping(WORLD),
    obstacle: mapping(OBSTACLE),
    configuration: CONFIGURATION,
    target: TARGET,
    options: OPTIONS,
  },
};
