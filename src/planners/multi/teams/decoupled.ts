// Decoupled planning (Choset et al., 2005, section 7.5.2): the members of a team get their motions one at a time.
import { type Random, shuffle } from "../../../math/random.ts";
import { certifyPath } from "../../../planning/certify-path.ts";
import { definePlanner, type Planner } from "../../../planning/planner.ts";
import { countOption } from "../../../planning/planner-options.ts";
import type { Search, Steps } from "../../../planning/search.ts";
import type { Teammate } from "../../../planning/squad.ts";
import type { Path, Space, State } from "../../../spaces/space.ts";
import { dodge } from "./dodge.ts";
import { hasten } from "./hasten.ts";
import { framesOf, Lane, type Track } from "./lane.ts";
import type { TeamProblem } from "./problem.ts";
import { planSolo, politeProblem, soloProblem } from "./solo.ts";
import { tune } from "./tune.ts";

interface Options {
  readonly tries: number;
  readonly ticks: number;
  readonly effort: number;
}

/** How a member gets through the traffic. `usual` is its track if it were alone. */
type Coordinator = (lane: Lane, usual: Track, random: Random, effort: number) => Steps<Track | undefined>;

/** One try at an order of the members. */
interface Round {
  /** From 0. */
  readonly attempt: number;
  readonly order: readonly Teammate[];
  readonly goal: State;
  /** Of each member, if it were alone. */
  readonly paths: ReadonlyMap<Teammate, Path>;
  readonly options: Options;
}

const OPTIONS = {
  tries: countOption(12, "How many orders of the robots are tried."),
  ticks: countOption(48, "Into how many steps of time the longest of the robots' own paths is cut."),
  effort: countOption(
    1000,
    "The iterations of one robot's search among the others, in the last attempt. Earlier ones get fewer. Alone, a robot gets 100 times as many.",
  ),
};
const ALONE = 100;
/** After this many attempts, most have paths that keep clear of the others' starts and goals. */
const BLUNT_ATTEMPTS = 2;
/** A member whose waiting would hold the team up by more than this share looks for a way round. */
const PATIENCE = 0.25;
/** Of a motion's length. Less of a bend needs no waypoint. */
const STRAIGHT = 1e-9;

export const prioritized = decoupled(
  "prioritized",
  "Plans the robots of a team one by one in space and time, with the earlier ones as moving obstacles.",
  function* (lane, usual, random, effort) {
    const waiting = yield* tune(lane, usual);
    if (waiting && waiting.length <= (1 + PATIENCE) * Math.max(usual.length, lane.horizon)) return waiting;
    const open = lane.inWorld();
    const found = yield* dodge(open, usual, random, waiting ? effort / 4 : effort);
    const dodging = found && (yield* hasten(open, found, random));
    return waiting && !(dodging && dodging.length < waiting.length) ? waiting : dodging;
  },
);

export const velocityTuning = decoupled(
  "velocity-tuning",
  "Plans a path for each robot of a team, and then when each goes and waits along its own.",
  tune,
);

function decoupled(name: string, summary: string, coordinator: Coordinator): Planner<TeamProblem> {
  return definePlanner<Options, TeamProblem>(
    { name, family: "multi", summary, problems: ["team"], completeness: "none", optimality: "none" },
    OPTIONS,
    (problem, { random }, options) => search(problem, random, options, coordinator),
  );
}

function* search(problem: TeamProblem, random: Random, options: Options, coordinator: Coordinator): Search {
  const { squad, checker, space, start, goals } = problem;
  const direct = goals.find((goal) => checker.certify(start, goal));
  if (direct) return [start, direct];

  let order = [...squad.members];
  let fault = "";
  const tried = new Set<string>();
  const known = goals.map(() => new Map<Teammate, Path>());
  for (let attempt = 0; attempt < options.tries; attempt++) {
    const [goal, paths] = [goals[attempt % goals.length], known[attempt % goals.length]];
    const lost = yield* planAlone(problem, goal, paths, random, ALONE * options.effort);
    if (lost) {
      fault = `no path was found for ${lost.name}, even with no other robot about`;
      if (attempt + 1 >= goals.length && known.every(({ size }) => size < order.length)) break;
      continue;
    }

    const tracks = yield* coordinate(problem, coordinator, random, { attempt, order, goal, paths, options });
    const blocked = order[tracks.size];
    if (blocked) fault = `${blocked.name} found no way past the robots before it, in the last of ${attempt + 1} tries`;
    else {
      const path = [...cornersOf(space, framesOf(start, tracks)).slice(0, -1), goal];
      // The proof that counts: of the whole team, on the motions as they are written.
      if (yield* certifyPath(checker, path)) return path;
      fault = "the robots pass too close to a contact to be proven free";
    }
    tried.add(order.map(({ name }) => name).join("/"));
    if (blocked) order = [blocked, ...order.filter((member) => member !== blocked)];
    if (tried.has(order.map(({ name }) => name).join("/"))) shuffle(order, random);
  }
  return { status: "stuck", reason: `${fault}; rrt-connect, which plans all robots at once, may find a way` };
}

/** The members' tracks, in order, up to the first that finds none. */
function* coordinate(
  problem: TeamProblem,
  coordinator: Coordinator,
  random: Random,
  { attempt, order, goal, paths, options: { ticks, effort, tries } }: Round,
): Steps<Map<Teammate, Track>> {
  const tick = Math.max(...order.map((member) => durationOf(problem, member, paths.get(member) as Path))) / ticks;
  const isPolite = attempt >= BLUNT_ATTEMPTS && attempt % 4 !== 1;
  const tracks = new Map<Teammate, Track>();
  for (const member of order) {
    const polite = isPolite && (yield* planSolo(problem, politeProblem(problem, member, order, goal), random, effort));
    const lane = new Lane(problem, member, tracks, tick);
    const usual = lane.trackOf(polite || (paths.get(member) as Path));
    const track = yield* coordinator(lane, usual, random, (effort * (attempt + 1)) / tries);
    if (!track) break;
    tracks.set(member, track);
  }
  return tracks;
}

/** Gives each member that has none a path of its own. Returns the first for which none is found. */
function* planAlone(
  problem: TeamProblem,
  goal: State,
  paths: Map<Teammate, Path>,
  random: Random,
  iterations: number,
): Steps<Teammate | undefined> {
  for (const member of problem.squad.members) {
    const path =
      paths.get(member) ?? (yield* planSolo(problem, soloProblem(problem, member, goal), random, iterations));
    if (!path) return member;
    paths.set(member, path);
  }
  return undefined;
}

function durationOf(problem: TeamProblem, member: Teammate, path: Path): number {
  return path.slice(1).reduce((sum, to, i) => sum + problem.travelTime(member, path[i], to), 0);
}

/** The frames at which some member changes its velocity, with the first and the last. */
function cornersOf(space: Space, frames: Path): Path {
  const corners = [frames[0]];
  const onLine = space.newState();
  for (let last = 0, tick = 1; tick < frames.length - 1; tick++) {
    space.interpolate(frames[last], frames[tick + 1], (tick - last) / (tick + 1 - last), onLine);
    if (space.distance(onLine, frames[tick]) <= STRAIGHT * space.distance(frames[last], frames[tick + 1])) continue;
    corners.push(frames[tick]);
    last = tick;
  }
  return [...corners, frames[frames.length - 1]];
}
