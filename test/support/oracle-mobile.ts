import { Oracle } from "./oracle.ts";
import type {
  JointDescription,
  ObstacleDescription,
  Place,
  Point,
  SetupDescription,
  Turn,
} from "./oracle-description.ts";
import { type FlatObstacle, obstacleFigure } from "./oracle-flat.ts";
import { HOME, mix, product, turnAbout } from "./oracle-math.ts";

/** How the root link moves, and how many numbers at the front of a state say where it is. */
const NUMBERS = { sliding: 3, planar: 3, floating: 7 };
export type Mobility = keyof typeof NUMBERS;

const MOUNT: JointDescription = { name: "mount", type: "prismatic", parent: "ground", axis: [1, 0, 0], limits: [0, 0] };

/** The oracle for a robot whose root link moves. A joint that stays at 0 makes it test every link against the world. */
export class MobileOracle {
  private readonly oracle: Oracle;
  private base = HOME;

  constructor(
    setup: SetupDescription,
    private readonly mobility: Mobility,
  ) {
    const [root, ...rest] = setup.robot.links;
    const links = [{ name: "ground", shapes: [] }, { ...root, joint: MOUNT }, ...rest];
    const base = (): Place => this.base;
    this.oracle = new Oracle({
      ...setup,
      robot: { ...setup.robot, links },
      group: ["mount", ...setup.group],
      get base() {
        return base();
      },
    });
  }

  gap(state: readonly number[], cap = Infinity): number {
    const [x, y, z] = state;
    this.base =
      this.mobility === "planar"
        ? { position: [x, y, 0], orientation: turnAbout([0, 0, 1], z) }
        : { position: [x, y, z], orientation: this.mobility === "floating" ? turnIn(state) : HOME.orientation };
    return this.oracle.gap([0, ...state.slice(NUMBERS[this.mobility])], cap);
  }

  between(from: readonly number[], to: readonly number[], share: number): number[] {
    const state = mix(from, to, share);
    if (this.mobility === "floating") state.splice(3, 4, ...slerp(turnIn(from), turnIn(to), share));
    return state;
  }
}

function turnIn(state: readonly number[]): Turn {
  return [state[3], state[4], state[5], state[6]];
}

/** A share of the shorter turn from one orientation to the other, about its own axis. */
function slerp(from: Turn, to: Turn, share: number): Turn {
  const [x, y, z, w] = product([-from[0], -from[1], -from[2], from[3]], to);
  const sine = Math.hypot(x, y, z);
  if (sine === 0) return from;
  return product(from, turnAbout([x, y, z], (w < 0 ? -2 : 2) * share * Math.atan2(sine, Math.abs(w))));
}

/**
 * A planar obstacle that reaches `height` above and below `level`. A polygon's tube needs no lids, since
 * it winds around all that is inside and far from its ends.
 * Precondition: the outline runs counter-clockwise, and holes clockwise.
 */
export function wallOver(obstacle: FlatObstacle, level: number, height: number): ObstacleDescription {
  const { rings, sides, radius } = obstacleFigure(obstacle);
  if (radius > 0) {
    const position: Point = [...rings[0][0], level];
    return { name: "wall", ...HOME, position, form: { type: "cylinder", radius, length: 2 * height } };
  }
  const points = sides.flatMap((side) =>
    [level - height, level + height].flatMap((z) => side.map(([x, y]): Point => [x, y, z])),
  );
  const faces = sides.flatMap((_, i): Point[] => [
    [4 * i, 4 * i + 1, 4 * i + 3],
    [4 * i, 4 * i + 3, 4 * i + 2],
  ]);
  return { name: "wall", ...HOME, form: { type: "mesh", points, faces } };
}
