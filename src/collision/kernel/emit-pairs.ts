import type { Body, Callable, ModuleBuilder } from "../../wasm/module.ts";
import type { Int, Lanes } from "../../wasm/values.ts";
import { Rotation, Vector } from "../../wasm/vector.ts";
import { defineTestClusters } from "./emit-clusters.ts";
import { definePlaceLink } from "./emit-kinematics.ts";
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
  LINK,
  NODE,
  OVERLAP_SHIFT,
  PIECE,
  TOUCH_SHIFT,
  TOUCHING,
} from "./layout.ts";

/** The addresses in an entry. */
interface Pair {
  readonly fixed: Int;
  readonly moving: Int;
  readonly leverage: Int;
}

/** What a test of balls and boxes leaves open. */
interface Broad {
  /** The lanes whose span it does not prove. */
  readonly unproven: Int;
  /** Those of them in which a closer look can tell more. Bodies that are apart prove little of a long span. */
  near(): Int;
}

/**
 * Returns what emits the test of one entry at the header's batch. The test goes from a bundle to its links, from a node
 * of the world to its pieces, and from balls to spheres. It returns from the function that it is in with `TOUCHING` or `FULL`.
 */
export function defineTestEntry(module: ModuleBuilder): (body: Body, entry: Int) => void {
  const placeLink = definePlaceLink(module);
  const settle = defineSettle(module);
  const place = (body: Body, link: Int): void =>
    body.when(link.loadInt(LINK.stamp).differs(headerOf(body).loadInt(HEADER.stamp)), () => body.call(placeLink, link));

  const approach = (body: Body, pair: Pair, exempt: Int, test: (body: Body, pair: Pair) => Broad): void => {
    const whileOpen = (link: Int, then: (unproven: Int, near: Int) => void): void =>
      body.when(exempt.add(link.loadInt(LINK.column)).loadInt(0).differs(0).xor(1), () => {
        place(body, link);
        const { unproven, near } = test(body, { ...pair, moving: link });
        body.when(unproven, () => then(unproven, near()));
      });
    const settleFor = (link: Int, unproven: Int, near: Int): void =>
      stopOn(body, body.call(settle, pair.fixed, link, pair.leverage, unproven, near));
    whileOpen(pair.moving, (unproven, near) => {
      const member = pair.moving.loadInt(LINK.firstMember);
      const eachMember = (): void =>
        body.while(
          () => member,
          () => {
            whileOpen(member, (open, close) => settleFor(member, open, close));
            member.set(member.loadInt(LINK.nextMember));
          },
        );
      body.when(member.differs(0).and(near.differs(0)), eachMember, () => settleFor(pair.moving, unproven, near));
    });
  };

  const walkWorld = module.define("walkWorld", (body: Body, top: Int, moving: Int, leverage: Int) => {
    place(body, moving);
    const against = ballAgainstBoxes(body, moving, leverage);
    const node = body.int(top);
    const end = top.loadInt(NODE.skip);
    body.while(
      () => node.below(end),
      () => {
        const next = node.loadInt(NODE.skip);
        const { unproven, near } = against(awayFromBox(node, Vector.load(moving, LINK.position), NODE));
        const piece = node.loadInt(NODE.items);
        const atLeaf = (): void =>
          approach(body, { fixed: node, moving, leverage }, piece.loadInt(PIECE.exempt), ballAgainstPiece);
        const atFork = (): void =>
          body.when(
            near(),
            () => next.set(node.add(NODE.size)),
            () => stopOn(body, body.call(settle, node, moving, leverage, unproven, 0)),
          );
        body.when(unproven, () => body.when(piece, atLeaf, atFork));
        node.set(next);
      },
    );
    return CLEAR;
  });

  return (body, entry) => {
    const [fixed, moving, leverage] = [ENTRY.fixed, ENTRY.moving, ENTRY.leverage].map((at) => entry.loadInt(at));
    body.when(
      isLink(body, fixed),
      () => {
        place(body, fixed);
        approach(body, { fixed, moving, leverage }, fixed.loadInt(LINK.exempt), ballAgainstBall);
      },
      () => stopOn(body, body.call(walkWorld, fixed, moving, leverage)),
    );
  };
}

/** Returns from the function with any outcome but `CLEAR`. */
export function stopOn(body: Body, outcome: Int): void {
  body.returnIf(outcome, outcome);
}

function headerOf(body: Body): Int {
  return body.int(HEADER_ADDRESS);
}

function isLink(body: Body, fixed: Int): Int {
  return fixed.below(headerOf(body).loadInt(HEADER.linksTo));
}

function broad(body: Body, leverage: Int, free: Lanes, apart: () => Lanes): Broad {
  const header = headerOf(body);
  const unproven = free.bits().xor(ALL_LANES).and(header.loadInt(HEADER.lanes));
  const short = (): Int => header.loadFloat(HEADER.sphereTravel).above(travelOf(body, leverage)).bits();
  return { unproven, near: () => apart().bits().xor(ALL_LANES).or(short()).and(unproven) };
}

