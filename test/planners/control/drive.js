// Drives a controller through a scene, and judges it with geometry of its own. The benchmark runs it too.

/** Across the depot: along it both ways, between its shelves, and from corner to corner. */
export const ROUTES = [
  { start: [2, 7.5], goal: [28.5, 8] },
  { start: [28.5, 13.5], goal: [2, 2] },
  { start: [2, 13], goal: [28.5, 1.5] },
  { start: [20, 1.2], goal: [3, 10] },
];
const RADIUS = 0.25;
/** The robot's motion is judged this many times in each period. */
const SUBSTEPS = 5;

/** From a point to the nearest of some boxes and circles, each `{ x, y, halfWidth, halfHeight, round }`. */
export function gapTo(things, [x, y]) {
  let least = Infinity;
  for (const thing of things) {
    const dx = Math.max(0, Math.abs(x - thing.x) - thing.halfWidth);
    const dy = Math.max(0, Math.abs(y - thing.y) - thing.halfHeight);
    least = Math.min(least, Math.hypot(dx, dy) - thing.round);
  }
  return least;
}

export const crate = (x, y, halfWidth, halfHeight) => ({ x, y, halfWidth, halfHeight, round: 0 });
export const drum = (x, y, round) => ({ x, y, halfWidth: 0, halfHeight: 0, round });

export function obstacleOf({ circle, polygon }, { x, y, halfWidth: w, halfHeight: h, round }) {
  const points = [-1, 1, 1, -1].map((side, i) => [side * w, i < 2 ? -h : h]);
  return round > 0 ? circle({ position: [x, y], radius: round }) : polygon({ position: [x, y], points });
}

/** The cells of an upright map that are not free, within `reach` of a point. */
function cellsNear(grid, point, reach) {
  const [column, row] = grid.cellAt(point);
  const count = Math.ceil(reach / grid.resolution);
  const cells = [];
  for (let i = column - count; i <= column + count; i++) {
    for (let j = row - count; j <= row + count; j++)
      if (grid.stateOf([i, j]) !== "free")
        cells.push(crate(...grid.centreOf([i, j]), grid.resolution / 2, grid.resolution / 2));
  }
  return cells;
}

/** Where a command takes a robot in a time, along its exact arc. */
export function move([x, y, heading], { speed, lateralSpeed, turnRate }, time) {
  const half = (turnRate * time) / 2;
  const chord = half === 0 ? time : (time * Math.sin(half)) / half;
  const [cos, sin] = [Math.cos(heading + half), Math.sin(heading + half)];
  return [
    x + chord * (speed * cos - lateralSpeed * sin),
    y + chord * (speed * sin + lateralSpeed * cos),
    heading + 2 * half,
  ];
}

/**
 * Steps until the controller has arrived or is stuck. `leastGap` is a lower bound on the gap of the robot's centre to
 * `thingsNear(pose)` along the whole motion, less `radius`.
 */
export function drive(controller, { start, inputAt, thingsNear, radius, period = 0.1, mostSeconds = 200 }) {
  const run = {
    status: "moving",
    pose: start,
    poses: [],
    commands: [],
    stepMs: [],
    leastGap: Infinity,
    length: 0,
    seconds: 0,
  };
  for (; run.status === "moving" && run.seconds < mostSeconds; run.seconds += period) {
    const input = { pose: run.pose, ...inputAt(run.pose, run.seconds) };
    const began = performance.now();
    const command = controller.step(input);
    run.stepMs.push(performance.now() - began);
    const travel = Math.hypot(command.speed, command.lateralSpeed) * period;
    const things = thingsNear(run.pose, run.seconds);
    for (let i = 0; i < SUBSTEPS; i++) {
      const gap = gapTo(things, move(run.pose, command, (period * (i + 0.5)) / SUBSTEPS));
      run.leastGap = Math.min(run.leastGap, gap - radius - travel / (2 * SUBSTEPS));
    }
    run.poses.push(run.pose);
    run.commands.push(command);
    run.length += travel;
    [run.status, run.pose] = [command.status, move(run.pose, command, period)];
  }
  return run;
}

/** Plans on the map, drops crates and drums on that path, and drives it. */
export function crossDepot(library, grid, { start, goal }, seed, { limits, scanner }) {
  const { createRobot, createWorld, plan } = library;
  const map = createWorld([], { grid });
  const robot = createRobot({ type: "disc", radius: RADIUS + 0.15 });
  const { waypoints: path, reason } = plan({ robot, world: map, start, goal }, { planner: "rrt-connect", seed });
  if (!path) throw new Error(reason);

  // One goes wherever the map leaves a way round it, and the last is some way behind.
  const strays = [];
  for (const [i, [x, y]] of pointsAlong(path, 0.25).entries()) {
    const size = 0.2 + 0.05 * ((seed + i) % 5);
    const roomy = gapTo(cellsNear(grid, [x, y], 1.6), [x, y]) > 1.5 * size + 0.8;
    if (!roomy || gapTo([...strays, drum(...start, 0), drum(...goal, 0)], [x, y]) < 2.5) continue;
    strays.push(strays.length % 2 === 0 ? crate(x, y, size, size) : drum(x, y, size));
  }
  const world = map.add(...strays.map((stray) => obstacleOf(library, stray)));
  const finder = library.createRangeFinder({ ...scanner, seed });
  const run = drive(library.createDynamicWindow({ radius: RADIUS, ...limits }), {
    start: [...start, seed],
    inputAt: (pose) => ({ scan: finder.scan(world, pose), path }),
    thingsNear: (pose) => [...strays, ...cellsNear(grid, pose, 0.5)],
    radius: RADIUS,
    period: limits.period,
  });
  return { ...run, strays, path };
}

function pointsAlong(path, spacing) {
  return path.slice(1).flatMap((to, i) => {
    const from = path[i];
    const count = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / spacing);
    return Array.from({ length: count }, (_, k) => from.map((at, axis) => at + ((to[axis] - at) * k) / count));
  });
}
