import { planeResult, planeScene } from "cfree/draw";
import { messageOf } from "../core/errors.ts";
import { locate } from "../core/motion.ts";
import type { Session } from "../core/session.ts";
import { segmented, toggle } from "../shell/controls.ts";
import { createPictureView } from "../views/picture.ts";
import type { CreateView } from "../views/view.ts";
import { Board } from "./board.ts";
import { Editor } from "./editor.ts";
import { addGripButtons } from "./grip-buttons.ts";
import { cSpaceGripsOf, gripsOf } from "./grips.ts";
import { listen } from "./input.ts";
import { between, type State } from "./kinematics.ts";
import { Watch } from "./watch.ts";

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

/** A problem in the plane, to change and to watch. */
export const createPlaneView: CreateView = (session, slots) => {
  const scene = planeScene(session.problem);
  if (!scene) return createPictureView(session, slots);
  const board = new Board(scene);
  slots.canvas.append(board.element);
  session.settings = { ...session.settings, trace: true };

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
  listen(board.workspace, () => tool);
  addGripButtons(board.workspace, () => gripsOf(board.picture, board.workspace.camera), editor, scene.downward);
  if (board.cSpace) {
    listen(board.cSpace, () => editor.cSpaceMover());
    addGripButtons(board.cSpace, () => cSpaceGripsOf(board.picture), editor);
  }

  let watch: Watch | undefined;
  const showResult = (): void => {
    const { problem, result, better } = session;
    const found = better ?? result;
    if (!watch) board.show({ found: found && planeResult(problem, found), uncovered: 1 });
  };
  const setWatching = (watching: boolean): void => {
    watch?.dispose();
    watch = watching ? new Watch(session, board) : undefined;
    if (watch) slots.canvas.append(watch.element);
    showResult();
  };
  slots.tools.append(
    segmented("Tool", names, "Move", choose),
    toggle("Search", true, (trace) => session.configure({ trace })),
    toggle("Steps", false, setWatching),
  );

  const showTime = (): void => board.mark({ time: session.time, state: stateNow(session, board) });
  session.on("problem", () => {
    try {
      board.show({ scene: planeScene(session.problem) ?? scene });
    } catch (error) {
      say(messageOf(error));
    }
    board.mark({ state: undefined });
    watch?.restart();
  });
  session.on("settings", () => watch?.restart());
  let shown: Session["better"];
  session.on("progress", () => {
    if (session.better && session.better !== shown) showResult();
    shown = session.better;
  });
  session.on("result", showResult);
  session.on("result", showTime);
  session.on("time", showTime);
  session.on("theme", () => board.show({}));
  return {
    plays: true,
    snapshot: () => board.snapshot(),
    dispose() {
      watch?.dispose();
      board.dispose();
    },
  };
};

/** Nothing before the robot sets out. */
function stateNow({ problem, result, motion, time }: Session, board: Board): State | undefined {
  if (!motion || time === 0) return undefined;
  const { index, share } = locate(motion, time);
  const waypoints = motion.states.slice(index, index + 2);
  const onCorners = result?.status === "solved" ? result.onCorners : undefined;
  const [from, to = from] = planeResult(problem, { waypoints, onCorners }).path;
  return between(board.picture.scene.robot, from, to, share);
}
