import { CarChecker } from "../../../collision/car/car-checker.ts";
import { Footprint } from "../../../collision/car/footprint.ts";
import { Sides } from "../../../collision/car/sides.ts";
import { outlineOfBounds } from "../../../collision/flat-world.ts";
import type { FreeSpace } from "../../../geometry/free-space.ts";
import { extentOf } from "../../../geometry/plane/extent.ts";
import { signedArea } from "../../../geometry/plane/predicates.ts";
import { BY_LENGTH, type Road } from "../../../planning/car-problem.ts";
import { Steering } from "../../../spaces/steering.ts";

/** The tool's centre as a speck of a car, with all that lies outside the free space for obstacles. */
export function roadIn({ rings }: FreeSpace, radius: number, room: number): Road {
  const { min, max, size } = extentOf(rings);
  const bounds = { min: min.map((value) => value - size), max: max.map((value) => value + size) };
  const outside = { name: "", rings: [outlineOfBounds({ bounds }), ...rings.filter((ring) => signedArea(ring) > 0)] };
  const islands = rings.filter((ring) => signedArea(ring) < 0).map((ring) => ({ name: "", rings: [ring] }));
  const sides = Sides.of({ polygons: [outside, ...islands], circles: [], grid: undefined, bounds, padding: 0 });
  const speck = room / 100;
  const footprint = Footprint.of([
    [speck, 0],
    [-speck, speck],
    [-speck, -speck],
  ]);
  const checker = new CarChecker(sides, footprint, room, 0, Math.max(2 * radius, size / 20));
  return { steering: new Steering(radius, false), checker, tariff: BY_LENGTH };
}
