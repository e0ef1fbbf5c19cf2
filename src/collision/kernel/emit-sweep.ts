import { type Body, type Callable, ModuleBuilder } from "../../wasm/module.ts";
import type { Int, Lanes } from "../../wasm/values.ts";
import { Rotation, Vector } from "../../wasm/vector.ts";
import { defineTestClusters } from "./emit-clusters.ts";
import { defineBoundMotion, definePlaceFrames, definePlaceLink } from "./emit-kinematics.ts";
import { awayFromBox, defineTestLinks, defineTestPiece, spareFor, staysAway, travelOf } from "./emit-spheres.ts";
import {
  ALL_LANES,
  BATCH,
  CLEAR,
  DOUBT,
  ENTRY,
  FULL,
  HEADER,
  HEADER_ADDRESS,
  LANE_BITS,
  LINK,
  OVERLAP_SHIFT,
  PIECE,
  TOUCH_SHIFT,
  TOUCHING,
} from "./layout.ts";

/**
 * The kernel's module. Its entry point, `sweep(lanes, pinned)`, tests a motion four instants at a time, breadth first.
 * Each instant tries to prove each pair apart for a span of time around it. A span with pairs left open is cut into
 * four, and only those pairs are tested there. `lanes` picks the instants of the first batch; in those of `pinned`,
 * overlapping spheres are a doubt at once.
 */
export function emitKernel(): Uint8Array<ArrayBuffer> {
  const module = new ModuleBuilder();
  const boundMotion = defineBoundMotion(module);
  const testBatch = defineTestBatch(module);
  module.define("sweep", (body: Body, firstLanes: Int, firstPinned: Int) => {
    const header = body.int(HEADER_ADDRESS);
    header.storeInt(HEADER.doubts, header.loadInt(HEADER.top));
    body.call(boundMotion);
    const root = header.loadInt(HEADER.root);
    const next = root.loadInt(BATCH.end);
    next.storeLanes(BATCH.times, root.loadLanes(BATCH.times));
    next.storeLanes(BATCH.half, root.loadLanes(BATCH.half));
    body.returnIf(body.call(testBatch, root, 1, next, firstLanes, firstPinned), TOUCHING);

    const parent = body.int(next);
    next.set(next.loadInt(BATCH.end));
    body.while(
      () => parent.below(next),
      () => {
        const open = parent.loadInt(BATCH.open);
        const entryBytes = parent.loadInt(BATCH.end).sub(parent);
        body.while(
          () => open,
          () => {
            // Each entry can leave an entry and a doubt, which together take four times its size.
            body.returnIf(header.loadInt(HEADER.doubts).sub(next).below(entryBytes.shiftLeft(2)), FULL);
            const lane = open.trailingZeros();
            const half = parent.loadLanes(BATCH.half);
            const middle = parent.add(lane.shiftLeft(2)).loadFloat(BATCH.times);
            const times = middle.add(half.mul(header.loadLanes(HEADER.childOffsets)));
            next.storeLanes(BATCH.times, times);
            next.storeLanes(BATCH.half, half.mul(0.25));
            const inMotion = times.above(1).bits().xor(ALL_LANES);
            body.returnIf(body.call(testBatch, parent, body.int(1).shiftLeft(lane), next, inMotion, 0), TOUCHING);
            body.when(next.loadInt(BATCH.open), () => next.set(next.loadInt(BATCH.end)));
            open.set(open.and(open.sub(1)));
          },
        );
        parent.set(parent.loadInt(BATCH.end));
      },
    );
    return CLEAR;
  });
  return module.encode();
}

/** Tests the entries that `parent` left open in the lane `bit`, at the times of `batch`. Returns 1 on a sure contact. */
function defineTestBatch(module: ModuleBuilder): Callable {
  const placeFrames = definePlaceFrames(module);
  const placeLink = definePlaceLink(module);
  const testPiece = defineTestPiece(module);
  const testLinks = defineTestLinks(module);
  const testClusters = defineTestClusters(module);
  return module.define("testBatch", (body: Body, parent: Int, bit: Int, batch: Int, lanes: Int, pinned: Int) => {
    const header = body.int(HEADER_ADDRESS);
    header.storeLanes(HEADER.half, batch.loadLanes(BATCH.half));
    const stamp = header.loadInt(HEADER.stamp).add(1);
    header.storeInt(HEADER.stamp, stamp);
    body.call(placeFrames, batch);
    batch.storeInt(BATCH.open, 0);
    batch.storeInt(BATCH.end, batch.add(BATCH.size));
    const place = (link: Int): void =>
      body.when(link.loadInt(LINK.stamp).differs(stamp), () => body.call(placeLink, link));

    body.each(parent.add(BATCH.size), parent.loadInt(BATCH.end), ENTRY.size, (entry) => {
      body.when(entry.loadInt(ENTRY.lanes).and(bit), () => {
        const [fixed, moving, leverage] = [ENTRY.fixed, ENTRY.moving, ENTRY.leverage].map((at) => entry.loadInt(at));
        const refine = (balls: BallVerdict, test: (unproven: Int) => Int): void => {
          const unproven = balls.free.bits().xor(ALL_LANES).and(lanes);
          body.when(unproven, () => {
            // Where the balls are apart, spheres find no contact, and they prove little of a long span.
            const verdict = body.int(ALL_LANES);
            const short = header.loadFloat(HEADER.sphereTravel).above(travelOf(body, leverage)).bits();
            body.when(balls.apart().bits().xor(ALL_LANES).or(short).and(unproven), () => {
              verdict.set(test(unproven));
              body.when(verdict.and(lanes.shiftLeft(TOUCH_SHIFT)), () => {
                promote(parent, entry);
                body.return(1);
              });
            });
            const open = verdict.and(unproven);
            body.when(open, () => defer(body, entry, batch, open, verdict.shiftRight(OVERLAP_SHIFT), pinned));
          });
        };
        const testObstacle = (unproven: Int): Int => {
          const verdict = body.int(0);
          body.when(
            fixed.loadInt(PIECE.nodesFrom),
            () => verdict.set(body.call(testClusters, fixed, moving, leverage, unproven)),
            () => verdict.set(body.call(testPiece, fixed, moving, leverage)),
          );
          return verdict;
        };
        place(moving);
        body.when(
          fixed.below(header.loadInt(HEADER.linksTo)),
          () => {
            place(fixed);
            refine(ballsStayApart(body, fixed, moving, leverage), () => body.call(testLinks, fixed, moving, leverage));
          },
          () => refine(ballStaysOffPiece(body, fixed, moving, leverage), testObstacle),
        );
      });
    });
    return 0;
  });
}

