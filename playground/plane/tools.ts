import type { Session } from "../core/session.ts";
import { segmented } from "../shell/controls.ts";
import type { Slots } from "../views/view.ts";
import type { Board } from "./board.ts";
import { Editor } from "./editor.ts";
import { addGripButtons } from "./grip-buttons.ts";
import { cSpaceGripsOf, gripsOf } from "./grips.ts";
import { listen } from "./input.ts";

const HINTS = {
  Move: "Drag the start, the goal or an obstacle. Drag the floor to pan, and scroll or pinch to zoom.",
  Draw: "Press at each corner of a polygon, and on the first again to close it. Escape gives up.",
  Paint: "Drag over cells to block them.",
  Erase: "Press an obstacle to take it away.",
};
const ON_A_MAP = { Erase: "Drag over cells to free them, or press a polygon to take it away." };
const OF_A_TEAM = { Move: "Each robot goes from its dot to its ring. Drag either, or drag the floor to pan." };
const WITH_C_SPACE = {
  Move: "Point at either side to see that state on both. Drag the start, the goal or an obstacle.",
};

/** Offers the tools that fit the problem, and hands the board's pointers and keys to the one that is chosen. */
export function addTools(session: Session, board: Board, slots: Slots): void {
  const { scene } = board.picture;
  const say = (words: string): void => slots.hint.replaceChildren(words);
  const editor = new Editor(session, board, say);
  const tools = { Move: editor.mover(), Draw: editor.drawer(), Paint: editor.painter(), Erase: editor.eraser() };
  const hints = {
    ...HINTS,
    ...(scene.map && ON_A_MAP),
    ...(scene.robot.pens.length > 1 && OF_A_TEAM),
    ...(scene.cObstacles && WITH_C_SPACE),
  };
  const names = (Object.keys(tools) as (keyof typeof tools)[]).filter((name) =>
    name === "Paint" ? scene.map : name !== "Draw" || !("task" in session.problem),
  );
  let tool = tools.Move;
  const choose = (name: keyof typeof tools): void => {
    tool.cancel?.();
    tool = tools[name];
    say(hints[name]);
  };
  choose("Move");
  slots.tools.append(segmented("Tool", names, "Move", choose));
  listen(board.workspace, () => tool);
  addGripButtons(board.workspace, () => gripsOf(board.picture, board.workspace.camera), editor, scene.downward);
  if (board.cSpace) {
    listen(board.cSpace, () => editor.cSpaceMover());
    addGripButtons(board.cSpace, () => cSpaceGripsOf(board.picture), editor);
  }
}
