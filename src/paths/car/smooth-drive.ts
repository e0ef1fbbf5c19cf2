import { clamp } from "../../math/scalar.ts";
import { dot, solveColumns, type Vec3 } from "../../math/vec3.ts";
import type { CarProblem, Drive } from "../../planning/car-problem.ts";
import type { Refinement } from "../../planning/search.ts";
import { type Arc, endOf, lengthOfArcs, posesAlong, stretchOf } from "../../spaces/arcs.ts";
import type { State } from "../../spaces/space.ts";

/** A jump of the curvature by less than this share of its limit is left alone. */
const SLIGHT = 0.3;
/** In turning radii: how far on each side of a jump the path may change. */
const REACHES = [1.5, 0.9, 0.5, 0.25, 0.12];
/** The wheel turns over this share of the reach on each side, and the rest makes up for it. */
const RAMP = 1 / 3;
const ARCS_PER_RAMP = 4;
const MOST_ITERATIONS = 30;
/** In turning radii and in radians. */
const CLOSE = 1e-11;

/**
 * Spreads each jump of the curvature over a run of short arcs, so that the wheel turns gradually. The poses at which the
 * gear changes stay, and so does the limit on the curvature. Every stretch is proven before the change is made.
 */
export function* smoothDrive(problem: CarProblem, drive: Drive): Refinement {
  const { radius } = problem.steering;
  for (let along = 0, k = 1; k < drive.arcs.length; k++) {
    const [before, after] = drive.arcs.slice(k - 1, k + 1);
    along += Math.abs(before.length);
    if (before.length * after.length < 0 || Math.abs(after.curvature - before.curvature) * radius < SLIGHT) continue;
    for (const reach of REACHES) {
      const eased = easedAt(problem, drive.arcs, k, reach * radius);
      if (eased) {
        drive.arcs = eased;
        // Carries on from the first end of an arc that lies beyond this place.
        const passed = stretchOf(eased, 0, along).length;
        [k, along] = [passed, lengthOfArcs(eased.slice(0, passed))];
      }
      yield;
      if (eased) break;
    }
  }
}

/** The path with a ramp in place of the jump before arc `k`, if that is free and smoother. */
function easedAt(problem: CarProblem, arcs: readonly Arc[], k: number, reach: number): Arc[] | undefined {
  const otherGear = (arc: Arc): boolean => arc.length * arcs[k].length < 0;
  const first = arcs.findLastIndex((arc, i) => i < k && otherGear(arc)) + 1;
  const next = arcs.findIndex((arc, i) => i > k && otherGear(arc));
  const [begin, jump, end] = [first, k, next < 0 ? arcs.length : next].map((i) => lengthOfArcs(arcs.slice(0, i)));
  const [from, to] = [Math.max(begin, jump - reach), Math.min(end, jump + reach)];
  const [head, old, tail] = [stretchOf(arcs, 0, from), stretchOf(arcs, from, to), stretchOf(arcs, to, Infinity)];
  const entry = endOf(problem.start, head);
  const ramped = blurred(stretchOf(arcs, begin, end), from - begin, to - begin, RAMP * Math.min(reach, to - from));
  const fitted = bentTo(entry, ramped, endOf(entry, old), problem.steering.radius);
  if (!fitted) return undefined;
  const eased = [...head, ...fitted, ...tail];
  return roughness(eased) < roughness(arcs) && problem.checker.drives(entry, fitted) ? eased : undefined;
}

/** A stretch of a run in one gear, as equal arcs that each have the run's mean curvature within `ramp` of them. */
function blurred(run: readonly Arc[], from: number, to: number, ramp: number): Arc[] {
  const count = Math.ceil((ARCS_PER_RAMP * (to - from)) / ramp);
  const length = (to - from) / count;
  return Array.from({ length: count }, (_, i) => {
    const middle = from + (i + 0.5) * length;
    const around = stretchOf(run, middle - ramp, middle + ramp);
    const turn = around.reduce((sum, arc) => sum + Math.abs(arc.length) * arc.curvature, 0);
    return { length: Math.sign(run[0].length) * length, curvature: turn / lengthOfArcs(around) };
  });
}

/** Newton's method, by the least changes to lengths and curvatures. An arc gives way less the nearer it is to the limit. */
function bentTo(entry: State, given: readonly Arc[], exit: State, radius: number): Arc[] | undefined {
  const limited = (curvature: number): number => clamp(curvature, -1 / radius, 1 / radius);
  let arcs = given.map(({ length, curvature }) => ({ length, curvature: limited(curvature) }));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const poses = posesAlong(entry, arcs);
    const end = poses[arcs.length];
    const miss: Vec3 = [(exit[0] - end[0]) / radius, (exit[1] - end[1]) / radius, exit[2] - end[2]];
    if (Math.hypot(...miss) < CLOSE) return arcs;
    // How the end moves as each arc bends about its middle, and as it grows.
    const effects = arcs.map(({ length, curvature }, i) => {
      const [x, y, heading] = [0, 1, 2].map((axis) => (poses[i][axis] + poses[i + 1][axis]) / 2);
      const swing: Vec3 = [(y - end[1]) / radius, (end[0] - x) / radius, 1];
      const bend = curvature * radius;
      const growth: Vec3 = [Math.cos(heading) + bend * swing[0], Math.sin(heading) + bend * swing[1], bend];
      const give = (1 - bend * bend) * Math.sin((Math.PI * (i + 0.5)) / arcs.length);
      return { swing, growth, give, share: length / radius };
    });
    const gram = [0, 1, 2].map((i): Vec3 => {
      const entryAt = (j: number): number =>
        effects.reduce((sum, { swing, growth, give }) => sum + give * swing[i] * swing[j] + growth[i] * growth[j], 0);
      return [entryAt(0), entryAt(1), entryAt(2)];
    });
    const pull = solveColumns(gram, miss);
    arcs = effects.map(({ swing, growth, give, share }, i) => ({
      length: arcs[i].length + radius * dot(growth, pull),
      curvature: limited(arcs[i].curvature + (give * dot(swing, pull)) / (share * radius)),
    }));
    if (!arcs.every(({ length }, i) => Math.abs(length / given[i].length - 1) < 0.7)) return undefined;
  }
  return undefined;
}

/** The squares of the curvature's jumps. At a change of gear the car stands, and may turn its wheel as it likes. */
function roughness(arcs: readonly Arc[]): number {
  let sum = 0;
  for (let i = 1; i < arcs.length; i++)
    if (arcs[i].length * arcs[i - 1].length > 0) sum += (arcs[i].curvature - arcs[i - 1].curvature) ** 2;
  return sum;
}
