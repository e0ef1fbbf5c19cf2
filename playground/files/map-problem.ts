import { createChecker, createRobot, createWorld, loadMap, plan, type Setup, type World } from "cfree";
import type { Bundle } from "../core/bundle.ts";
import { distance, rounded } from "../core/numbers.ts";
import { nameOf } from "../core/paths.ts";
import { spread } from "./spread.ts";
import { problemText } from "./yaml.ts";

const [MOST_DRAWS, PLACES, PAIRS] = [20_000, 24, 12];
/** Seconds in which to find that two places are joined. */
const TRIAL = 0.25;
const METRES_PER_DEGREE = 111_195;

/** A problem file for a map. Ends that are not given are far apart, and joined if any are found that are. */
export async function problemOnMap({ entry, files, map, ...given }: Bundle): Promise<string> {
  const { radius = 0, options = {} } = map ?? {};
  const { world } = await loadMap(entry, { ...options, files });
  const robot = radius > 0 ? ({ type: "disc", radius } as const) : ({ type: "point" } as const);
  const { obstacles, bounds, grid } = world;
  const chosen =
    given.start && given.goal
      ? []
      : farEnds({ robot: createRobot(robot), world: createWorld(obstacles, { bounds, grid }) });
  if (!chosen) throw new Error(`${nameOf(entry)}: no free place was found on this map`);
  const [start, goal] = [given.start, given.goal].map((end, i) => end ?? inMapUnits(world, chosen[i]));
  const file = nameOf(entry);
  const field = Object.keys(options).length > 0 ? { file, ...options } : file;
  return problemText(`A ${robot.type} crosses the map.`, { robot, world: { map: field }, start, goal });
}

function farEnds(setup: Setup & { world: World }): number[][] | undefined {
  const { bounds, grid } = setup.world;
  if (!bounds) return undefined;
  const checker = createChecker(setup);
  const decimals = Math.max(0, Math.ceil(3 - Math.log10(distance(bounds.min, bounds.max))));
  const places: number[][] = [];
  for (let i = 0; i < MOST_DRAWS && places.length < PLACES; i++) {
    const drawn = spread(i, bounds.min, bounds.max);
    const place = grid ? rounded(grid.centreOf(grid.cellAt(drawn)), 6) : rounded(drawn, decimals);
    if (checker.isFree(place)) places.push(place);
  }
  const pairs = places.flatMap((a, i) => places.slice(i + 1).map((b) => [a, b]));
  pairs.sort(([a, b], [c, d]) => distance(c, d) - distance(a, b));
  // The farthest pairs tend to share one place, which may be shut in.
  const tried = pairs.filter((_, i) => i % Math.ceil(pairs.length / PAIRS) === 0);
  return (
    tried.find(([start, goal]) => plan({ ...setup, start, goal }, { timeout: TRIAL }).status === "solved") ?? pairs[0]
  );
}

/** Near enough to pick a place: the problem is then planned from these degrees. */
function inMapUnits({ geoOrigin }: World, [x, y]: readonly number[]): number[] {
  if (!geoOrigin) return [x, y];
  const [longitude, latitude] = geoOrigin;
  const east = x / Math.cos((latitude * Math.PI) / 180);
  return rounded([longitude + east / METRES_PER_DEGREE, latitude + y / METRES_PER_DEGREE], 8);
}
