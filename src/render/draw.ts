// The entry point `cfree/draw`: what a page needs to show problems and results in its own way.
export { planeResult } from "./plane/draw-result.ts";
export { planeScene } from "./plane/draw-scene.ts";
export type { PlaneResult, PlaneScene } from "./plane/types.ts";
export { type Comparison, createComparison } from "./report/comparison.ts";
