import type { Ball } from "../geometry/ball.ts";
import type { Hull } from "../geometry/hull.ts";
import type { PlacedSolid } from "../geometry/solid.ts";
import type { CoverSphere } from "../geometry/sphere-cover.ts";
import type { Transform } from "../math/transform.ts";
import type { Leverage } from "../robots/levers.ts";
import type { RigMotion } from "../robots/rig-motion.ts";

/** A solid, or one patch of a mesh. */
export interface Part extends PlacedSolid {
  readonly hull: Hull;
}

/** A link, or a piece of an obstacle: geometry that rides on one frame of a rig, in that frame's coordinates. */
export interface Body {
  readonly name: string;
  /** Counts the links first, then the pieces of obstacles. */
  readonly index: number;
  readonly frame: number;
  readonly parts: readonly Part[];
  /** Holds all the parts. */
  readonly ball: Ball;
  /** Some tests see only its surface, so something could lie inside it unseen. */
  readonly shelled: boolean;
}

export interface LinkBody extends Body {
  readonly spheres: readonly CoverSphere[];
}

/** Two bodies that must stay apart. Their motion is seen from `fixed`, which for two links is an arbitrary choice. */
export interface Pair {
  readonly fixed: Body;
  readonly moving: LinkBody;
  readonly leverage: Leverage;
  readonly padding: number;
  /** It is an obstacle's mesh and a link's meshes, in space and with no padding, so a contact is a crossing of triangles. */
  readonly crosses: boolean;
  readonly refuge: Shelter | undefined;
}

/** What may spare a pair its tests. */
export interface Shelter {
  /** Whether the pair is known to stay apart on a motion, between two of its instants. */
  holds(motion: RigMotion, from: number, to: number): boolean;
  /** Call when the pair needs an exact test. */
  pay(): void;
}

/** A pair that touches, and the share of a motion at which it does. */
export interface Block {
  readonly pair: Pair;
  readonly at: number;
  /** The rig's frames at that instant. They hold until the next test. */
  readonly poses: readonly Transform[];
}