/** In which lanes a link's ball is free for the whole span, and in which it is apart at the instant itself. */
interface BallVerdict {
  readonly free: Lanes;
  apart(): Lanes;
}

function ballsStayApart(body: Body, fixed: Int, moving: Int, leverage: Int): BallVerdict {
  const header = body.int(HEADER_ADDRESS);
  const away = Vector.load(moving, LINK.position).sub(Vector.load(fixed, LINK.position));
  const velocity = Vector.load(moving, LINK.velocity).sub(Vector.load(fixed, LINK.velocity));
  const radii = fixed.loadFloat(LINK.radius).add(moving.loadFloat(LINK.radius));
  const step = velocity.scale(header.loadLanes(HEADER.half));
  const { free, distance } = staysAway(away, step, spareFor(body, leverage).add(radii));
  return { free, apart: () => distance.above(radii.add(header.loadFloat(HEADER.apart))) };
}

function ballStaysOffPiece(body: Body, piece: Int, link: Int, leverage: Int): BallVerdict {
  const header = body.int(HEADER_ADDRESS);
  const offset = Vector.load(link, LINK.position).sub(Vector.loadFloats(piece, PIECE.pose + 36));
  const away = awayFromBox(piece, Rotation.loadFloats(piece, PIECE.pose).undo(offset));
  const squared = away.dot(away);
  const beyond = (room: Lanes): Lanes => squared.above(room.mul(room));
  const radii = link.loadFloat(LINK.radius).add(piece.loadFloat(PIECE.outer));
  const travel = link.loadLanes(LINK.speed).mul(header.loadLanes(HEADER.half));
  return {
    free: beyond(spareFor(body, leverage).add(travel).add(radii)),
    apart: () => beyond(radii.add(header.loadFloat(HEADER.apart))),
  };
}

/** Swaps a pair that touched with one a quarter as far down its list. The root's list lasts, so it learns what to try first. */
function promote(batch: Int, entry: Int): void {
  const first = batch.add(BATCH.size);
  const earlier = first.add(entry.sub(first).shiftRight(2).and(-ENTRY.size));
  const displaced = earlier.loadLanes(0);
  earlier.storeLanes(0, entry.loadLanes(0));
  entry.storeLanes(0, displaced);
}

/** Hands each open lane of a pair either to the batch's children, or as a doubt to the exact shapes. */
function defer(body: Body, entry: Int, batch: Int, open: Int, overlap: Int, pinned: Int): void {
  const header = body.int(HEADER_ADDRESS);
  const half = header.loadLanes(HEADER.half);
  const travel = travelOf(body, entry.loadInt(ENTRY.leverage));
  const short = header.loadFloat(HEADER.doubtTravel).above(travel).bits();
  const coarse = travel.above(header.loadFloat(HEADER.finestTravel)).bits();
  const unsplit = coarse.xor(ALL_LANES);
  const settled = overlap.and(short).or(unsplit.and(header.loadInt(HEADER.proving)));
  const doubtful = settled.or(overlap.and(pinned)).and(open);
  const handedDown = open.and(coarse).and(settled.xor(ALL_LANES));
  const number = entry.loadInt(ENTRY.lanes).and(-1 << LANE_BITS);
  body.when(doubtful, () => {
    const doubt = header.loadInt(HEADER.doubts).sub(DOUBT.size);
    header.storeInt(HEADER.doubts, doubt);
    doubt.storeLanes(DOUBT.times, batch.loadLanes(BATCH.times));
    doubt.storeLanes(DOUBT.half, half);
    doubt.storeInt(DOUBT.lanes, number.or(doubtful));
  });
  body.when(handedDown, () => {
    const end = batch.loadInt(BATCH.end);
    end.storeLanes(0, entry.loadLanes(0));
    end.storeInt(ENTRY.lanes, number.or(handedDown));
    batch.storeInt(BATCH.end, end.add(ENTRY.size));
    batch.storeInt(BATCH.open, batch.loadInt(BATCH.open).or(handedDown));
  });
}
