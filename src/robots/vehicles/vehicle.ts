import type { Rings } from "../../geometry/polygon.ts";
import type { State } from "../../spaces/space.ts";
import { type Dynamics, HEADING, POSITION } from "./dynamics.ts";
import type { Coupling } from "./wheeled.ts";

/** All within `radius` of a polygon, or of a single point. */
export interface FlatShape {
  readonly rings: Rings;
  readonly radius: number;
}

export interface Trailer extends Coupling {
  /** The most that its heading may differ from that of the body ahead. */
  readonly maxAngle: number;
}

/** A model, and the bodies that it carries about. */
export interface Vehicle {
  readonly dynamics: Dynamics;
  /** Its own and then each trailer's. None if the state has no position. */
  readonly bodies: readonly FlatShape[];
  /** The third coordinate turns the first body. */
  readonly turns: boolean;
  readonly trailers: readonly Trailer[];
  /** Plain data, from which `describedVehicle` makes it again. A model of the user's own has none. */
  readonly description?: object;
}

export function hasPosition({ state }: Dynamics): boolean {
  return state[0] === POSITION[0];
}

export function nameOfBody(body: number): string {
  return body === 0 ? "robot" : `trailer${body}`;
}

/** Writes x, y and the heading of each body. */
export function placeBodies({ turns, trailers }: Vehicle, state: State, out: Float64Array): void {
  out[0] = state[0];
  out[1] = state[1];
  out[2] = turns ? state[HEADING] : 0;
  for (let i = 0, at = 0; i < trailers.length; i++, at += 3) {
    const { hitch, length } = trailers[i];
    const heading = state[HEADING + i + 1];
    out[at + 3] = out[at] - hitch * Math.cos(out[at + 2]) - length * Math.cos(heading);
    out[at + 4] = out[at + 1] - hitch * Math.sin(out[at + 2]) - length * Math.sin(heading);
    out[at + 5] = heading;
  }
}
