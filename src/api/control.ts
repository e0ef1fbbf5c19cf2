// All that cfree/control exports. Each name here is a promise to users.
export type { VelocityCommand } from "../planners/control/controller.ts";
export {
  createDynamicWindow,
  type DynamicWindowController,
  type DynamicWindowOptions,
} from "../planners/control/dynamic-window.ts";
export { createRangeFinder, type RangeFinder, type RangeFinderOptions } from "../planners/control/range-finder.ts";
export {
  createReactiveField,
  type ReactiveFieldController,
  type ReactiveFieldOptions,
} from "../planners/control/reactive-field.ts";
export type { Scan } from "../planners/control/scan.ts";
export type { PotentialFieldOptions } from "../planning/field-options.ts";
export { createNavigationFunction, createPotentialField, type PotentialField } from "./fields.ts";
