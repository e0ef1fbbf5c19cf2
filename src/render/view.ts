import type { Vec2 } from "../geometry/polygon.ts";
import { fromAxes, identity, type Transform, transformPoint } from "../math/transform.ts";

/** A parallel projection: x and y of the turned world go right and up. */
export interface View {
  readonly heading: string;
  readonly turn: Transform;
  readonly up: string;
  /** It shows a world that has no depth. */
  readonly flat?: boolean;
}

export const THE_PLANE: View = { heading: "Workspace", turn: identity(), up: "y", flat: true };
export const FROM_ABOVE: View = { ...THE_PLANE, heading: "From above", flat: false };
export const FROM_THE_FRONT: View = {
  heading: "From the front",
  turn: fromAxes([1, 0, 0], [0, 0, -1], [0, 1, 0]),
  up: "z",
};

/** Where a point of the world lies in a view. One of the plane has z = 0. */
export function seenIn({ turn }: View, [x, y, z = 0]: readonly number[]): Vec2 {
  return flat(transformPoint(turn, [x, y, z]));
}

/** The first two numbers of a point or a state. */
export function flat(point: ArrayLike<number>): Vec2 {
  return [point[0], point[1]];
}
