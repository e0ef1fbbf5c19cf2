export const TURN = 2 * Math.PI;

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}

/**
 * The equivalent angle in [-π, π]. Odd, also at ±π: a motion and its reverse go round the same side, so one proof
 * serves both.
 */
export function wrapAngle(angle: number): number {
  if (angle > Math.PI) return angle - TURN * Math.round(angle / TURN);
  if (angle < -Math.PI) return angle + TURN * Math.round(-angle / TURN);
  return angle;
}

export function ballVolume(dimension: number, radius: number): number {
  let volume = dimension % 2 === 0 ? 1 : 2 * radius;
  for (let d = dimension; d > 1 && volume > 0; d -= 2) volume *= (TURN * radius * radius) / d;
  return volume;
}

/** A number for a message: at most `digits` significant digits, and no trailing zeros. */
export function brief(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}
