import type { Body, Callable, ModuleBuilder } from "../../wasm/module.ts";
import type { Int, Lanes } from "../../wasm/values.ts";
import { Rotation, Vector } from "../../wasm/vector.ts";
import {
  ALL_LANES,
  FRAME,
  HEADER,
  HEADER_ADDRESS,
  LEVERAGE,
  LINK,
  OVERLAP_SHIFT,
  PIECE,
  SPHERE,
  TOUCH_SHIFT,
} from "./layout.ts";

/** The distance that a lane must leave spare: the margin, and how far a point can bend away from its tangent. */
export function spareFor(body: Body, leverage: Int): Lanes {
  const header = body.int(HEADER_ADDRESS);
  const half = header.loadLanes(HEADER.half);
  return leverage.loadLanes(LEVERAGE.bend).mul(half.mul(half).mul(0.5)).add(header.loadFloat(HEADER.apart));
}

/** The farthest that any point of a pair travels in a lane's time. */
export function travelOf(body: Body, leverage: Int): Lanes {
  return leverage.loadLanes(LEVERAGE.speed).mul(body.int(HEADER_ADDRESS).loadLanes(HEADER.half));
}

/**
 * Whether a point stays `room` away from a convex set, while it moves along its tangent by up to `step` either way.
 * `away` leads from the set to the point. The set lies behind the plane across `away`, so only that part of the step counts.
 */
export function staysAway(away: Vector, step: Vector, room: Lanes): { free: Lanes; distance: Lanes } {
  const squared = away.dot(away);
  const distance = squared.sqrt();
  return { free: squared.sub(away.dot(step).abs()).above(distance.mul(room)), distance };
}

/** Where a record keeps its box. */
type Boxed = Readonly<Record<"lower" | "upper", number>>;

/** From the box of a piece or a node to a point, both in the piece's frame. */
export function awayFromBox(record: Int, point: Vector, layout: Boxed = PIECE): Vector {
  return Vector.of((axis) => beyond(record, point, axis, layout));
}

function beyond(record: Int, point: Vector, axis: number, { lower, upper }: Boxed = PIECE): Lanes {
  const value = point.at(axis);
  return value.sub(value.max(record.loadFloat(lower + 4 * axis)).min(record.loadFloat(upper + 4 * axis)));
}

function awayFromCylinder(body: Body, piece: Int, point: Vector): Vector {
  const { x, y } = point;
  const outside = body
    .lanes(1)
    .sub(piece.loadFloat(PIECE.disc).div(x.mul(x).add(y.mul(y)).sqrt()))
    .max(0);
  return new Vector(x.mul(outside), y.mul(outside), beyond(piece, point, 2));
}

/** What the tests of one pair's spheres add up to. */
class Tally {
  private readonly free: Lanes;
  private readonly nearest: Lanes;
  private readonly deepest: Lanes;

  constructor(private readonly body: Body) {
    this.free = body.lanes(1).above(0);
    this.nearest = body.lanes(Infinity);
    this.deepest = body.lanes(Infinity);
  }

  add(away: Vector, step: Vector, outer: Lanes, inner: Lanes, spare: Lanes): void {
    const { free, distance } = staysAway(away, step, outer.add(spare));
    this.free.set(this.free.and(free));
    this.nearest.set(this.nearest.min(distance.sub(outer)));
    this.deepest.set(this.deepest.min(distance.sub(inner)));
  }

  /** `outer` and `inner` are what the fixed body adds to every radius. */
  verdict(outer: Lanes | number, inner: Lanes | number): Int {
    const header = this.body.int(HEADER_ADDRESS);
    const overlap = header.loadFloat(HEADER.apart).add(outer).above(this.nearest).bits();
    const touch = header.loadFloat(HEADER.touching).add(inner).above(this.deepest).bits();
    return this.free.bits().xor(ALL_LANES).or(overlap.shiftLeft(OVERLAP_SHIFT)).or(touch.shiftLeft(TOUCH_SHIFT));
  }
}

/** The frame from which a pair's motion is seen, and the moving frame's twist against it, in root coordinates. */
interface View {
  readonly rotation: Rotation;
  readonly position: Vector;
  readonly spin: Vector;
  readonly drift: Vector;
}

export function viewFromPiece(piece: Int, link: Int): View {
  const frame = link.loadInt(LINK.frame);
  return {
    rotation: Rotation.loadFloats(piece, PIECE.pose),
    position: Vector.loadFloats(piece, PIECE.pose + 36),
    spin: Vector.load(frame, FRAME.spin),
    drift: Vector.load(frame, FRAME.drift),
  };
}

