import { renderSvg } from "cfree/svg";
import { messageOf } from "../core/errors.ts";
import { h } from "../shell/dom.ts";
import type { CreateView } from "./view.ts";

/** The library's own picture of the result, for a problem that has no interactive view. */
export const createPictureView: CreateView = (session, { canvas, hint }) => {
  session.settings = { ...session.settings, trace: true };
  hint.textContent = "This is a picture. The view that can be changed needs WebGL 2, or another kind of problem.";
  session.on("result", () => {
    if (!session.result) return canvas.replaceChildren();
    try {
      const src = `data:image/svg+xml,${encodeURIComponent(renderSvg(session.problem, session.result))}`;
      canvas.replaceChildren(h("img", { className: "picture", src, alt: "The problem and its result" }));
    } catch (error) {
      canvas.replaceChildren(h("p", { className: "empty" }, `There is no picture: ${messageOf(error)}`));
    }
  });
  return { plays: false };
};
