import {
  about,
  byName,
  COUNT,
  defined,
  either,
  file,
  type Keys,
  listOf,
  mapping,
  NAME,
  NUMBER,
  numbers,
  oneOf,
  SIZE,
} from "./words.ts";
import { BARE_WORLD, MAP, POSE } from "./world-schema.ts";

const NAMES = either(NAME, listOf(NAME));
const POSES = byName(mapping({ ...POSE, angle: NUMBER }));

const OBJECT = mapping(
  {
    name: NAME,
    shape: either(defined("obstacle"), listOf(defined("obstacle"))),
    grasps: about("The gripper's poses in the object's frame, by name.", POSES),
    placements: about("The poses in which it rests, by name.", POSES),
    start: about("A placement.", NAME),
    goal: about("The placements of which any will do.", NAMES),
  },
  ...["name", "shape", "grasps", "placements", "start"],
);

const HOLD = either(
  listOf(NUMBER),
  mapping({ pose: numbers(3, 7), bend: NUMBER, end: numbers(3), bulge: oneOf("left", "right") }, "pose"),
);

const MOLECULE_FILE = file("An SDF, MOL2, PDB or PDBQT file");
const MOLECULE = either(
  MOLECULE_FILE,
  mapping({ file: MOLECULE_FILE, model: COUNT, only: listOf(NAME), without: listOf(NAME) }, "file"),
);
const CONFORMATION: Keys = { torsions: about("In radians, by name.", byName(NUMBER)), molecule: MOLECULE };

/** The keys of each task, and those of them that it needs. */
export const TASKS: Readonly<Record<string, readonly [Keys, ...string[]]>> = {
  fleet: [
    { map: MAP, radius: SIZE, agents: listOf(mapping({ start: numbers(2), goal: numbers(2) }, "start", "goal")) },
    "map",
    "agents",
  ],
  manipulation: [
    {
      robot: defined("robot"),
      world: defined("world"),
      gripper: about("The link that holds objects.", NAME),
      objects: listOf(OBJECT),
      start: defined("configuration"),
      goal: defined("configuration"),
      tolerance: about("How deep an object and what it touches may reach into each other.", SIZE),
    },
    "robot",
    "objects",
    "start",
  ],
  assembly: [
    {
      parts: listOf(defined("obstacle")),
      fixed: about("The parts that never move.", NAMES),
      remove: about("The parts to free.", NAMES),
      tolerance: about("How deep two parts may reach into each other.", SIZE),
    },
    "parts",
  ],
  flexible: [
    {
      strip: mapping({ length: SIZE, thickness: SIZE, width: SIZE, stiffness: SIZE, segments: COUNT }, "length"),
      world: mapping(BARE_WORLD),
      maxEnergy: about("In joules.", NUMBER),
      start: HOLD,
      goal: HOLD,
    },
    ...["strip", "world", "maxEnergy", "start", "goal"],
  ],
  molecule: [
    {
      molecule: MOLECULE,
      receptor: MOLECULE,
      maxEnergy: about("In kcal/mol.", NUMBER),
      start: either(listOf(NUMBER), mapping(CONFORMATION)),
      goal: either(
        listOf(NUMBER),
        mapping({ ...CONFORMATION, clearance: about("From the receptor, in ångströms.", SIZE) }),
      ),
    },
    ...["molecule", "maxEnergy", "goal"],
  ],
};