/** Returns a function that gives a point of the link, and its step in a lane's time, in the view. */
export function placerIn(body: Body, link: Int, view: View): (point: Vector) => { centre: Vector; step: Vector } {
  const half = body.int(HEADER_ADDRESS).loadLanes(HEADER.half);
  const frame = link.loadInt(LINK.frame);
  const spin = view.rotation.undo(view.spin).scale(half);
  const drift = view.rotation.undo(view.drift.add(view.spin.cross(view.position))).scale(half);
  const position = view.rotation.undo(Vector.load(frame, FRAME.position).sub(view.position));
  const rotation = Rotation.load(frame, FRAME.rotation).map((axis) => view.rotation.undo(axis));
  return (point) => {
    const centre = rotation.apply(point).add(position);
    return { centre, step: spin.cross(centre).add(drift) };
  };
}

/** Returns a loop over the link's spheres that gives each one's centre and step in the view. */
function spheresIn(
  body: Body,
  link: Int,
  view: View,
): (visit: (sphere: Int, centre: Vector, step: Vector) => void) => void {
  const place = placerIn(body, link, view);
  return (visit) =>
    eachSphere(body, link, (sphere) => {
      const { centre, step } = place(Vector.loadFloats(sphere, SPHERE.centre));
      visit(sphere, centre, step);
    });
}

export function eachSphere(body: Body, link: Int, visit: (sphere: Int) => void): void {
  body.each(link.loadInt(LINK.spheresFrom), link.loadInt(LINK.spheresTo), SPHERE.size, visit);
}

/** `testPiece(piece, link, leverage)`: a link's spheres against a piece of an obstacle. */
export function defineTestPiece(module: ModuleBuilder): Callable {
  return module.define("testPiece", (body: Body, piece: Int, link: Int, leverage: Int) => {
    const eachPlaced = spheresIn(body, link, viewFromPiece(piece, link));
    const spare = spareFor(body, leverage).add(piece.loadFloat(PIECE.outer));
    const tally = new Tally(body);
    const testAll = (awayFrom: (centre: Vector) => Vector): void =>
      eachPlaced((sphere, centre, step) =>
        tally.add(awayFrom(centre), step, sphere.loadFloat(SPHERE.radius), sphere.loadFloat(SPHERE.inner), spare),
      );
    body.when(
      piece.loadInt(PIECE.disc),
      () => testAll((centre) => awayFromCylinder(body, piece, centre)),
      () => testAll((centre) => awayFromBox(piece, centre)),
    );
    return tally.verdict(piece.loadFloat(PIECE.outer), piece.loadFloat(PIECE.inner));
  });
}

/** `testLinks(fixed, moving, leverage)`: the spheres of one link against those of another. */
export function defineTestLinks(module: ModuleBuilder): Callable {
  return module.define("testLinks", (body: Body, fixed: Int, moving: Int, leverage: Int) => {
    const [from, to] = [fixed.loadInt(LINK.frame), moving.loadInt(LINK.frame)];
    const eachPlaced = spheresIn(body, moving, {
      rotation: Rotation.load(from, FRAME.rotation),
      position: Vector.load(from, FRAME.position),
      spin: Vector.load(to, FRAME.spin).sub(Vector.load(from, FRAME.spin)),
      drift: Vector.load(to, FRAME.drift).sub(Vector.load(from, FRAME.drift)),
    });
    const spare = spareFor(body, leverage);
    const tally = new Tally(body);
    eachPlaced((sphere, centre, step) => {
      const radius = sphere.loadFloat(SPHERE.radius);
      const fromBall = centre.sub(Vector.loadFloats(fixed, LINK.centre));
      const { free } = staysAway(fromBall, step, radius.add(fixed.loadFloat(LINK.radius)).add(spare));
      body.when(free.bits().differs(ALL_LANES), () => {
        const inner = sphere.loadFloat(SPHERE.inner);
        eachSphere(body, fixed, (other) => {
          const away = centre.sub(Vector.loadFloats(other, SPHERE.centre));
          const outer = radius.add(other.loadFloat(SPHERE.radius));
          tally.add(away, step, outer, inner.add(other.loadFloat(SPHERE.inner)), spare);
        });
      });
    });
    return tally.verdict(0, 0);
  });
}
