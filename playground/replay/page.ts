// The page that `cfree plan --out x.html` writes. src/node/replay-page.ts packs what it reads.
import "../styles/theme.css";
import "../styles/controls.css";
import "../styles/shell.css";
import "./replay.css";
import { fromBase64 } from "../core/bytes.ts";
import { messageOf } from "../core/errors.ts";
import { type Course, type Motion, motionAlong } from "../core/motion.ts";
import { button } from "../shell/controls.ts";
import { h } from "../shell/dom.ts";
import { icon } from "../shell/icons.ts";
import { type Playback, player } from "../shell/player.ts";
import { startTheme } from "../shell/theme.ts";

export interface Replay {
  readonly hint: string;
  show(motion: Motion, time: number): void;
  retheme(): void;
}

const ARRAYS = { Uint8Array, Uint16Array, Uint32Array, Int32Array, Float32Array };

/** Fills the page with a view of its recording, and a player. */
export async function replay<Recording extends { readonly course: Course }>(
  createView: (recording: Recording, canvas: HTMLElement, tools: HTMLElement) => Replay,
): Promise<void> {
  let view: Replay | undefined;
  const switchTheme = startTheme(() => view?.retheme());
  const [canvas, tools, footer] = ["canvas", "tools", "footer"].map((className) => h("div", { className }));
  document.querySelector("header")?.append(button(icon("theme"), switchTheme, "Switch between light and dark"));
  document.body.append(h("main", { className: "stage" }, h("div", { className: "scene" }, canvas, tools), footer));
  try {
    const recording = (await unpack(document.getElementById("recording")?.textContent ?? "")) as Recording;
    view = createView(recording, canvas, tools);
    footer.append(h("p", { className: "hint" }, view.hint));
    if (recording.course.waypoints.length === 0) return;
    footer.prepend(player(playbackOf(motionAlong(recording.course), view)));
    if (!matchMedia("(prefers-reduced-motion)").matches) document.getElementById("play")?.click();
  } catch (error) {
    canvas.replaceChildren(h("p", { className: "empty" }, `This cannot be shown here: ${messageOf(error)}`));
  }
}

function playbackOf(motion: Motion, view: Replay): Playback {
  const listeners: (() => void)[] = [];
  const playback: Playback = {
    motion,
    time: 0,
    on: (change, listener) => change === "time" && listeners.push(listener),
    seek(time) {
      playback.time = time;
      view.show(motion, time);
      for (const listener of listeners) listener();
    },
  };
  return playback;
}

async function unpack(text: string): Promise<unknown> {
  const stream = new Blob([fromBase64(text)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const [list, tree] = (await new Response(stream).text()).split("\n");
  const arrays = (JSON.parse(list) as [keyof typeof ARRAYS, string][]).map(
    ([type, data]) => new ARRAYS[type](fromBase64(data).buffer),
  );
  return JSON.parse(tree, (_, value) => (typeof value?.array === "number" ? arrays[value.array] : value));
}
