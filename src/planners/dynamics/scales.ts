import type { VehicleChecker } from "../../collision/vehicle/vehicle-checker.ts";
import { Random } from "../../math/random.ts";
import { clamp } from "../../math/scalar.ts";
import { CoordinateSpace } from "../../spaces/coordinate-space.ts";

/** What counts as near and as long for one vehicle in one world, so that a problem behaves alike in any units. */
export interface Scales {
  readonly space: CoordinateSpace;
  /** How far a long leg goes, by the space's metric. */
  readonly stride: number;
  /** The range of the times for which the search holds a control. */
  readonly shortest: number;
  readonly longest: number;
}

const STRIDES_ACROSS = 8;
const SAMPLES = 64;

export function scalesOf(checker: VehicleChecker, given: readonly number[] | undefined): Scales {
  const { coordinates, surroundings } = checker;
  const [rising, falling] = topRates(checker);
  const rates = rising.map((rate, i) => Math.max(rate, falling[i]));
  // What a vehicle can undo only slowly counts for much.
  const weakest = rates.map((rate, i) => Math.min(rising[i], falling[i]) || rate);
  const widths = coordinates.map(({ lower, upper }) => upper - lower || 1);
  const spaceBy = (weights: readonly number[]): CoordinateSpace =>
    new CoordinateSpace(coordinates.map((one, i) => ({ ...one, wraps: one.wraps === true, weight: weights[i] })));
  if (!surroundings) {
    const space = spaceBy(given ?? widths.map((width) => 1 / width));
    const stride = space.extent / STRIDES_ACROSS;
    const longest = (2 * stride) / (Math.hypot(...rates.map((rate, i) => rate * space.axes[i].weight)) || 1);
    return { space, stride, shortest: longest / 8, longest };
  }

  const speed = Math.max(rates[0], rates[1]) || 1;
  const size = surroundings.size || Math.hypot(widths[0], widths[1]) / 50;
  const stride = Math.max(Math.hypot(widths[0], widths[1]) / STRIDES_ACROSS, size);
  // An angle counts by the room that turning takes, and a speed by the room that changing it takes.
  const weights = coordinates.map(({ wraps }, i) => {
    if (i < 2) return 1;
    if (wraps) return clamp(speed / rates[i] / 2, 0.8 * size, stride);
    return clamp((speed * widths[i]) / weakest[i] / 2, size, 2 * stride) / widths[i];
  });
  const reacts = Math.max(
    0,
    ...coordinates.map(({ wraps }, i) => (i < 2 || wraps ? 0 : widths[i] / 2 / weakest[i] || 0)),
  );
  const cruise = stride / speed;
  const longest = Math.max(cruise, Math.min(reacts, Math.sqrt(2 * cruise * reacts), 100 * cruise));
  return { space: spaceBy(given ?? weights), stride, shortest: Math.min(longest / 8, size / speed), longest };
}

/** How fast each coordinate can rise and fall, from extreme controls in states that are the same for every query. */
function topRates({ coordinates, vehicle: { dynamics } }: VehicleChecker): number[][] {
  const random = new Random(0);
  const rates = new Float64Array(coordinates.length);
  const [rising, falling] = [0, 1].map(() => coordinates.map(() => 0));
  for (let sample = 0; sample < SAMPLES; sample++) {
    const state = Float64Array.from(coordinates, ({ lower, upper }) => random.between(lower, upper));
    const control = Float64Array.from(dynamics.control, ({ lower, upper }) => (random.below(2) ? lower : upper));
    dynamics.f(state, control, rates);
    for (const [i, rate] of rates.entries()) {
      const top = rate > 0 ? rising : falling;
      if (Number.isFinite(rate)) top[i] = Math.max(top[i], Math.abs(rate));
    }
  }
  return [rising, falling];
}
