import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import type { Problem } from "../api/problem.ts";
import type { TaskProblem } from "../api/tasks/any-task.ts";
import { isTask } from "../api/tasks/task-problem.ts";
import { htmlPage, tag } from "../render/html.ts";
import { duration, headlineOf, measuresOf } from "../render/phrases.ts";
import { planeScene } from "../render/plane/draw-scene.ts";
import { renderSvg } from "../render/render-svg.ts";
import { type Replayed, recordPlane, recordSpace } from "../render/replay/record.ts";
import { escaped } from "../render/svg.ts";

const PICTURE_STYLE = "body { margin: 0; text-align: center; } body > svg { max-width: 100%; height: auto; }";

/** One HTML file that holds a result, and the playground's view of it. A task with no such view gets its picture. */
export async function replayPage(name: string, problem: Problem | TaskProblem, result: Replayed): Promise<string> {
  const scene = planeScene(problem);
  if (!scene && isTask(problem)) return htmlPage(name, PICTURE_STYLE, renderSvg(problem, result));
  const recording = scene ? recordPlane(problem as Problem, scene, result) : recordSpace(problem as Problem, result);
  // The address also holds from the command's bundle, in the folder beside this one.
  const [script, style] = await Promise.all(
    ["js", "css"].map((kind) =>
      readFile(new URL(`../replay/${scene ? "plane" : "space"}.${kind}`, import.meta.url), "utf8"),
    ),
  );
  const { setupMs, planMs, simplifyMs } = result.stats;
  const facts = [
    result.planner,
    `seed ${result.seed}`,
    `planned in ${duration(setupMs + planMs + simplifyMs)}`,
    ...(result.status === "solved" ? measuresOf(result) : []),
    ...(result.notes ?? []),
  ];
  const header = tag(
    "header",
    { "data-status": result.status },
    tag("h1", {}, escaped(name)),
    tag("strong", {}, escaped(headlineOf(result))),
    tag("p", { class: "quiet" }, escaped(facts.join(" · "))),
  );
  const data = tag("script", { id: "recording", type: "text/plain" }, packed(recording));
  return htmlPage(name, style, header + data + tag("script", {}, script.replace(/<(?=\/script|!--)/gi, "\\x3c")));
}

/**
 * JSON, compressed and in base 64, so that no name in it can end its element. A typed array is written once, however
 * many shapes share it, and in single precision, which is all that is drawn.
 */
function packed(recording: object): string {
  const places = new Map<ArrayBufferView, number>();
  const tree = JSON.stringify(recording, (_, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    if (!places.has(value)) places.set(value, places.size);
    return { array: places.get(value) };
  });
  const arrays = [...places.keys()].map((given) => {
    const array = given instanceof Float64Array ? Float32Array.from(given) : given;
    return [array.constructor.name, Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("base64")];
  });
  return gzipSync(`${JSON.stringify(arrays)}\n${tree}`).toString("base64");
}
