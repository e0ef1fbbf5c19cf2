import { InputError } from "../../../errors/input-error.ts";
import { brief } from "../../../math/scalar.ts";
import { distanceOption, type Option } from "../../../planning/planner-options.ts";
import type { Space } from "../../../spaces/space.ts";

/** The default range, as a share of the space's extent. */
const RANGE = 0.1;
/** One iteration may cross the whole space in steps, and must not outlast the deadline or the memory. */
const LEAST_RANGE = 1e-6;

export const rangeOption: Option<number | undefined> = distanceOption(
  "The longest step of a tree. By default a tenth of the space's extent.",
);

export function rangeIn(space: Space, given: number | undefined): number {
  if (given === undefined) return RANGE * space.extent;
  if (given >= LEAST_RANGE * space.extent) return given;
  throw new InputError(
    `range must be at least a millionth of the space's extent, which is ${brief(space.extent, 3)}, got ${given}`,
  );
}
