import { type Load, type Outline, spanOf } from "./elastica.ts";

/** A round rod's stiffness against twisting over that against bending: 1 / (1 + ν), with Poisson's ratio ν at 0.3. */
const TWIST = 1 / 1.3;
/** Between grips in line, a buckled rod can swing about that line at no cost. This much stiffness counts that as stable. */
const SLACK = 0.05;

/** A symmetric 2 × 2 matrix: xx, xy, yy. */
type Block = readonly [number, number, number];

/**
 * Whether a round rod that is at rest in a plane would stay in it, and not buckle sideways. Each segment may tilt by a
 * small turn η that lies in the plane. With t and n the tangent and the normal, M the moment and F the force, twice the
 * energy of that is the integral of C (η′·t)² + (η′·n)² − M η × η′ − F·η × (η × t), and the grips keep the integral of
 * η × t at 0. The Hessian H is tridiagonal in blocks. With J that constraint, the shape is stable if H has no negative
 * eigenvalue, or one and J H⁻¹ Jᵀ is negative.
 */
export function staysFlat({ headings }: Outline, [, push, shear]: Load): boolean {
  const n = headings.length - 2;
  const springAt = (joint: number): Block => {
    const angle = (headings[joint] + headings[joint + 1]) / 2;
    const [c, s, span] = [Math.cos(angle), Math.sin(angle), spanOf(joint, n)];
    return [(TWIST * c * c + s * s) / span, ((TWIST - 1) * c * s) / span, (TWIST * s * s + c * c) / span];
  };
  let [inverse, spring]: Block[] = [[0, 0, 0], springAt(0)];
  let [x, y, response, negative] = [0, 0, 0, 0];
  for (let k = 0; k < n; k++) {
    const [c, s] = [Math.cos(headings[k + 1]), Math.sin(headings[k + 1])];
    const half = (headings[k + 1] - headings[k]) / spanOf(k, n) / 2;
    // The block that joins this segment to the one before is −[a b; d e].
    const [a, b, d, e] = [spring[0], spring[1] - half, spring[1] + half, spring[2]];
    const [p, q] = [a * inverse[0] + b * inverse[1], a * inverse[1] + b * inverse[2]];
    const [r, u] = [d * inverse[0] + e * inverse[1], d * inverse[1] + e * inverse[2]];
    const next = springAt(k + 1);
    const xx = spring[0] + next[0] + (SLACK - shear * s) / n - (p * a + q * b);
    const xy = spring[1] + next[1] + (push * s + shear * c) / (2 * n) - (p * d + q * e);
    const yy = spring[2] + next[2] + (SLACK - push * c) / n - (r * d + u * e);
    [x, y] = [s + p * x + q * y, -c + r * x + u * y];
    const determinant = xx * yy - xy * xy;
    negative += determinant < 0 ? 1 : xx < 0 ? 2 : 0;
    [inverse, spring] = [[yy / determinant, -xy / determinant, xx / determinant], next];
    response += inverse[0] * x * x + 2 * inverse[1] * x * y + inverse[2] * y * y;
  }
  return negative === 0 || (negative === 1 && response < 0);
}
