import {
  type Bends,
  bendsUnder,
  gapBetween,
  isStable,
  type Load,
  loadOf,
  type Outline,
  outlineOf,
} from "../../../robots/strips/elastica.ts";
import { staysFlat } from "../../../robots/strips/rod.ts";

/** As a share of the length: how far a shape may be from one at rest. */
const REST_TOLERANCE = 1e-3;

/** Why a strip would not stay in a shape while its grips are held, if it would not. */
export function restFault(bends: Bends, isRod: boolean): "unbalanced" | "snaps" | "buckles" | undefined {
  const outline = outlineOf(bends);
  const load = loadOf(bends, outline);
  const resting = outlineOf(bendsUnder(load, bends.length - 1));
  return gapBetween(outline, resting) <= REST_TOLERANCE ? instability(resting, load, isRod) : "unbalanced";
}

/** Of a shape at rest. A round rod in space may leave its plane too. */
export function instability(outline: Outline, load: Load, isRod: boolean): "snaps" | "buckles" | undefined {
  if (!isStable(outline, load)) return "snaps";
  return isRod && !staysFlat(outline, load) ? "buckles" : undefined;
}

export function restsHalfway(from: Bends, to: Bends): boolean {
  return (
    restFault(
      from.map((bend, k) => (bend + to[k]) / 2),
      false,
    ) !== "unbalanced"
  );
}
