import type { Obstacle } from "../../collision/obstacle.ts";
import { toTransform } from "../../math/pose.ts";
import { compose } from "../../math/transform.ts";
import { solid } from "../marks.ts";
import type { Block, Panel } from "../panel.ts";
import { silhouetteOf } from "../silhouette.ts";
import { element, type Paint, title } from "../svg.ts";
import { FROM_ABOVE, FROM_THE_FRONT, THE_PLANE, type View } from "../view.ts";

/** One step of a task, which can be drawn from any side. */
export interface Shot {
  readonly heading: string;
  draw(view: View, side: number): Block;
}

const MOST_SHOTS = 12;
const MOST_TRIANGLES = 2000;
/** The longer side of a panel in pixels, by how many stand in a row. */
const SIDES = [560, 400, 290];
/** A generous mean, in pixels. */
const LETTER_WIDTH = 7;

/** In space a row holds one step, from above and from the front. In the plane it holds several. */
export function storyboard(all: readonly Shot[], flat: boolean): Block[][] {
  const shots = all.slice(0, MOST_SHOTS);
  const across = flat ? (shots.length > 4 ? 3 : Math.min(2, shots.length)) : 2;
  const side = SIDES[across - 1];
  const panels = shots.flatMap(({ heading, draw }, index) => {
    const more =
      index === shots.length - 1 && all.length > shots.length ? ` (${all.length - shots.length} more follow)` : "";
    const room = Math.floor(side / LETTER_WIDTH) - more.length;
    const short = `${heading.length > room ? `${heading.slice(0, room - 1)}…` : heading}${more}`;
    const views = flat ? [{ ...THE_PLANE, heading: short }] : [{ ...FROM_ABOVE, heading: short }, FROM_THE_FRONT];
    return views.map((view) => draw(view, side));
  });
  // Equal widths keep the columns in line, and a heading from running into the next.
  const width = Math.max(side, ...panels.map((panel) => panel.width));
  const rows = Array.from({ length: Math.ceil(panels.length / across) }, (_, row) =>
    panels.slice(row * across, (row + 1) * across),
  );
  return rows.map((row) => row.map((panel) => ({ ...panel, width })));
}

/** Pieces of objects, in a paint of their own. */
export function piecesLayer(panel: Panel, view: View, pieces: readonly Obstacle[], paint: Paint): string {
  const drawn = pieces.map((piece) => {
    const silhouette = silhouetteOf(piece.shape, compose(view.turn, toTransform(piece)), MOST_TRIANGLES);
    return element("g", { class: "object" }, [title(piece.name ?? ""), ...solid(panel, [silhouette], paint)]);
  });
  return drawn.join("\n");
}
