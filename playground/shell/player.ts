import { durationOf } from "../core/motion.ts";
import type { Session } from "../core/session.ts";
import { button } from "./controls.ts";
import { fill, h } from "./dom.ts";
import { icon } from "./icons.ts";

const STEPS = 1000;

/** All that the player needs of a session. */
export type Playback = Pick<Session, "motion" | "time" | "seek" | "on">;

/** Plays and scrubs the session's motion. */
export function player(session: Playback): HTMLElement {
  let frame: number | undefined;
  const toggle = button("", () => (frame === undefined ? play() : pause()));
  toggle.id = "play";
  const scrubber = h("input", { type: "range", min: "0", max: String(STEPS), value: "0", ariaLabel: "Time" });
  const clock = h("span", { className: "clock" });
  const end = (): number => (session.motion ? durationOf(session.motion) : 0);

  function pause(): void {
    if (frame !== undefined) cancelAnimationFrame(frame);
    frame = undefined;
    show();
  }

  function play(): void {
    const began = performance.now() - (session.time < end() ? 1000 * session.time : 0);
    const tick = (): void => {
      const time = Math.min(end(), (performance.now() - began) / 1000);
      frame = time < end() && toggle.isConnected ? requestAnimationFrame(tick) : undefined;
      session.seek(time);
    };
    tick();
  }

  function show(): void {
    const { motion, time } = session;
    const label = frame === undefined ? "Play" : "Pause";
    if (toggle.ariaLabel !== label) fill(toggle, icon(frame === undefined ? "play" : "pause"));
    toggle.ariaLabel = label;
    toggle.disabled = scrubber.disabled = !motion;
    const share = time / (end() || 1);
    scrubber.valueAsNumber = STEPS * share;
    clock.textContent = motion?.timed ? `${time.toFixed(2)} / ${end().toFixed(2)} s` : `${Math.round(100 * share)}%`;
    scrubber.ariaValueText = clock.textContent;
  }

  scrubber.oninput = () => {
    const time = (end() * scrubber.valueAsNumber) / STEPS;
    pause();
    session.seek(time);
  };
  session.on("time", show);
  session.on("result", pause);
  session.on("problem", pause);
  show();
  return h("div", { className: "player" }, toggle, scrubber, clock);
}
