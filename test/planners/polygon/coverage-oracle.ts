import { Random } from "../../../src/math/random.ts";
import { createRobot, createWorld, plan } from "../../../src/node/index.ts";
import { clearanceAlong, clearanceAt } from "../../support/oracle-plane.ts";

// Judges a path from the polygons and sampled points alone. A scene is { bounds, polygons }, as in plane-worlds.ts.

const gapToBounds = ({ min, max }, point) => Math.min(...point.flatMap((value, i) => [value - min[i], max[i] - value]));

/** From the path to the nearest obstacle or bound. */
export function leastClearance({ bounds, polygons }, path) {
  const gaps = path.map((to, i) =>
    Math.min(gapToBounds(bounds, to), clearanceAlong([path[i - 1] ?? to, to], polygons)),
  );
  return gaps.reduce((least, gap) => Math.min(least, gap), clearanceAt(path[0], polygons));
}

function isSwept([x, y], path, radius) {
  for (let i = 1; i < path.length; i++) {
    const [ax, ay, dx, dy] = [path[i][0], path[i][1], path[i - 1][0] - path[i][0], path[i - 1][1] - path[i][1]];
    const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
    if ((x - ax - share * dx) ** 2 + (y - ay - share * dy) ** 2 <= radius ** 2) return true;
  }
  return false;
}

/**
 * The area that is swept, and its share of what could be. A point that was missed could have been swept if the tool fits
 * somewhere over it, and a disc of its size can drive there. `obstacles` are those of the scene.
 */
export function sampleCoverage({ bounds, polygons }, { obstacles }, path, width, samples) {
  const random = new Random(7);
  const radius = width / 2;
  const robot = createRobot({ type: "disc", radius });
  const [min, max] = [bounds.min.map((least) => least + radius), bounds.max.map((most) => most - radius)];
  const world = createWorld(obstacles, { bounds: { min, max } });
  const fits = (centre) => Math.min(gapToBounds(bounds, centre), clearanceAt(centre, polygons)) > radius;
  const isReachable = ([x, y]) => {
    const rim = Array.from({ length: 16 }, (_, i) => [
      x + 0.99 * radius * Math.cos((i * Math.PI) / 8),
      y + 0.99 * radius * Math.sin((i * Math.PI) / 8),
    ]);
    const goal = [[x, y], ...rim].filter(fits);
    return goal.length > 0 && plan({ robot, world, start: path[0], goal }, { planner: "navmesh" }).status === "solved";
  };
  let [swept, missed] = [0, 0];
  for (let i = 0; i < samples; i++) {
    const point = bounds.min.map((least, axis) => random.between(least, bounds.max[axis]));
    if (clearanceAt(point, polygons) === 0) continue;
    if (isSwept(point, path, radius)) swept++;
    else if (isReachable(point)) missed++;
  }
  const boxArea = (bounds.max[0] - bounds.min[0]) * (bounds.max[1] - bounds.min[1]);
  return { area: (boxArea * swept) / samples, share: swept / (swept + missed) };
}
