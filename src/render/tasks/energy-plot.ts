import { dot } from "../marks.ts";
import { loop } from "../motion.ts";
import { type Block, Panel } from "../panel.ts";
import { COLOURS, element, PAINTS, text } from "../svg.ts";

const HEIGHT = 170;
/** In seconds. */
const SHOW = 8;

/** Makes an attribute take on values at an even pace, again and again. */
export function playing(attributeName: string, values: readonly string[]): string {
  const times = values.map((_, i) => (SHOW * i) / (values.length - 1));
  return element("animate", { attributeName, ...loop(values, times) });
}

/** Energies at even steps along a path, under their limit. A mark follows the picture's animation. */
export function energyPlot(energies: readonly number[], limit: number, unit: string, width: number): Block {
  const least = Math.min(...energies);
  const room = 0.18 * (limit - least);
  const panel = new Panel({ min: [0, least - room / 2], max: [100, limit + room] }, width, HEIGHT);
  const curve = energies.map((energy, i) => [(100 * i) / (energies.length - 1), energy] as const);
  const [, y] = panel.at([0, limit]);
  const scales = [{ name: "% of the path" }, { name: unit }] as const;
  return panel.frame("Energy", scales, [
    element("path", { d: `M0 ${y}H${width}`, stroke: PAINTS.stuck.edge, "stroke-dasharray": "5 4" }),
    text("maxEnergy", { x: 6, y: y - 4, "font-size": 11, fill: PAINTS.stuck.edge }),
    element("path", {
      class: "energy",
      d: panel.trace([curve]),
      fill: "none",
      stroke: COLOURS.path,
      "stroke-width": 1.6,
    }),
    element(
      "line",
      { y2: HEIGHT, stroke: COLOURS.faint },
      ["x1", "x2"].map((end) => playing(end, ["0", width.toFixed(1)])),
    ),
    dot(panel, curve[0], 4, PAINTS.start.edge),
    dot(panel, curve[curve.length - 1], 4, PAINTS.goal.edge),
  ]);
}
