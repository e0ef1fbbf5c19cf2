import type { Session } from "../core/session.ts";

/** Where a view may put its elements. The shell empties them when another problem is opened. */
export interface Slots {
  /** Fills the stage. */
  readonly canvas: HTMLElement;
  /** A row of buttons over the stage's top left corner. */
  readonly tools: HTMLElement;
  /** In the side bar, under the planner. */
  readonly panel: HTMLElement;
  /** One line under the stage on what the user can do. */
  readonly hint: HTMLElement;
}

/** Draws a session. It listens to the session for changes, and calls its methods to make them. */
export interface View {
  /** Whether it follows `session.time`. If not, there is no player. */
  readonly plays: boolean;
  /** What is on show, as a PNG. */
  snapshot?(): Promise<Blob>;
  /** Frees what would outlast its elements. */
  dispose?(): void;
}

/** The first query is planned after this returns, so it may set `session.settings`, such as `trace`. */
export type CreateView = (session: Session, slots: Slots) => View;
