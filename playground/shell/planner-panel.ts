import type { PlannerInfo } from "cfree";
import { plannersFor } from "../core/kinds.ts";
import type { Settings } from "../core/protocol.ts";
import type { Session } from "../core/session.ts";
import { button, field, section } from "./controls.ts";
import { fill, h } from "./dom.ts";

type OptionInfo = PlannerInfo["options"][number];
type Value = number | boolean | string | undefined;

/** The options that every planner takes. */
const COMMON: readonly (OptionInfo & { name: keyof Settings })[] = [
  { name: "seed", type: "number", default: 1, description: "the same seed gives the same path" },
  { name: "timeout", type: "number", default: 10, description: "seconds for all of the work" },
  { name: "shorten", type: "boolean", default: true, description: "shorten the path that the search found" },
  { name: "smooth", type: "boolean", default: false, description: "round the corners into a spline" },
];

const COMPLETENESS = {
  complete: "complete",
  resolution: "complete at its resolution",
  probabilistic: "probabilistically complete",
  none: "incomplete",
};
const OPTIMALITY = {
  optimal: "optimal",
  resolution: "optimal at its resolution",
  asymptotic: "improves until its time is up",
  none: "not optimal",
};

/** The menu of the planners that fit the problem, and their options, all from the planner table. */
export function plannerPanel(session: Session): HTMLElement {
  const fitting = plannersFor(session.loaded);
  const own = session.loaded.options ?? {};
  const families = [...new Set(fitting.map(({ family }) => family))];
  const group = (label: string): HTMLElement =>
    h("optgroup", { label }, ...fitting.flatMap(({ name, family }) => (family === label ? h("option", {}, name) : [])));
  const menu = h("select", { ariaLabel: "Planner" }, ...families.map(group));
  menu.onchange = () => session.configure({ planner: menu.value, plannerOptions: undefined });
  const about = h("p", { className: "quiet" });
  const compare = button("Compare planners…", async () =>
    (await import("../compare/index.ts")).openComparison(session),
  );
  const options = h("div");
  let shown: string | undefined;
  let usual = own.planner;

  const show = (): void => {
    // Only a result tells which planner the library takes by default.
    if (!session.settings.planner) usual = own.planner ?? session.result?.planner ?? usual;
    const name = session.settings.planner ?? usual;
    if (name === shown) return;
    shown = name;
    menu.value = name ?? "";
    const info = fitting.find((planner) => planner.name === name);
    if (!info) return;
    about.textContent = `${info.summary} (${COMPLETENESS[info.completeness]}, ${OPTIMALITY[info.optimality]})`;
    const given = { ...(name === usual && own.plannerOptions), ...session.settings.plannerOptions };
    const set = (option: string, value: Value): void => {
      const { [option]: _, ...others } = session.settings.plannerOptions ?? {};
      session.configure({
        planner: name,
        plannerOptions: value === undefined ? others : { ...others, [option]: value },
      });
    };
    fill(options, ...info.options.map((option) => optionField(option, given[option.name] as Value, set)));
  };
  menu.value = "";
  session.on("settings", show);
  session.on("result", show);
  show();

  const common = COMMON.map((option) =>
    optionField(option, own[option.name] as Value, (name, value) => session.configure({ [name]: value })),
  );
  return h("div", {}, section("Planner", true, menu, about, compare), section("Options", false, ...common, options));
}

function optionField(option: OptionInfo, given: Value, set: (name: string, value: Value) => void): HTMLElement {
  const control = controlFor(option, given, (value) => set(option.name, value));
  return field(option.name, control, option.description);
}

function controlFor({ type, choices, default: usual }: OptionInfo, given: Value, set: (value: Value) => void) {
  if (type === "boolean") {
    const box = h("input", { type: "checkbox", checked: (given ?? usual) === true });
    box.onchange = () => set(box.checked);
    return box;
  }
  if (choices) {
    const menu = h("select", { value: String(given ?? usual) }, ...choices.map((choice) => h("option", {}, choice)));
    menu.onchange = () => set(menu.value);
    return menu;
  }
  const input = h("input", { value: String(given ?? ""), placeholder: String(usual ?? "automatic") });
  if (type === "number") Object.assign(input, { type, step: "any" });
  input.onchange = () => set(input.value === "" ? undefined : type === "number" ? Number(input.value) : input.value);
  return input;
}
