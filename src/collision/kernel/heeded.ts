import type { Heap } from "../../wasm/heap.ts";
import type { Scene } from "../scene.ts";
import { ALL_LANES, BATCH, ENTRY, FRAME, HEADER, HEADER_ADDRESS, LINK } from "./layout.ts";
import type { RigTables } from "./rig-tables.ts";

/** The lanes of each entry of the root batch. */
const known = new WeakMap<Scene, Uint8Array>();

/** Closes the entries of the root batch that a scene does not heed, and opens the rest. Its whole must be written. */
export function writeHeeded(heap: Heap, { frames }: RigTables, scene: Scene): void {
  const root = heap.getInt(HEADER_ADDRESS + HEADER.root);
  const first = root + BATCH.size;
  let lanes = known.get(scene);
  if (!lanes) {
    const linksTo = heap.getInt(HEADER_ADDRESS + HEADER.linksTo);
    const frameOf = (body: number): number =>
      body < linksTo ? (heap.getInt(body + LINK.frame) - frames) / FRAME.size : 0;
    lanes = new Uint8Array((heap.getInt(root + BATCH.end) - first) / ENTRY.size).map((_, i) => {
      const entry = first + i * ENTRY.size;
      const [fixed, moving] = [heap.getInt(entry + ENTRY.fixed), heap.getInt(entry + ENTRY.moving)];
      return scene.part?.heeds(frameOf(fixed), frameOf(moving)) === false ? 0 : ALL_LANES;
    });
    known.set(scene, lanes);
  }
  const { words } = heap;
  for (let i = 0, at = (first + ENTRY.lanes) >> 2; i < lanes.length; i++, at += ENTRY.size >> 2) words[at] = lanes[i];
}
