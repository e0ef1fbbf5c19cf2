import { stageMolecule } from "../../api/molecules/molecule-ends.ts";
import type { MoleculeProblem } from "../../api/molecules/molecule-problem.ts";
import type { MoleculeStage } from "../../api/molecules/molecule-stage.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { distance, type Vec3 } from "../../math/vec3.ts";
import type { Result } from "../../planning/result.ts";
import type { State } from "../../spaces/space.ts";
import { boxAround, grown } from "../box.ts";
import { stroke, swatch } from "../legend.ts";
import { dot, pathLayer, treeLayer } from "../marks.ts";
import { type Block, panelAround } from "../panel.ts";
import type { Story } from "../story.ts";
import { stopsAlong, storyOf } from "../story.ts";
import { COLOURS, element, PAINTS } from "../svg.ts";
import { FROM_ABOVE, FROM_THE_FRONT, seenIn, type View } from "../view.ts";
import { energyPlot, playing } from "./energy-plot.ts";
import type { TaskPicture } from "./task-picture.ts";

const [SIDE, PLOT_WIDTH] = [400, 640];
/** Conformations in the animation, those among them that stay on show, and energies in the plot. */
const [FRAMES, GHOSTS, ENERGIES] = [60, 4, 400];
/** In ångströms: the receptor's atoms that come this near to the molecule are drawn, with this radius. */
const [LINING, RADIUS] = [6, 1.5];
const ELEMENT_COLOURS: Readonly<Record<string, string>> = { N: "#2447d6", O: "#d62424", S: "#c9a100" };

/** A molecule on its way. */
interface Passage {
  readonly stage: MoleculeStage;
  readonly story: Story;
  /** The places of its atoms, from the start to the goal. */
  readonly frames: readonly Vec3[][];
  /** The places of the receptor's heavy atoms that it comes near. */
  readonly lining: readonly Vec3[];
}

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
  const story = storyOf({ stage: reader, start, goals: typeof goal === "function" ? [] : [goal] }, result);
  const { path, goals } = story;
  const solved = path.length > 0;
  const along = (count: number) => [start, ...stopsAlong(space, path, count), ...goals];
  const frames = along(FRAMES).map((state) => stage.positionsAt(state));
  const visited = frames.flat();
  const lining = (landscape.receptor?.atoms ?? [])
    .filter(({ element, position }) => element !== "H" && visited.some((place) => distance(place, position) < LINING))
    .map(({ position }) => position);
  const energies = along(ENERGIES).map((state) => landscape.energy(state));
  return {
    rows: [
      [FROM_ABOVE, FROM_THE_FRONT].map((view) => drawPassage({ stage, story, frames, lining }, view)),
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

function drawPassage({ stage, story, frames, lining }: Passage, view: View): Block {
  const { space, path, goals, edges } = story;
  const { molecule, floats } = stage.tree;
  const { atoms, bonds } = molecule;
  const seen = (point: Vec3): Vec2 => seenIn(view, point);
  const panel = panelAround(grown(boxAround([...frames.flat(), ...lining].map(seen)), RADIUS), SIDE, false);
  const sticks = bonds.filter((bond) => bond.atoms.every((atom) => atoms[atom].element !== "H"));
  const skeleton = (places: readonly Vec3[]): string =>
    panel.trace(sticks.map((bond) => bond.atoms.map((atom) => seen(places[atom]))));
  const model = (end: "start" | "goal", places: readonly Vec3[]): string =>
    element("g", { class: `molecule ${end}` }, [
      element("path", { d: skeleton(places), stroke: PAINTS[end].edge, "stroke-width": 5 }),
      element("path", { d: skeleton(places), stroke: PAINTS[end].fill, "stroke-width": 3 }),
      ...atoms.flatMap((atom, i) =>
        atom.element in ELEMENT_COLOURS ? dot(panel, seen(places[i]), 3, ELEMENT_COLOURS[atom.element]) : [],
      ),
    ]);
  const anchorsOf = (states: readonly State[]): Vec2[] => states.map(([x, y, z]) => seen([x, y, z]));
  const ghosts = stopsAlong(space, path, GHOSTS).map((state) => skeleton(stage.positionsAt(state)));
  const balls = lining.map((place) => dot(panel, seen(place), RADIUS * panel.zoom[0], PAINTS.obstacle.edge));
  const moving = frames.map(skeleton);
  const midway = { d: moving[moving.length >> 1], stroke: COLOURS.skeleton, "stroke-width": 2.5 };
  const solved = path.length > 0;
  const layers = [
    element("g", { class: "receptor", "fill-opacity": 0.07 }, balls),
    floats ? treeLayer(panel, edges.map(anchorsOf), 0.5) : "",
    element("path", { d: ghosts.join(""), stroke: PAINTS.passing.edge, "stroke-width": 2, opacity: 0.25 }),
    floats && solved ? pathLayer(panel, [anchorsOf(path)], [], COLOURS.path, 1.4) : "",
    ...goals.map((goal) => model("goal", stage.positionsAt(goal))),
    model("start", frames[0]),
    solved ? element("path", midway, [playing("d", moving)]) : "",
  ];
  return panel.frame(view.heading, [{ name: "x (Å)" }, { name: `${view.up} (Å)` }], layers);
}
