import { planeResult, planeScene } from "cfree/draw";
import { messageOf } from "../core/errors.ts";
import { around, locate } from "../core/motion.ts";
import type { Session } from "../core/session.ts";
import { toggle } from "../shell/controls.ts";
import { createPictureView } from "../views/picture.ts";
import type { CreateView } from "../views/view.ts";
import { Board } from "./board.ts";
import { between, type State } from "./kinematics.ts";
import { addTools } from "./tools.ts";
import { Watch } from "./watch.ts";

/** A problem in the plane, to change and to watch. */
export const createPlaneView: CreateView = (session, slots) => {
  const scene = planeScene(session.problem);
  if (!scene) return createPictureView(session, slots);
  const board = new Board(scene);
  slots.canvas.append(board.element);
  session.settings = { ...session.settings, trace: true };

  addTools(session, board, slots);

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
    toggle("Search", true, (trace) => session.configure({ trace })),
    toggle("Steps", false, setWatching),
  );

  const showTime = (): void => board.mark({ time: session.time, state: stateNow(session, board) });
  session.on("problem", () => {
    try {
      board.show({ scene: planeScene(session.problem) ?? scene });
    } catch (error) {
      slots.hint.replaceChildren(messageOf(error));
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
  const instant = locate(motion, time);
  const waypoints = around(motion.states, instant);
  const onCorners = result?.status === "solved" ? result.onCorners : undefined;
  const [from, to] = planeResult(problem, { waypoints, onCorners }).path;
  return between(board.picture.scene.robot, from, to, instant.share);
}
