// Other packages that search grids, each set to eight neighbours with no corner cutting.
import { peer } from "./processes.js";

const isFree = (rows, x, y) => rows[y]?.[x] === 0;

async function pathfinding(rows, finderOf) {
  const { default: PF } = await peer("pathfinding");
  const grid = new PF.Grid(rows);
  const finder = finderOf(PF, {
    diagonalMovement: PF.DiagonalMovement.OnlyWhenNoObstacles,
    heuristic: PF.Heuristic.octile,
  });
  return ({ start, goal }) => {
    const copy = grid.clone();
    return () => finder.findPath(...start, ...goal, copy);
  };
}

async function ngraph(rows) {
  const [{ default: createGraph }, paths] = await Promise.all([peer("ngraph.graph"), peer("ngraph.path")]);
  const graph = createGraph();
  const idOf = (x, y) => y * rows[0].length + x;
  const cells = rows.flatMap((row, y) => row.flatMap((_, x) => (isFree(rows, x, y) ? [[x, y]] : [])));
  for (const cell of cells) graph.addNode(idOf(...cell), cell);
  for (const [x, y] of cells) {
    for (const [dx, dy] of [
      [1, 0],
      [0, 1],
      [1, 1],
      [-1, 1],
    ])
      if (isFree(rows, x + dx, y + dy) && isFree(rows, x + dx, y) && isFree(rows, x, y + dy))
        graph.addLink(idOf(x, y), idOf(x + dx, y + dy));
  }
  const octile = ({ data: a }, { data: b }) => {
    const [x, y] = [Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])];
    return Math.max(x, y) + (Math.SQRT2 - 1) * Math.min(x, y);
  };
  const finder = (paths.default ?? paths).nba(graph, { distance: octile, heuristic: octile });
  return ({ start, goal }) =>
    () =>
      finder.find(idOf(...start), idOf(...goal)).map(({ data }) => data);
}

async function easystar(rows) {
  const { default: EasyStar } = await peer("easystarjs");
  const finder = new EasyStar.js();
  finder.setGrid(rows);
  finder.setAcceptableTiles([0]);
  finder.enableDiagonals();
  finder.disableCornerCutting();
  finder.enableSync();
  return ({ start, goal }) =>
    () => {
      let path;
      finder.findPath(...start, ...goal, (found) => {
        path = found;
      });
      finder.calculate();
      return path.map(({ x, y }) => [x, y]);
    };
}

/** Each takes rows of 0 and 1. For a query it then does what is not timed, and returns the search. */
export const GRID_PEERS = {
  "pathfinding A*": (rows) => pathfinding(rows, (PF, options) => new PF.AStarFinder(options)),
  "pathfinding JPS": (rows) => pathfinding(rows, (PF, options) => new PF.JumpPointFinder(options)),
  "ngraph.path": ngraph,
  easystarjs: easystar,
};
