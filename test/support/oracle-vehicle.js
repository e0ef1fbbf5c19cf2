// Judges a vehicle's result by its controls alone. It shares no code with src/, and integrates by another method.

/** Seconds in a step of the midpoint method, and steps between two tests for contact. */
const [STEP, STEPS_PER_TEST] = [1e-4, 10];
/** For the error of this integration. */
const SLACK = 1e-5;

const range = (limit) => (Array.isArray(limit) ? limit : [-limit, limit]);
const turned = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

/** The equations of a description, and the limits of its controls and of its last coordinates. */
function modelOf({ model, order = 1, limits: given = {}, trailers = [], ...size }) {
  const limits = (...names) => names.map((name) => range(given[name]));
  if (typeof model === "object")
    return { f: model.f, controls: model.control.map((one) => one.limits), last: model.state.map((one) => one.limits) };
  if (model === "quadrotor") {
    const { mass, inertia, arm, gravity = 9.81 } = size;
    const f = ([, , tilt, vx, vy, rate], [left, right]) => {
      const push = (left + right) / mass;
      return [vx, vy, rate, -push * Math.sin(tilt), push * Math.cos(tilt) - gravity, (arm * (right - left)) / inertia];
    };
    return { f, controls: [0, 1].map(() => [0, given.thrust]), last: limits("speed", "speed", "turnRate") };
  }
  const rolling = (speedAndTurn) => (state, inputs) => {
    const [speed, turn] = speedAndTurn(inputs);
    const rates = [speed * Math.cos(state[2]), speed * Math.sin(state[2]), turn];
    let [vx, vy] = rates;
    for (const [i, { hitch = 0, length }] of trailers.entries()) {
      const [ahead, own] = [state[2 + i], state[3 + i]];
      vx += hitch * rates[2 + i] * Math.sin(ahead);
      vy -= hitch * rates[2 + i] * Math.cos(ahead);
      rates.push((vy * Math.cos(own) - vx * Math.sin(own)) / length);
      vx += length * rates[3 + i] * Math.sin(own);
      vy -= length * rates[3 + i] * Math.cos(own);
    }
    return rates;
  };
  const [move, inputs, rates] = {
    integrator: [(_, velocity) => velocity, ["speed", "speed"], ["acceleration", "acceleration"]],
    unicycle: [rolling((both) => both), ["speed", "turnRate"], ["acceleration", "turnAcceleration"]],
    "differential-drive": [
      rolling(([left, right]) => [(left + right) / 2, (right - left) / size.track]),
      ["wheelSpeed", "wheelSpeed"],
      ["wheelAcceleration", "wheelAcceleration"],
    ],
    car: [
      rolling(([speed, steering]) => [speed, (speed / size.wheelbase) * Math.tan(steering)]),
      ["speed", "steering"],
      ["acceleration", "steeringRate"],
    ],
  }[model];
  if (order === 1) return { f: move, controls: limits(...inputs), last: [] };
  const f = (state, control) => move(state, state.slice(-2)).concat(control);
  return { f, controls: limits(...rates), last: limits(...inputs) };
}

/** A polygon, a disc or a point at a pose, as corners and a radius. */
export function shapeAt({ polygon = [[0, 0]], radius = 0 }, [x, y, angle = 0]) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { radius, points: polygon.map(([u, v]) => [x + cos * u - sin * v, y + sin * u + cos * v]) };
}

function bodiesOf(description, state) {
  const { model, trailers = [] } = description;
  const turns = typeof model === "object" ? model.state[2]?.name === "heading" : model !== "integrator";
  let pose = [state[0], state[1], turns ? state[2] : 0];
  const bodies = [shapeAt(description, pose)];
  for (const [i, trailer] of trailers.entries()) {
    const [hitch] = shapeAt({ polygon: [[-(trailer.hitch ?? 0), 0]] }, pose).points;
    const [axle] = shapeAt({ polygon: [[-trailer.length, 0]] }, [...hitch, state[3 + i]]).points;
    pose = [...axle, state[3 + i]];
    bodies.push(shapeAt(trailer, pose));
  }
  return bodies;
}

