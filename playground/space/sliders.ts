import type { Problem } from "cfree";
import { h } from "../shell/dom.ts";

export interface Sliders {
  readonly element: HTMLElement;
  show(state: readonly number[]): void;
}

const STEPS = 200;

/** One for each planned coordinate. A quaternion has none, since its numbers cannot move alone. */
export function createSliders(
  problem: Problem,
  names: readonly string[],
  onChange: (index: number, value: number, dragging: boolean) => void,
): Sliders {
  const rows = names.flatMap((name, index) => {
    const range = rangeOf(problem, name);
    if (!range) return [];
    const [lower, upper] = range;
    const input = h("input", { type: "range", min: "0", max: String(STEPS), ariaLabel: name });
    const value = (): number => Math.min(upper, lower + ((upper - lower) * input.valueAsNumber) / STEPS);
    input.oninput = () => onChange(index, value(), true);
    input.onchange = () => onChange(index, value(), false);
    const text = h("span");
    const element = h("label", { className: "slider", title: name }, h("span", {}, name), input, text);
    const show = (state: readonly number[]): void => {
      input.valueAsNumber = Math.round((STEPS * (state[index] - lower)) / (upper - lower || 1));
      text.textContent = input.ariaValueText = state[index].toFixed(2).replace(/^-(?=0\.00)/, "");
    };
    return [{ element, show }];
  });
  return {
    element: h("div", {}, ...rows.map(({ element }) => element)),
    show(state) {
      for (const row of rows) row.show(state);
    },
  };
}

function rangeOf({ robot, world }: Problem, name: string): [number, number] | undefined {
  const joint = robot.joints.find((other) => other.name === name);
  if (joint && Number.isFinite(joint.upper - joint.lower)) return [joint.lower, joint.upper];
  const last = /[^_/]*$/.exec(name)?.[0] ?? "";
  if (joint?.type === "continuous" || last === "heading") return [-Math.PI, Math.PI];
  const axis = ["x", "y", "z"].indexOf(last);
  return axis >= 0 && world?.bounds ? [world.bounds.min[axis], world.bounds.max[axis]] : undefined;
}
