/** A potential as a function of a distance, and its derivative. */
export interface Slope {
  readonly value: number;
  readonly slope: number;
}

export interface Attraction {
  readonly shape: "blended" | "paraboloid" | "conical";
  readonly gain: number;
  /** Where a blended potential turns from a paraboloid into a cone. */
  readonly blendRadius: number;
}

/** Khatib's barrier, k/γ · (1/gap − 1/range)^γ, with k = strength · range^(γ + 1), so that its shape has no scale. */
export interface Repulsion {
  /** A force. */
  readonly strength: number;
  readonly range: number;
  readonly exponent: number;
}

/** Nearer than this share of its range, the barrier goes on as a straight line, so it is finite and pushes everywhere. */
const LEAST_GAP = 1e-3;

export function attract({ shape, gain, blendRadius }: Attraction, distance: number): Slope {
  if (shape === "conical") return { value: gain * distance, slope: gain };
  if (shape === "paraboloid" || distance <= blendRadius)
    return { value: (gain * distance * distance) / 2, slope: gain * distance };
  return { value: gain * blendRadius * (distance - blendRadius / 2), slope: gain * blendRadius };
}

export function repel({ strength, exponent }: Repulsion, gap: number, range: number): Slope {
  if (gap >= range) return { value: 0, slope: 0 };
  const held = Math.max(gap, LEAST_GAP * range);
  const ratio = range / held;
  const power = strength * (exponent === 2 ? ratio - 1 : (ratio - 1) ** (exponent - 1));
  const slope = -power * ratio * ratio;
  return { value: (power * (ratio - 1) * range) / exponent + slope * (gap - held), slope };
}
