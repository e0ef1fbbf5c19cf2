import type { Key } from "../legend.ts";
import type { Block } from "../panel.ts";

export interface TaskPicture {
  /** Each row is set from left to right. */
  readonly rows: readonly (readonly Block[])[];
  readonly legend: readonly Key[];
}
