import type { Body, Callable, ModuleBuilder } from "../../wasm/module.ts";
import type { Int, Lanes } from "../../wasm/values.ts";
import { Vector } from "../../wasm/vector.ts";
import { awayFromBox, placerIn, spareFor, staysAway, travelOf, viewFromPiece, walkSpheres } from "./emit-spheres.ts";
import { HEADER, HEADER_ADDRESS, LINK, NODE, OVERLAP_SHIFT, PIECE, POINT, SPHERE, TOUCH_SHIFT } from "./layout.ts";

/** A ball that moves through a tree of clusters. Its radii include those of the obstacle and the margins. */
interface Probe {
  readonly centre: Vector;
  readonly step: Vector;
  /** What it must keep clear over its span of time. */
  readonly room: Lanes;
  /** What overlaps it at the instant itself. */
  readonly outer: Lanes;
  /** What surely touches the link. Without it, the probe is rough, and takes a leaf for its box. */
  readonly inner?: Lanes;
}

/** The lanes in which no probe so far has met anything over its span, and at its instant. */
interface Findings {
  readonly free: Int;
  readonly apart: Int;
}

/** `testClusters(piece, link, leverage, lanes)`: a link's ball, and then its spheres, against a cloud or voxels. */
export function defineTestClusters(module: ModuleBuilder): Callable {
  return module.define("testClusters", (body: Body, piece: Int, link: Int, leverage: Int, lanes: Int) => {
    const header = body.int(HEADER_ADDRESS);
    const place = placerIn(body, link, viewFromPiece(piece, link));
    const room = spareFor(body, leverage).add(piece.loadFloat(PIECE.outer));
    const outer = header.loadFloat(HEADER.apart).add(piece.loadFloat(PIECE.outer));
    const inner = header.loadFloat(HEADER.touching).add(piece.loadFloat(PIECE.inner));
    const probeOf = (centre: Vector, radius: Lanes): Probe => ({
      ...place(centre),
      room: room.add(radius),
      outer: outer.add(radius),
    });

    const ball = { free: body.int(lanes), apart: body.int(lanes) };
    walk(body, piece, lanes, ball, probeOf(Vector.loadFloats(link, LINK.centre), link.loadFloat(LINK.radius)));
    const unproven = lanes.xor(ball.free);
    // Where the ball is apart, spheres find no contact, and they prove little of a long span.
    const short = header.loadFloat(HEADER.sphereTravel).above(travelOf(body, leverage)).bits();
    const near = lanes.xor(ball.apart).or(short).and(unproven);

    const spheres = { free: body.int(near), apart: body.int(near) };
    body.when(near, () =>
      walkSpheres(body, link, (sphere, enter) =>
        enter(() => {
          const probe = probeOf(Vector.loadFloats(sphere, SPHERE.centre), sphere.loadFloat(SPHERE.radius));
          walk(body, piece, near, spheres, { ...probe, inner: inner.add(sphere.loadFloat(SPHERE.inner)) });
        }),
      ),
    );
    return unproven.xor(spheres.free).or(near.xor(spheres.apart).shiftLeft(OVERLAP_SHIFT));
  });
}

/** Enters only the nodes that could change the findings in some lane. A sure contact returns from the function. */
function walk(body: Body, piece: Int, lanes: Int, { free, apart }: Findings, probe: Probe): void {
  const { centre, step, room, outer, inner } = probe;
  const meet = (away: Vector): { blocks: Int; overlaps: Int; touches: Int } => {
    const { free: passes, distance } = staysAway(away, step, room);
    return {
      blocks: passes.bits().and(free).xor(free),
      overlaps: outer.above(distance).bits().and(apart),
      touches: inner ? inner.above(distance).bits().and(lanes) : body.int(0),
    };
  };
  const note = ({ blocks, overlaps, touches }: ReturnType<typeof meet>): void => {
    body.when(touches, () => body.return(touches.shiftLeft(TOUCH_SHIFT)));
    free.set(free.xor(blocks));
    apart.set(apart.xor(overlaps));
  };

  const node = piece.loadInt(PIECE.nodesFrom);
  const end = piece.loadInt(PIECE.nodesTo);
  body.while(
    () => node.below(end),
    () => {
      const met = meet(awayFromBox(node, centre, NODE));
      const [next, skip] = [node.add(NODE.size), node.loadInt(NODE.skip)];
      const noteItems = (): void => {
        const [from, to] = [node.loadInt(NODE.items), next.loadInt(NODE.items)];
        body.when(
          from.below(to),
          () =>
            body.each(from, to, POINT.size, (point) => note(meet(centre.sub(Vector.loadFloats(point, POINT.centre))))),
          () => note(met),
        );
      };
      body.when(
        met.blocks.or(met.overlaps).or(met.touches),
        () => {
          body.when(next.differs(skip).xor(1), inner ? noteItems : () => note(met));
          node.set(next);
        },
        () => node.set(skip),
      );
    },
  );
}
