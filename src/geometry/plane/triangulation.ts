import { Random } from "../../math/random.ts";
import type { FreeSpace } from "../free-space.ts";
import { previousHalf } from "../half-edges.ts";
import { Delaunay, type Fill } from "./delaunay.ts";
import { type Extent, extentOf } from "./extent.ts";
import { isInCircle, type Rings, turn, type Vec2 } from "./predicates.ts";

/** Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise. */
export interface Triangulation {
  /** The corners of all the rings in a row. A pinch has one for each of its wedges. */
  readonly points: readonly Vec2[];
  /** The corner at which each half-edge begins. */
  readonly corners: Int32Array;
  /** The half-edge that runs the other way, or -1 on the outline. */
  readonly opposite: Int32Array;
}

/** The enclosing triangle is this many times as large as the points' box, so that its corners rarely matter. */
const FAR = 2 ** 20;
const LARGE_CAVITY = 100;
/** Of a key for sorting: the bits for a point's number, and for each of its coordinates. */
const ID_BITS = 25;
const AXIS_BITS = 12;

/** The constrained Delaunay triangulation of a free space, with no added points. All tests are exact. */
export function triangulate({ rings }: FreeSpace): Triangulation {
  // A long wall with many corners behind it leaves a large cavity. Among its own corners, the wall is on the hull.
  return constrained(rings, (ring) => (ring.length > LARGE_CAVITY ? constrained([ring], giftWrap) : giftWrap(ring)));
}

function constrained(rings: Rings, fill: Fill): Triangulation {
  const points: Vec2[] = [];
  const following: number[] = [];
  for (const ring of rings) {
    const first = points.length;
    for (const point of ring) following.push(points.push(point));
    following[points.length - 1] = first;
  }
  const box = extentOf(rings);
  const [[x, y], far] = [box.min, FAR * box.size];
  const whole = new Delaunay([...points, [x - far, y - far], [x + far, y - far], [x, y + far]]);
  const order = insertionOrder(points, box);
  const ids = new Int32Array(points.length);
  for (const corner of order) ids[corner] = whole.insert(corner);
  for (const corner of order) whole.force(ids[corner], ids[following[corner]], fill);
  return freePart(
    whole,
    points,
    ids.map((id, corner) => whole.towards(id, ids[following[corner]])),
  );
}

/** For a ring that is all in view of its closing side (Anglada, 1997). Its time may grow with the square of the corners. */
function giftWrap(ring: readonly Vec2[]): ReturnType<Fill> {
  const corners: number[] = [];
  const opposite: number[] = [];
  const gaps = [{ from: 0, to: ring.length - 1, half: -1 }];
  for (let gap = gaps.pop(); gap; gap = gaps.pop()) {
    const { from, to, half } = gap;
    if (to === from + 1) continue;
    const [a, b] = [ring[from], ring[to]];
    let apex = -1;
    for (let i = from + 1; i < to; i++) {
      // The ring comes back to a corner from an edge that dangles into it, so a or b may be met again.
      if (turn(a, ring[i], b) > 0 && (apex < 0 || isInCircle(a, ring[apex], b, ring[i]))) apex = i;
    }
    const first = corners.push(from, apex, to) - 3;
    opposite.push(-1, -1, half);
    if (half >= 0) opposite[half] = first + 2;
    gaps.push({ from, to: apex, half: first }, { from: apex, to, half: first + 1 });
  }
  return { corners, opposite };
}

/**
 * Random rounds that grow fourfold, each along a Z curve (Amenta, Choi and Rote, 2003). Chance keeps the flips few, and
 * the curve keeps the walks short.
 */
function insertionOrder(points: readonly Vec2[], { min: [left, bottom], size }: Extent): Int32Array {
  const random = new Random(1);
  const scale = (2 ** AXIS_BITS - 1) / size;
  const keys = new Float64Array(points.length);
  for (let id = 0; id < points.length; id++) {
    const x = (points[id][0] - left) * scale;
    const y = (points[id][1] - bottom) * scale;
    let key = 15 - ((Math.clz32(random.below(2 ** 31)) - 1) >> 1);
    for (let bit = AXIS_BITS - 1; bit >= 0; bit--) key = (key << 2) | (((x >> bit) & 1) << 1) | ((y >> bit) & 1);
    keys[id] = key * 2 ** ID_BITS + id;
  }
  return Int32Array.from(keys.sort(), (key) => key % 2 ** ID_BITS);
}

/** `sides` holds the half-edge that leaves each corner along its ring. The free triangles are those in their wedges. */
function freePart(whole: Delaunay, points: readonly Vec2[], sides: Int32Array): Triangulation {
  const isSide = new Uint8Array(whole.tails.length);
  for (const half of sides) isSide[half] = 1;
  const cornerOf = new Int32Array(whole.tails.length).fill(-1);
  for (let corner = 0; corner < sides.length; corner++) {
    let half = sides[corner];
    for (; !isSide[previousHalf(half)]; half = whole.opposite[previousHalf(half)]) cornerOf[half] = corner;
    cornerOf[half] = corner;
  }
  const renamed = new Int32Array(cornerOf.length);
  let count = 0;
  for (let half = 0; half < cornerOf.length; half++) if (cornerOf[half] >= 0) renamed[half] = count++;
  const [corners, opposite] = [new Int32Array(count), new Int32Array(count)];
  for (let half = 0; half < cornerOf.length; half++) {
    if (cornerOf[half] < 0) continue;
    corners[renamed[half]] = cornerOf[half];
    opposite[renamed[half]] = isSide[half] ? -1 : renamed[whole.opposite[half]];
  }
  return { points, corners, opposite };
}