function ballAgainstBall(body: Body, { fixed, moving, leverage }: Pair): Broad {
  const header = headerOf(body);
  const away = Vector.load(moving, LINK.position).sub(Vector.load(fixed, LINK.position));
  const velocity = Vector.load(moving, LINK.velocity).sub(Vector.load(fixed, LINK.velocity));
  const radii = fixed.loadFloat(LINK.radius).add(moving.loadFloat(LINK.radius));
  const step = velocity.scale(header.loadLanes(HEADER.half));
  const { free, distance } = staysAway(away, step, spareFor(body, leverage).add(radii));
  return broad(body, leverage, free, () => distance.above(radii.add(header.loadFloat(HEADER.apart))));
}

/** Returns a test that takes the way from a box to the centre of the link's ball. Each box is grown by `outer`. */
function ballAgainstBoxes(body: Body, link: Int, leverage: Int, outer: Lanes | number = 0): (away: Vector) => Broad {
  const header = headerOf(body);
  const radii = link.loadFloat(LINK.radius).add(outer);
  const travel = link.loadLanes(LINK.speed).mul(header.loadLanes(HEADER.half));
  const room = spareFor(body, leverage).add(travel).add(radii);
  const squaredRoom = room.mul(room);
  return (away) => {
    const squared = away.dot(away);
    return broad(body, leverage, squared.above(squaredRoom), () => {
      const least = radii.add(header.loadFloat(HEADER.apart));
      return squared.above(least.mul(least));
    });
  };
}

function ballAgainstPiece(body: Body, { fixed, moving, leverage }: Pair): Broad {
  const piece = fixed.loadInt(NODE.items);
  const offset = Vector.load(moving, LINK.position).sub(Vector.loadFloats(piece, PIECE.pose + 36));
  const away = awayFromBox(piece, Rotation.loadFloats(piece, PIECE.pose).undo(offset));
  return ballAgainstBoxes(body, moving, leverage, piece.loadFloat(PIECE.outer))(away);
}

/** `settle(fixed, moving, leverage, unproven, near)`: tests spheres if any lane is near, and defers what stays open. */
function defineSettle(module: ModuleBuilder): Callable {
  const testPiece = defineTestPiece(module);
  const testLinks = defineTestLinks(module);
  const testClusters = defineTestClusters(module);
  return module.define("settle", (body: Body, fixed: Int, moving: Int, leverage: Int, unproven: Int, near: Int) => {
    const header = headerOf(body);
    const verdict = body.int(ALL_LANES);
    const testObstacle = (): void => {
      const piece = fixed.loadInt(NODE.items);
      body.when(
        piece.loadInt(PIECE.nodesFrom),
        () => verdict.set(body.call(testClusters, piece, moving, leverage, unproven)),
        () => verdict.set(body.call(testPiece, piece, moving, leverage, unproven)),
      );
    };
    body.when(near, () =>
      body.when(
        isLink(body, fixed),
        () => verdict.set(body.call(testLinks, fixed, moving, leverage, unproven)),
        testObstacle,
      ),
    );
    const touching = verdict.shiftRight(TOUCH_SHIFT).and(header.loadInt(HEADER.lanes));
    body.when(touching, () => {
      header.storeInt(HEADER.blockedLane, touching.trailingZeros());
      header.storeInt(HEADER.blocker, fixed);
      header.storeInt(HEADER.blocked, moving);
      body.return(TOUCHING);
    });
    const open = verdict.and(unproven);
    body.when(open, () => defer(body, { fixed, moving, leverage }, open, verdict.shiftRight(OVERLAP_SHIFT)));
    return CLEAR;
  });
}

/** Hands each open lane of a pair either to the batch's children, or as a doubt to the exact shapes. */
function defer(body: Body, { fixed, moving, leverage }: Pair, open: Int, overlap: Int): void {
  const header = headerOf(body);
  const batch = header.loadInt(HEADER.batch);
  const end = batch.loadInt(BATCH.end);
  const doubt = header.loadInt(HEADER.doubts).sub(DOUBT.size);
  // There must be room for a doubt, an entry, and the head of the next batch.
  body.returnIf(doubt.below(end.add(ENTRY.size + BATCH.size)), FULL);
  const travel = travelOf(body, leverage);
  const short = header.loadFloat(HEADER.doubtTravel).above(travel).bits();
  const coarse = travel.above(header.loadFloat(HEADER.finestTravel)).bits();
  const settled = overlap.and(short).or(coarse.xor(ALL_LANES).and(header.loadInt(HEADER.proving)));
  const doubtful = settled.or(overlap.and(header.loadInt(HEADER.pinned))).and(open);
  const handedDown = open.and(coarse).and(settled.xor(ALL_LANES));
  body.when(doubtful, () => {
    header.storeInt(HEADER.doubts, doubt);
    doubt.storeLanes(DOUBT.times, batch.loadLanes(BATCH.times));
    doubt.storeInt(DOUBT.half, batch.loadInt(BATCH.half));
    doubt.storeInt(DOUBT.fixed, fixed);
    doubt.storeInt(DOUBT.moving, moving);
    doubt.storeInt(DOUBT.lanes, doubtful);
  });
  body.when(handedDown, () => {
    end.storeInt(ENTRY.fixed, fixed);
    end.storeInt(ENTRY.moving, moving);
    end.storeInt(ENTRY.leverage, leverage);
    end.storeInt(ENTRY.lanes, handedDown);
    batch.storeInt(BATCH.end, end.add(ENTRY.size));
    batch.storeInt(BATCH.open, batch.loadInt(BATCH.open).or(handedDown));
  });
}
