import type { Refinement } from "../../planning/search.ts";
import type { Path, State } from "../../spaces/space.ts";
import type { Weigher } from "./weigher.ts";

/** In ångströms. A clash can rise and fall within a fifth of one. */
const FINE_SPACING = 0.03;

/** The weight of the motion between two states, and the highest energy that was seen on it. */
export function heftOf(weigher: Weigher, from: State, to: State): { weight: number; peak: number } {
  const { landscape, space } = weigher.ceiling;
  const profile = weigher.profile(from, to);
  if (!profile) return { weight: Infinity, peak: Infinity };
  const energies = [landscape.energy(from), ...profile, landscape.energy(to)];
  return { weight: weigher.weigh(energies, space.distance(from, to)), peak: Math.max(...energies) };
}

/** The highest energy at close samples. Precondition: the path is proven. */
export function peakAlong(weigher: Weigher, path: Path): number {
  const between = path.slice(1).flatMap((to, i) => weigher.profile(path[i], to, FINE_SPACING) ?? weigher.ceiling.most);
  return [...between, ...path.map((state) => weigher.ceiling.landscape.energy(state))].reduce((a, b) => Math.max(a, b));
}

/** Leaves out each waypoint without which the path is proven, no heavier and no higher. */
export function* lighten(weigher: Weigher, path: Path): Refinement {
  const hefts = path.slice(1).map((to, i) => heftOf(weigher, path[i], to));
  for (let before = Infinity; path.length < before; ) {
    before = path.length;
    for (let k = 1; k < path.length - 1; k++) {
      const [into, onward, direct] = [hefts[k - 1], hefts[k], heftOf(weigher, path[k - 1], path[k + 1])];
      const isLighter = direct.weight <= into.weight + onward.weight && direct.peak <= Math.max(into.peak, onward.peak);
      if (isLighter && !weigher.ceiling.breachAlong(path[k - 1], path[k + 1])) {
        path.splice(k, 1);
        hefts.splice(k - 1, 2, direct);
      }
      yield;
    }
  }
}
