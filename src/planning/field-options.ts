import { InputError } from "../errors/input-error.ts";
import { type Attraction, attract, type Repulsion } from "../math/potentials.ts";
import { choiceOption, numberOption, type Option, sizeOption } from "./planner-options.ts";

/** The shape of an attractive and repulsive field. */
export interface PotentialFieldOptions {
  /** A paraboloid, a cone, or the first near the goal and the second beyond, which is the default. */
  readonly attraction?: Attraction["shape"];
  /** 1 by default. */
  readonly attractionGain?: number;
  /** Where blended attraction turns into a cone. By default repulsionRange. */
  readonly blendRadius?: number;
  /** By default, such that an obstacle balances the attraction at about a third of repulsionRange. */
  readonly repulsionGain?: number;
  /** Obstacles repel within this distance. */
  readonly repulsionRange?: number;
  /** Of the repulsion: from 2, the default, to 16. */
  readonly exponent?: number;
}

export interface FieldLaws {
  readonly attraction: Attraction;
  readonly repulsion: Repulsion;
  /** The attractive force far from the goal. */
  readonly pull: number;
}

/** A paraboloid's pull is taken this many ranges from the goal. */
const FAR = 10;
/** By default a barrier pushes as hard as the goal pulls, at the range over this. */
const BALANCE = 3;
/** A steeper barrier would overflow. */
const MOST_EXPONENT = 16;

export const FIELD_OPTIONS: {
  readonly [Name in keyof Required<PotentialFieldOptions>]: Option<PotentialFieldOptions[Name]>;
} = {
  attraction: choiceOption(
    ["blended", "paraboloid", "conical"],
    "The shape of the attraction. Blended is a paraboloid near the goal and a cone beyond.",
  ),
  attractionGain: sizeOption(1, "Scales the attraction."),
  blendRadius: sizeOption(undefined, "Where blended attraction turns into a cone. By default repulsionRange."),
  repulsionGain: numberOption(
    undefined,
    "Scales the repulsion. By default it balances the attraction at a third of repulsionRange.",
    0,
  ),
  repulsionRange: sizeOption(
    undefined,
    "Obstacles repel within this distance. By default it follows the sizes of robot and world.",
  ),
  exponent: numberOption(2, "Of the repulsion, from 2 to 16. A higher one makes the barrier steeper.", 2),
};

/** Fills in the defaults of options that have been checked. */
export function lawsOf(options: PotentialFieldOptions, usualRange: number): FieldLaws {
  const { repulsionRange: range = usualRange, exponent = 2, attractionGain: gain = 1, repulsionGain } = options;
  if (exponent > MOST_EXPONENT) throw new InputError(`exponent must be ${MOST_EXPONENT} or less, got ${exponent}`);
  const attraction = { shape: options.attraction ?? "blended", gain, blendRadius: options.blendRadius ?? range };
  const pull = attract(attraction, FAR * range).slope;
  const strength =
    repulsionGain === undefined
      ? pull / (BALANCE ** 2 * (BALANCE - 1) ** (exponent - 1))
      : repulsionGain / range ** (exponent + 1);
  return { attraction, repulsion: { strength, range, exponent }, pull };
}
