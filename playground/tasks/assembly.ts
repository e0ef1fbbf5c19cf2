import type { AssemblyProblem, TaskStep } from "cfree";
import { seriesToken } from "../shell/theme.ts";
import { middleOf } from "../space/hands.ts";
import { matrixOf, poseOf } from "../space/poses.ts";
import { type Play, stepAt } from "./play.ts";
import { poseOfRow, rowAt, UNMOVED } from "./rigid.ts";

/** Each step is shown among the parts that it leaves. Those that are out of the way are hidden. */
export function assemblyPlay({ parts, fixed = [] }: AssemblyProblem): Play {
  const names = [...new Set(parts.map(({ name }) => name as string))];
  const flat = parts.every(({ planar }) => planar);
  // What is fixed would often hide the rest.
  const housing = flat ? { paint: "obstacle" } : { paint: "glass", opacity: 0.3 };
  const links = names.map((name, index) => ({
    name,
    shapes: parts.filter((piece) => piece.name === name),
    visuals: [],
    ...(fixed.includes(name) ? housing : { paint: seriesToken(index) }),
  }));
  return {
    links,
    setting: { obstacles: [] },
    flat,
    opening: names.map(() => UNMOVED),
    stanceAt(result, instant) {
      const { steps = [], waypoints } = result;
      const at = stepAt(steps, instant);
      if (at < 0) return this.opening;
      const { first, last, parts: moving = [] } = steps[at];
      const now = poseOfRow(rowAt(result, instant.index < last ? instant : { ...instant, share: 0 }));
      const moved = poseOf(matrixOf(now).multiply(matrixOf(poseOfRow(waypoints[first])).invert()));
      const present = (name: string): boolean => !steps.slice(0, at).some((step) => separates(step, name, moving[0]));
      return names.map((name) => (moving.includes(name) ? moved : present(name) ? UNMOVED : undefined));
    },
    pensOf(step) {
      const link = names.indexOf(step?.parts?.[0] ?? "");
      return link < 0 ? [] : [{ link, point: middleOf(links[link].shapes) }];
    },
  };
}

function separates({ parts = [] }: TaskStep, one: string, other: string): boolean {
  return parts.includes(one) !== parts.includes(other);
}
