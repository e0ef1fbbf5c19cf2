// Between a planner's free space and the obstacles as given: the way in from an end, and the proof of a route.
import { freeSpaceOf, marginOf, rimOf, roundingOf } from "../../collision/plane/free-space-of.ts";
import { Margins } from "../../collision/plane/margins.ts";
import type { FreeSpace } from "../../geometry/free-space.ts";
import { isSame, lengthOfLine } from "../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import type { PlaneRoute } from "../../planners/polygon/plane-problem.ts";
import type { Failure, Solution } from "../../planning/result.ts";
import type { State } from "../../spaces/space.ts";
import type { PlaneSetup } from "./plane-setup.ts";

/** How a planner meets the plane. */
export interface PlaneManner {
  /** For messages. */
  readonly name: string;
  /** Its paths may touch the outline, and it takes ends that lie on it. Another's path says `touching` only if it does. */
  readonly touching?: boolean;
  /** For a point on a grid that counts cells, whole numbers are the cells' corners. */
  readonly onCorners?: boolean;
  /** Where it plans, if not in the free space of the robot's centre. The same value for the same world and radius. */
  spaceOf?(setup: PlaneSetup): FreeSpace;
}

/** A start or a goal that is free. */
export interface End {
  readonly given: State;
  readonly index: number;
  /** In the world's frame. */
  readonly point: Vec2;
  /** What the planner is given for it: the same point, or one close by that a free line leads to. */
  readonly entrance: Vec2 | undefined;
}

/** A way into the free space is sought this many rims away, and no farther. */
const ENTRANCE_REACHES = [2, 16, 128];

export function spaceOf(setup: PlaneSetup, manner: PlaneManner): FreeSpace {
  return manner.spaceOf?.(setup) ?? freeSpaceOf(setup.world, setup.radius);
}

export function entranceOf(point: Vec2, setup: PlaneSetup, manner: PlaneManner): Vec2 | undefined {
  const { world, checker } = setup;
  const inCell = setup.inOwnCell(point);
  if (inCell) return inCell;
  if (manner.touching && setup.isExact) return point;
  const rim = rimOf(world, checker.reach);
  const [least, most] = setup.bounds;
  const isWellInBounds = setup.toUser(point).every((value, i) => value > least[i] + rim && value < most[i] - rim);
  if (isWellInBounds && checker.isClear(point, point, rim)) return point;

  const margins = Margins.of(spaceOf(setup, manner));
  const place = margins.placeOf(point);
  if (place === "inside" || (place === "outline" && manner.touching)) return point;
  for (const rims of ENTRANCE_REACHES) {
    const entrance = margins
      .entrances(point, rims * rim, marginOf(world, checker.reach))
      .find((other) => margins.placeOf(other) === "inside" && !checker.pathFault([point, other]));
    if (entrance) return entrance;
  }
  return undefined;
}

/** The route from end to end, if it can be proven free. */
export function solutionOf(
  route: PlaneRoute,
  first: End,
  last: End,
  setup: PlaneSetup,
  manner: PlaneManner,
): Solution | Failure {
  const { world, checker } = setup;
  let path = [first.point, ...route.points, last.point].filter(
    (point, i, all) => i === 0 || !isSame(point, all[i - 1]),
  );
  if (path.length === 1 || isSame(first.point, last.point)) path = [first.point, last.point];
  let fault = setup.pathFault(path);
  // Corners that rounding has moved can leave a path that far inside an obstacle.
  for (const share of [1 / 4, 1, 16]) {
    if (!fault) break;
    const skirted = Margins.of(spaceOf(setup, manner)).skirt(path, share * roundingOf(world));
    if (!setup.pathFault(skirted)) [path, fault] = [skirted, undefined];
  }
  if (fault) return { status: "stuck", reason: `the path that ${manner.name} found failed its proof: ${fault}` };
  for (const { point, entrance } of [first, last]) {
    if (entrance === point) continue;
    const direct = path.filter((other, i) => i === 0 || i === path.length - 1 || !isSame(other, entrance ?? point));
    if (!setup.pathFault(direct)) path = direct;
  }

  const margin = marginOf(world, checker.reach) / 2;
  const touching = manner.touching || path.some((point, i) => i > 0 && !checker.isClear(path[i - 1], point, margin));
  return {
    waypoints: [[...first.given], ...path.slice(1, -1).map((point) => setup.toUser(point)), [...last.given]],
    length: lengthOfLine(path),
    certified: true,
    goalIndex: last.index,
    ...(touching && { touching }),
    ...(setup.onCorners && { onCorners: true }),
    ...(route.clearance !== undefined && { clearance: route.clearance }),
  };
}
