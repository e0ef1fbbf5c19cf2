import type { Stage } from "../api/staging/stage.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import type { Edge } from "../planning/search.ts";
import type { Axis, AxisSpace } from "../spaces/coordinate-space.ts";
import type { State } from "../spaces/space.ts";
import { type Box, grown, sizeOf } from "./box.ts";
import { contoursOf } from "./contours.ts";
import { endsLayer, type Line, pathLayer, treeLayer } from "./marks.ts";
import { type Block, Panel } from "./panel.ts";
import { regionsLayer } from "./sketch-layers.ts";
import { motionsOf, type Story } from "./story.ts";
import { element, PAINTS } from "./svg.ts";
import { flat } from "./view.ts";

/** C-obstacles are found on a grid with this many cells a side. */
const CELLS = 160;

/** A space of two coordinates, as a square of `side` pixels. The opposite borders of an angle are one line. */
export function drawCSpace(stage: Stage, space: AxisSpace, story: Story, side: number): Block {
  const [first, second] = space.axes;
  const limits = limitsOf(space);
  const [across, up] = sizeOf(limits);
  const panel = new Panel(grown(limits, across > 0 ? 0 : 1, up > 0 ? 0 : 1), side, side);
  const blocked = cObstaclesIn(panel.box, stage, CELLS);
  const pointOf = (state: State): Vec2 => [onAxis(first, state[0]), onAxis(second, state[1])];

  /** A motion that crosses a border is drawn on both sides of it, and the panel clips each copy. */
  const copiesOf = ([from, to]: Edge): Line[] => {
    const [x, y] = pointOf(from);
    const [endX, endY] = [x + space.change(from, to, 0), y + space.change(from, to, 1)];
    return shiftsFor(first, endX).flatMap((dx) =>
      shiftsFor(second, endY).map(
        (dy): Line => [
          [x + dx, y + dy],
          [endX + dx, endY + dy],
        ],
      ),
    );
  };

  const { fill, edge } = PAINTS.obstacle;
  const [xScale, yScale] = space.axes.map(({ wraps }, i) => ({ name: stage.names[i], wraps }));
  const surface = ["", ", a cylinder", ", a torus"][Number(first.wraps) + Number(second.wraps)];
  return panel.frame(
    `Configuration space${surface}`,
    [xScale, yScale],
    [
      story.sketch.regions ? regionsLayer(panel, story.sketch.regions, ({ ring }) => ring.map(flat)) : "",
      element("path", {
        class: "c-obstacles",
        d: panel.trace(blocked, true),
        fill,
        stroke: edge,
        "fill-rule": "evenodd",
      }),
      treeLayer(panel, story.edges.flatMap(copiesOf)),
      pathLayer(panel, motionsOf(story.path).flatMap(copiesOf), story.path.map(pointOf)),
      endsLayer(panel, pointOf(story.start), story.goals.map(pointOf)),
    ],
  );
}

/** Of a space of two coordinates. */
export function limitsOf({ axes: [first, second] }: AxisSpace): Box {
  return { min: [first.lower, second.lower], max: [first.upper, second.upper] };
}

/** The outlines of the states in a box that are not free, as found on a grid of `cells` by `cells`. */
export function cObstaclesIn(box: Box, { domain: { checker } }: Stage, cells: number): Vec2[][] {
  const state = new Float64Array(2);
  const isBlocked = (point: Vec2): boolean => {
    state.set(point);
    return !checker.isFree(state);
  };
  return contoursOf(isBlocked, box, cells);
}

function onAxis({ lower, upper, wraps }: Axis, value: number): number {
  return wraps ? value - (upper - lower) * Math.floor((value - lower) / (upper - lower)) : value;
}

function shiftsFor(axis: Axis, end: number): number[] {
  const shift = onAxis(axis, end) - end;
  return shift === 0 ? [0] : [0, shift];
}
