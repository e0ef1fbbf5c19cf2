import type { Problem } from "cfree";
import { isFlat } from "../core/kinds.ts";
import type { CreateView } from "./view.ts";

/** Each view is fetched only when a problem needs it. */
export async function viewFor(problem: Problem): Promise<CreateView> {
  if ("task" in problem ? problem.task === "fleet" : isFlat(problem))
    return (await import("../plane/view.ts")).createPlaneView;
  if (!hasWebGl()) return (await import("./picture.ts")).createPictureView;
  if ("task" in problem) return (await import("../tasks/view.ts")).createTaskView;
  return (await import("../space/view.ts")).createSpaceView;
}

let webGl: boolean | undefined;

function hasWebGl(): boolean {
  webGl ??= document.createElement("canvas").getContext("webgl2") !== null;
  return webGl;
}
