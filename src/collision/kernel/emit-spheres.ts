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

/** What the tests of one pair's spheres add up to, as lane bits. */
class Tally {
  /** The lanes that are wanted, and that nothing has spoilt so far. */
  private readonly free: Int;
  private readonly overlap: Int;
  private readonly apart: Lanes;
  private readonly touching: Lanes;

  /** `outer` and `inner` are what the fixed body adds to every radius. */
  constructor(
    private readonly body: Body,
    private readonly lanes: Int,
    private readonly spare: Lanes,
    outer: Lanes | number,
    inner: Lanes | number,
  ) {
    const header = body.int(HEADER_ADDRESS);
    this.free = body.int(lanes);
    this.overlap = body.int(0);
    this.apart = header.loadFloat(HEADER.apart).add(outer);
    this.touching = header.loadFloat(HEADER.touching).add(inner);
  }

  /**
   * Runs `closer` if two balls could hold spheres that change the tally. It is given what notes them as spheres, which
   * returns from the function on a sure contact.
   */
  meet(away: Vector, step: Vector, radii: Lanes, closer: (note: (inner: Lanes) => void) => void): void {
    const { body, lanes, free, overlap } = this;
    const { free: passes, distance } = staysAway(away, step, radii.add(this.spare));
    const spoilt = passes.bits().and(free).xor(free);
    const overlapping = radii.add(this.apart).above(distance).bits().and(lanes);
    body.when(spoilt.or(overlapping), () =>
      closer((inner) => {
        const touches = inner.add(this.touching).above(distance).bits().and(lanes);
        body.when(touches, () => body.return(touches.shiftLeft(TOUCH_SHIFT)));
        free.set(free.xor(spoilt));
        overlap.set(overlap.or(overlapping));
      }),
    );
  }

  verdict(): Int {
    return this.free.xor(ALL_LANES).or(this.overlap.shiftLeft(OVERLAP_SHIFT));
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

/** Walks a link's tree of spheres. `visit` is given what enters a node: it goes on to the children, or runs `atLeaf`. */
export function walkSpheres(
  body: Body,
  link: Int,
  visit: (sphere: Int, enter: (atLeaf: () => void) => void) => void,
): void {
  const sphere = link.loadInt(LINK.spheresFrom);
  const end = link.loadInt(LINK.spheresTo);
  body.while(
    () => sphere.below(end),
    () => {
      const next = sphere.loadInt(SPHERE.skip);
      visit(sphere, (atLeaf) => {
        const child = sphere.add(SPHERE.size);
        body.when(child.differs(next), () => next.set(child), atLeaf);
      });
      sphere.set(next);
    },
  );
}

/** `testPiece(piece, link, leverage, lanes)`: a link's spheres against a piece of an obstacle. */
export function defineTestPiece(module: ModuleBuilder): Callable {
  return module.define("testPiece", (body: Body, piece: Int, link: Int, leverage: Int, lanes: Int) => {
    const place = placerIn(body, link, viewFromPiece(piece, link));
    const outer = piece.loadFloat(PIECE.outer);
    const tally = new Tally(body, lanes, spareFor(body, leverage).add(outer), outer, piece.loadFloat(PIECE.inner));
    const testAll = (awayFrom: (centre: Vector) => Vector): void =>
      walkSpheres(body, link, (sphere, enter) => {
        const { centre, step } = place(Vector.loadFloats(sphere, SPHERE.centre));
        tally.meet(awayFrom(centre), step, sphere.loadFloat(SPHERE.radius), (note) =>
          enter(() => note(sphere.loadFloat(SPHERE.inner))),
        );
      });
    body.when(
      piece.loadInt(PIECE.disc),
      () => testAll((centre) => awayFromCylinder(body, piece, centre)),
      () => testAll((centre) => awayFromBox(piece, centre)),
    );
    return tally.verdict();
  });
}

/** `testLinks(fixed, moving, leverage, lanes)`: the spheres of one link against those of another. */
export function defineTestLinks(module: ModuleBuilder): Callable {
  return module.define("testLinks", (body: Body, fixed: Int, moving: Int, leverage: Int, lanes: Int) => {
    const [from, to] = [fixed.loadInt(LINK.frame), moving.loadInt(LINK.frame)];
    const place = placerIn(body, moving, {
      rotation: Rotation.load(from, FRAME.rotation),
      position: Vector.load(from, FRAME.position),
      spin: Vector.load(to, FRAME.spin).sub(Vector.load(from, FRAME.spin)),
      drift: Vector.load(to, FRAME.drift).sub(Vector.load(from, FRAME.drift)),
    });
    const tally = new Tally(body, lanes, spareFor(body, leverage), 0, 0);
    walkSpheres(body, moving, (sphere, enter) => {
      const { centre, step } = place(Vector.loadFloats(sphere, SPHERE.centre));
      const radius = sphere.loadFloat(SPHERE.radius);
      const meet = (other: Int, closer: (note: (inner: Lanes) => void) => void): void =>
        tally.meet(
          centre.sub(Vector.loadFloats(other, SPHERE.centre)),
          step,
          radius.add(other.loadFloat(SPHERE.radius)),
          closer,
        );
      const againstLeaves = (): void =>
        walkSpheres(body, fixed, (other, enterOther) =>
          meet(other, (note) =>
            enterOther(() => note(sphere.loadFloat(SPHERE.inner).add(other.loadFloat(SPHERE.inner)))),
          ),
        );
      // A group goes on to its spheres as soon as it meets a leaf of the other link.
      const ofGroup = (): void => {
        const met = body.int(0);
        walkSpheres(body, fixed, (other, enterOther) =>
          body.when(met.xor(1), () => meet(other, () => enterOther(() => met.set(1)))),
        );
        body.when(met, () => enter(() => {}));
      };
      const isGroup = sphere.add(SPHERE.size).differs(sphere.loadInt(SPHERE.skip));
      body.when(isGroup, ofGroup, againstLeaves);
    });
    return tally.verdict();
  });
}
