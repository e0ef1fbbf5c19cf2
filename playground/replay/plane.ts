import type { PlaneResult, PlaneScene } from "cfree/draw";
import { around, type Course, locate } from "../core/motion.ts";
import { Board } from "../plane/board.ts";
import { listen } from "../plane/input.ts";
import { between } from "../plane/kinematics.ts";
import { toggle } from "../shell/controls.ts";
import { replay } from "./page.ts";

interface Recording {
  readonly scene: PlaneScene;
  readonly found: PlaneResult;
  readonly course: Course;
}

void replay<Recording>(({ scene, found }, canvas, tools) => {
  const board = new Board(scene);
  const bare = { ...found, edges: [], curves: [], regions: [], field: undefined };
  canvas.append(board.element);
  if (found.field || found.edges.length + found.curves.length + found.regions.length > 0)
    tools.append(toggle("Search", true, (shown) => board.show({ found: shown ? found : bare })));
  for (const pane of board.panes) listen(pane, () => ({ press: () => undefined, ...board.probeIn(pane) }));
  board.show({ found });
  return {
    hint: "Drag to pan, and scroll or pinch to zoom.",
    show(motion, time) {
      const instant = locate(motion, time);
      board.mark({ time, state: between(scene.robot, ...around(motion.states, instant), instant.share) });
    },
    retheme: () => board.show({}),
  };
});
