import type { LinkBody } from "../../../collision/body.ts";
import type { RiggedRobot } from "../../../collision/rigged-robot.ts";
import type { Leverage } from "../../../robots/levers.ts";
import { jacobianBounds } from "./jacobian-bounds.ts";

/** A part of a robot that moves by itself: a member of a team, an arm on a base that stands still, or else the whole. */
export interface Unit {
  /** Its first frame. */
  readonly trunk: number;
  readonly movers: readonly { readonly body: LinkBody; readonly leverage: Leverage }[];
  /** The degrees of freedom that move it. */
  readonly degrees: readonly number[];
}

export function unitsOf({ movers, rig }: RiggedRobot): Unit[] {
  const trunkOf = ({ leverage }: Unit["movers"][number]): number => leverage.levers[0].frame;
  return [...new Set(movers.map(trunkOf))].toReversed().map((trunk) => {
    const own = movers.filter((mover) => trunkOf(mover) === trunk);
    const bounds = jacobianBounds(
      rig,
      own.map(({ leverage }) => leverage),
    );
    return { trunk, movers: own, degrees: [...bounds.keys()].filter((degree) => bounds[degree] > 0) };
  });
}
