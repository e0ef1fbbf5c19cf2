import { createWorld, expectStill, expectWorld, type World } from "../../collision/world.ts";
import { show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { isJointed } from "../../robots/model.ts";
import type { Layout, MobileBase } from "../../robots/rig.ts";
import type { Setup } from "../problem.ts";

// Where a setup's robot stands, and where it may go.

const EMPTY_WORLD = createWorld();

export function worldOf(setup: Setup): World {
  return expectStill(anyWorldOf(setup));
}

/** Its obstacles may move. */
export function anyWorldOf({ world = EMPTY_WORLD }: Setup): World {
  return expectWorld(world);
}

/** How the robot's root link moves, if it does. */
export function mobileBaseOf(setup: Setup): MobileBase | undefined {
  const { robot, mobile } = setup;
  const { type } = robot;
  if (mobile !== undefined && mobile !== "planar" && mobile !== "floating") {
    throw new InputError(`mobile must be "planar" or "floating", got ${show(mobile)}`);
  }
  if (type === "vehicle")
    throw new InputError("a vehicle moves only by its controls, so it is for plan() and checkPath() alone");
  if (type === "team") {
    if (mobile !== undefined) throw new InputError("mobile is for one robot with joints, not for a team");
    if (setup.base !== undefined) throw new InputError("base is for one robot; in a team, each arm has its own");
    return undefined;
  }
  const jointed = isJointed(type);
  if (mobile !== undefined && !jointed)
    throw new InputError(`mobile is for robots with joints; a ${type} robot always moves`);
  if (mobile === "floating" && type === "chain")
    throw new InputError('a chain stays in the plane, so mobile must be "planar"');
  if (jointed && mobile === undefined) return undefined;

  const what = jointed ? `a ${mobile} base` : `a ${type} robot`;
  if (setup.base !== undefined) throw new InputError(`base is for a robot that stands still; the start places ${what}`);
  const { bounds } = worldOf(setup);
  if (!bounds) throw new InputError(`${what} needs the world's bounds, to know where it may go`);
  const inSpace = mobile === "floating" || type === "sphere" || type === "rigid3d";
  const axes = type === "point" ? bounds.min.length : inSpace ? 3 : 2;
  // A planar base stands in a world of three dimensions, whose bounds may say so.
  if (bounds.min.length < axes || (bounds.min.length > axes && !jointed)) {
    throw new InputError(`${what} needs bounds with ${axes} numbers in each corner, got ${bounds.min.length}`);
  }
  return {
    lower: bounds.min.slice(0, axes),
    upper: bounds.max.slice(0, axes),
    turns: jointed || type === "car" || type.startsWith("rigid"),
  };
}

/** Where the members of a team may go, if any of them moves about. */
export function arenaOf(setup: Setup, planar: boolean): Layout["arena"] {
  const rover = setup.robot.compiled.model.members?.find(({ type }) => !isJointed(type));
  if (!rover) return undefined;
  const { bounds } = worldOf(setup);
  const axes = planar ? 2 : 3;
  if (bounds?.min.length === axes) return { lower: bounds.min, upper: bounds.max };
  throw new InputError(`"${rover.name}" needs the world's bounds, with ${axes} numbers in each corner`);
}
