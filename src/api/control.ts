// All that cfree/control exports. Each name here is a promise to users.
export type { Command } from "../planners/control/controller.ts";
export {
  createDynamicWindow,
  type DynamicWindowController,
  type DynamicWindowOptions,
} from "../planners/control/dynamic-window.ts";
export { createRangeFinder, type RangeFinder, type RangeFinderOptions } from "../planners/control/range-finder.ts";
export {
  createReactiveField,
  type ReactiveController,
  type ReactiveOptions,
} from "../planners/control/reactive-field.ts";
export type { Scan } from "../planners/control/scan.ts";
export type { FieldOptions } from "../planning/field-options.ts";
export { createNavigationFunction, createPotentialField, type Field } from "./fields.ts";