function leastAlong({ points }, x, y) {
  let least = Infinity;
  for (const point of points) least = Math.min(least, point[0] * x + point[1] * y);
  return least;
}

function advanced(state, rates, dt) {
  const next = [];
  for (let i = 0; i < state.length; i++) next.push(state[i] + dt * rates[i]);
  return next;
}

/** Of two convex shapes, by separating directions: across each side, and from each corner to each of the other's. */
export function overlap(a, b) {
  const radii = (a.radius ?? 0) + (b.radius ?? 0);
  const separates = (x, y) => {
    const gap = Math.max(leastAlong(a, x, y) + leastAlong(b, -x, -y), leastAlong(b, x, y) + leastAlong(a, -x, -y));
    return gap > radii * Math.sqrt(x * x + y * y);
  };
  if (a.points.some(([x, y]) => b.points.some(([u, v]) => separates(x - u, y - v)))) return false;
  return ![a, b].some(({ points }) =>
    points.some(([x, y], i) => separates(y - points.at(i - 1)[1], points.at(i - 1)[0] - x)),
  );
}

/**
 * What is wrong with a result, or nothing. Obstacles are convex, each as `points` and perhaps a `radius`.
 * `goal` has null where any value will do.
 */
export function vehicleFault(
  { description, obstacles = [], bounds, start, goal, tolerance = 0.01 },
  result,
  step = STEP,
) {
  const { f, controls, last } = modelOf(description);
  const isWithin = (values, limits, slack) =>
    limits.every((limit, i) => !limit || (values[i] >= limit[0] - slack && values[i] <= limit[1] + slack));
  const stateFault = (state) => {
    if (last.length > 0 && !isWithin(state.slice(-last.length), last, SLACK)) return "a limit is broken";
    const ranges = bounds ? [0, 1].map((i) => [bounds.min[i], bounds.max[i]]) : [];
    if (!isWithin(state, ranges, SLACK)) return "the bounds are left";
    const folds = ({ maxAngle = Math.PI / 3 }, i) => Math.abs(turned(state[2 + i] - state[3 + i])) > maxAngle + SLACK;
    if (description.trailers?.some(folds)) return "a hitch folds";
    if (obstacles.length === 0) return undefined;
    return bodiesOf(description, state).some((body) => obstacles.some((one) => overlap(body, one)))
      ? "a contact"
      : undefined;
  };

  let state = start;
  for (const [leg, control] of result.controls.entries()) {
    if (!isWithin(control, controls, 1e-12)) return `control ${leg} is beyond its limits`;
    const steps = Math.ceil(result.durations[leg] / step);
    const dt = result.durations[leg] / steps;
    for (let k = 1; k <= steps; k++) {
      state = advanced(state, f(advanced(state, f(state, control), dt / 2), control), dt);
      const fault = (k % STEPS_PER_TEST === 0 || k === steps) && stateFault(state);
      if (fault) return `${fault} on leg ${leg}`;
    }
    const [before, after] = result.waypoints.slice(leg, leg + 2);
    if (!state.every((x, i) => Math.abs(x - after[i]) < 1e-3)) return `waypoint ${leg + 1} is not reproduced`;
    if (bounds && Math.hypot(after[0] - before[0], after[1] - before[1]) > 0.1) return `leg ${leg} is longer than 0.1`;
  }
  const isAngle = (i) => /^(heading|tilt|angle|trailer\d+)$/.test(result.names[i]);
  const missed = goal.findIndex(
    (x, i) => x !== null && Math.abs(isAngle(i) ? turned(state[i] - x) : state[i] - x) > tolerance,
  );
  return missed < 0 ? undefined : `${result.names[missed]} ends at ${state[missed]}`;
}
