import { distanceOption, type Option } from "../../../planning/planner-options.ts";
import type { Space } from "../../../spaces/space.ts";

/** The default range, as a share of the space's extent. */
const RANGE = 0.1;

export const rangeOption: Option<number | undefined> = distanceOption(
  "The longest step of a tree. By default a tenth of the space's extent.",
);

export function rangeIn(space: Space, given: number | undefined): number {
  return given ?? RANGE * space.extent;
}
