import { type Body, type Callable, ModuleBuilder } from "../../wasm/module.ts";
import type { Int } from "../../wasm/values.ts";
import { defineBoundMotion, definePlaceFrames } from "./emit-kinematics.ts";
import { defineTestEntry, stopOn } from "./emit-pairs.ts";
import { ALL_LANES, BATCH, CLEAR, ENTRY, HEADER, HEADER_ADDRESS } from "./layout.ts";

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
    stopOn(body, body.call(testBatch, root, 1, next, firstLanes, firstPinned));

    const parent = body.int(next);
    next.set(next.loadInt(BATCH.end));
    body.while(
      () => parent.below(next),
      () => {
        const open = parent.loadInt(BATCH.open);
        body.while(
          () => open,
          () => {
            const lane = open.trailingZeros();
            const half = parent.loadLanes(BATCH.half);
            const middle = parent.add(lane.shiftLeft(2)).loadFloat(BATCH.times);
            const times = middle.add(half.mul(header.loadLanes(HEADER.childOffsets)));
            next.storeLanes(BATCH.times, times);
            next.storeLanes(BATCH.half, half.mul(0.25));
            const inMotion = times.above(1).bits().xor(ALL_LANES);
            stopOn(body, body.call(testBatch, parent, body.int(1).shiftLeft(lane), next, inMotion, 0));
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

/** Tests the entries that `parent` left open in the lane `bit`, at the times of `batch`. */
function defineTestBatch(module: ModuleBuilder): Callable {
  const placeFrames = definePlaceFrames(module);
  const testEntry = defineTestEntry(module);
  return module.define("testBatch", (body: Body, parent: Int, bit: Int, batch: Int, lanes: Int, pinned: Int) => {
    const header = body.int(HEADER_ADDRESS);
    header.storeInt(HEADER.batch, batch);
    header.storeInt(HEADER.lanes, lanes);
    header.storeInt(HEADER.pinned, pinned);
    header.storeLanes(HEADER.half, batch.loadLanes(BATCH.half));
    header.storeInt(HEADER.stamp, header.loadInt(HEADER.stamp).add(1));
    body.call(placeFrames, batch);
    batch.storeInt(BATCH.open, 0);
    batch.storeInt(BATCH.end, batch.add(BATCH.size));
    body.each(parent.add(BATCH.size), parent.loadInt(BATCH.end), ENTRY.size, (entry) =>
      body.when(entry.loadInt(ENTRY.lanes).and(bit), () => testEntry(body, entry)),
    );
    return CLEAR;
  });
}
