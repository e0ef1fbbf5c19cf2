import { RESERVED_BYTES } from "../../wasm/module.ts";
import { record } from "../../wasm/record.ts";

/**
 * The kernel's memory: the header, the rig's tables, the world's tables, and an arena for the test under way.
 * Fields of 16 bytes or a multiple hold one float for each of the four lanes, and come first so that they are aligned.
 */
const WORD = 4;
const LANES = 16;

/** What rounding can cost in one float32 step of the kernel, as a share of the lengths involved. About 16 ulp. */
export const ROUNDING = 1e-6;

export const HEADER_ADDRESS = RESERVED_BYTES;

export const HEADER = record(
  {
    /** The time that each lane must prove before and after its own. */
    half: LANES,
    /** Where a piece's four children lie, in units of its `half`. */
    childOffsets: LANES,
    framesFrom: WORD,
    framesTo: WORD,
    leveragesFrom: WORD,
    leveragesTo: WORD,
    /** Bodies below this address are links, and the others are nodes of the world. */
    linksTo: WORD,
    /** The batch that stands for the whole motion. The arena follows its entries. */
    root: WORD,
    /** The greatest address of the arena. Doubts grow down from it to `doubts`. */
    top: WORD,
    doubts: WORD,
    /** The batch under test, its lanes that count, and those in which overlapping spheres are a doubt at once. */
    batch: WORD,
    lanes: WORD,
    pinned: WORD,
    /** Counts batches, to tell which links have been placed for this one. */
    stamp: WORD,
    /** Spheres that are farther apart than this are free, */
    apart: WORD,
    /** and inner spheres that are nearer than this touch. Both allow for rounding. */
    touching: WORD,
    /** Spheres are tested, though their balls are apart, where a pair travels less than this in a lane's time. */
    sphereTravel: WORD,
    /** Overlapping spheres become a doubt once their pair travels less than this, */
    doubtTravel: WORD,
    /** and below this travel a pair is not cut any finer. */
    finestTravel: WORD,
    /** Lane bits, all set if what is left open at the finest travel is a doubt, or none if it passes. */
    proving: WORD,
    /** After `TOUCHING`: the fixed body, the moving one, and the lane of the batch. */
    blocker: WORD,
    blocked: WORD,
    blockedLane: WORD,
  },
  LANES,
);

export const FRAME = record(
  {
    rotation: 9 * LANES,
    position: 3 * LANES,
    /** The frame's point that is at x moves at drift + spin × x. */
    spin: 3 * LANES,
    drift: 3 * LANES,
    origin: 12 * WORD,
    parent: WORD,
    slides: WORD,
    value: WORD,
    rate: WORD,
  },
  LANES,
);

/** A link, or the ball round a bundle of them. */
export const LINK = record(
  {
    /** Of the ball's centre, seen from the root. */
    position: 3 * LANES,
    velocity: 3 * LANES,
    speed: LANES,
    stamp: WORD,
    frame: WORD,
    centre: 3 * WORD,
    radius: WORD,
    spheresFrom: WORD,
    spheresTo: WORD,
    /** A row with a word for each link, which is 1 if that link is not tested against this one, */
    exempt: WORD,
    /** and where this link's word lies in such a row. */
    column: WORD,
    /** A bundle's links form a list that ends with 0. */
    firstMember: WORD,
    nextMember: WORD,
  },
  LANES,
);

/** A link's spheres form a tree, depth first. `skip` is the next one that is not below it. Only a leaf has `inner`. */
export const SPHERE = record({ centre: 3 * WORD, radius: WORD, inner: WORD, skip: WORD });

/** One lever, and the leverage that has the rest. That one lies earlier. */
export const LEVERAGE = record(
  { speed: LANES, bend: LANES, rest: WORD, frame: WORD, length: WORD, turns: WORD },
  LANES,
);

/** A box, or the cylinder within it, grown by a ball. */
export const PIECE = record({
  pose: 12 * WORD,
  lower: 3 * WORD,
  upper: 3 * WORD,
  /** The radius of a cylinder. All bits are zero for a box. */
  disc: WORD,
  /** Grown by `outer` the shape holds the obstacle, and grown by `inner` it is held. Both include the padding. */
  outer: WORD,
  inner: WORD,
  /** The tree of a cloud or of voxels, whose box this is. 0 for any other piece. */
  nodesFrom: WORD,
  nodesTo: WORD,
  /** As for a link. */
  exempt: WORD,
});

/**
 * A node of such a tree, or of the world's. `skip` is the next node that is not below it. In the world, `items` is a leaf's
 * piece, and else 0. In a cloud, a leaf's points run from `items` up to those of the next node. A leaf with none is a block.
 */
export const NODE = record({ lower: 3 * WORD, upper: 3 * WORD, skip: WORD, items: WORD });

export const POINT = record({ centre: 3 * WORD });

/** Four instants that were tested together. It is followed by the entries that some lane left open. */
export const BATCH = record({ times: LANES, half: LANES, open: WORD, end: WORD }, LANES);

/** A link or a node of the world, a link or a bundle that moves against it, and the lanes in which they are open. */
export const ENTRY = record({ fixed: WORD, moving: WORD, leverage: WORD, lanes: WORD });
export const ALL_LANES = 0b1111;

/** A pair that spheres cannot decide, for the exact shapes. */
export const DOUBT = record({ times: LANES, half: WORD, fixed: WORD, moving: WORD, lanes: WORD }, LANES);

/** What a test of spheres returns: the lanes that are not proven, where spheres overlap, and where the bodies touch. */
export const OVERLAP_SHIFT = 4;
export const TOUCH_SHIFT = 8;

/** What a sweep returns. */
export const CLEAR = 0;
export const TOUCHING = 1;
export const FULL = 2;
