import { stageMolecule } from "../../api/molecules/molecule-ends.ts";
import type { MoleculeProblem } from "../../api/molecules/molecule-problem.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { transformPoint } from "../../math/transform.ts";
import { distance, type Vec3 } from "../../math/vec3.ts";
import type { Result } from "../../planning/result.ts";
import { stroke, swatch } from "../caption.ts";
import { dot, pathLayer, treeLayer } from "../marks.ts";
import { type Block, boxAround, grown, type Panel } from "../panel.ts";
import { stopsAlong, storyOf } from "../story.ts";
import { COLOURS, element, PAINTS, type Paint } from "../svg.ts";
import { FROM_ABOVE, FROM_THE_FRONT, panelAround, type View } from "../workspace.ts";
import { energyPlot, playing } from "./energy-plot.ts";
import type { TaskPicture } from "./task-picture.ts";

const [SIDE, PLOT_WIDTH] = [400, 640];
/** Conformations in the animation, those among them that stay on show, and energies in the plot. */
const [FRAMES, GHOSTS, ENERGIES] = [60, 4, 400];
/** In ångströms: the receptor's atoms that come this near to the molecule are drawn, with this radius. */
const [LINING, RADIUS] = [6, 1.5];
const ELEMENT_COLOURS: Readonly<Record<string, string>> = { N: "#2447d6", O: "#d62424", S: "#c9a100" };

/** The molecule's heavy atoms as sticks, at its ends and in motion, with the part of the receptor that it passes. */
export function drawMolecule(problem: MoleculeProblem, result: Result): TaskPicture {
  const { stage, ceiling, start, goal } = stageMolecule(problem);
  const { tree, landscape } = stage;
  const { space } = ceiling;
  const reader = {
    names: tree.names,
    domain: { space },
    readState: (row: unknown, what: string) => stage.stateOf(row as number[], what),
  };
  const { path, goals, edges } = storyOf(
    { stage: reader, start, goals: typeof goal === "function" ? [] : [goal] },
    result,
  );
  const solved = path.length > 0;
  const along = (count: number) => [start, ...stopsAlong(space, path, count), ...goals];
  const frames = along(FRAMES).map((state) => stage.positionsAt(state));
  const { atoms, bonds } = tree.molecule;
  const sticks = bonds.filter((bond) => bond.atoms.every((atom) => atoms[atom].element !== "H"));
  const visited = frames.flat();
  const lining = (landscape.receptor?.atoms ?? []).filter(
    ({ element, position }) => element !== "H" && visited.some((place) => distance(place, position) < LINING),
  );

  const draw = (view: View): Block => {
    const seen = (point: Vec3): Vec2 => {
      const [x, y] = transformPoint(view.turn, point);
      return [x, y];
    };
    const box = boxAround([...visited, ...lining.map(({ position }) => position)].map(seen));
    const panel: Panel = panelAround(grown(box, RADIUS), SIDE, false);
    const skeleton = (places: readonly Vec3[]): string =>
      panel.trace(sticks.map((bond) => bond.atoms.map((atom) => seen(places[atom]))));
    const model = (role: string, places: readonly Vec3[], { fill, edge }: Paint): string =>
      element("g", { class: `molecule ${role}` }, [
        element("path", { d: skeleton(places), stroke: edge, "stroke-width": 5 }),
        element("path", { d: skeleton(places), stroke: fill, "stroke-width": 3 }),
        ...atoms.flatMap((atom, i) =>
          atom.element in ELEMENT_COLOURS ? dot(panel, seen(places[i]), 3, ELEMENT_COLOURS[atom.element]) : [],
        ),
      ]);
    const ghosts = stopsAlong(space, path, GHOSTS).map((state) => skeleton(stage.positionsAt(state)));
    const anchor = (state: Float64Array): Vec2 => seen([state[0], state[1], state[2]]);
    const moving = frames.map(skeleton);
    const balls = lining.map(({ position }) =>
      dot(panel, seen(position), RADIUS * panel.zoom[0], PAINTS.obstacle.edge),
    );
    return panel.frame(
      view.heading,
      [{ name: "x (Å)" }, { name: `${view.up} (Å)` }],
      [
        element("g", { class: "receptor", "fill-opacity": 0.07 }, balls),
        tree.floats
          ? treeLayer(
              panel,
              edges.map((edge) => edge.map(anchor)),
              0.5,
            )
          : "",
        element("path", { d: ghosts.join(""), stroke: PAINTS.passing.edge, "stroke-width": 2, opacity: 0.25 }),
        tree.floats && solved ? pathLayer(panel, [path.map(anchor)], [], COLOURS.path, 1.4) : "",
        ...goals.map((end) => model("goal", stage.positionsAt(end), PAINTS.goal)),
        model("start", frames[0], PAINTS.start),
        solved
          ? element("path", { d: moving[moving.length >> 1], stroke: COLOURS.skeleton, "stroke-width": 2.5 }, [
              playing("d", moving),
            ])
          : "",
      ],
    );
  };

  const energies = along(ENERGIES).map((state) => landscape.energy(state));
  return {
    rows: [
      [FROM_ABOVE, FROM_THE_FRONT].map(draw),
      ...(solved ? [[energyPlot(energies, ceiling.most, "kcal/mol", PLOT_WIDTH)]] : []),
    ],
    legend: [
      swatch("start", PAINTS.start),
      ...(goals.length > 0 ? [swatch("goal", PAINTS.goal)] : []),
      ...(tree.floats ? [swatch("receptor, near the path", PAINTS.obstacle)] : []),
      ...(solved ? [stroke("in motion", COLOURS.skeleton, 2.5)] : []),
    ],
  };
}
