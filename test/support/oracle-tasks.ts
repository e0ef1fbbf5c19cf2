// Replays steps of manipulation and of assemblies on the data of their problem files, with no code of the library's.
// A result promises that nothing reaches deeper than its tolerance, so what moves is tested with that much peeled off.
import { Oracle } from "./oracle.ts";
import { formDistance } from "./oracle-distance.ts";
import { FlatOracle } from "./oracle-flat.ts";
import { apart, chain, HOME, inverse, mix, placeOf, turnAbout } from "./oracle-math.ts";

const flatPlace = (x, y, angle) => ({ position: [x, y, 0], orientation: turnAbout([0, 0, 1], angle) });
const headingOf = ({ orientation }) => 2 * Math.atan2(orientation[2], orientation[3]);

export function placeIn({ position = [0, 0, 0], rpy, angle = 0 }) {
  const [x, y, z = 0] = position;
  return placeOf({ xyz: [x, y, z], rpy: rpy ?? [0, 0, angle] });
}

/** Each side moved inward. */
function inset(ring, depth) {
  const at = (i) => ring[(i + ring.length) % ring.length];
  const sense = Math.sign(ring.reduce((sum, [x, y], i) => sum + x * at(i + 1)[1] - y * at(i + 1)[0], 0));
  const normal = ([ax, ay], [bx, by]) =>
    [ay - by, bx - ax].map((value) => (sense * value) / Math.hypot(bx - ax, by - ay));
  return ring.map((corner, i) => {
    const [m, n] = [normal(at(i - 1), corner), normal(corner, at(i + 1))];
    return corner.map((value, k) => value + (depth * (m[k] + n[k])) / (1 + m[0] * n[0] + m[1] * n[1]));
  });
}

/** An entry of a file as `form` and `place`, in a frame. A mesh is given as a function of the depth. */
function bodyOf(entry, frame = HOME, depth = 0) {
  const { name, box, cylinder, mesh, polygon, circle } = entry;
  const form =
    (box && { type: "box", size: box.size.map((side) => side - 2 * depth) }) ??
    (cylinder && { type: "cylinder", radius: cylinder.radius - depth, length: cylinder.length - 2 * depth }) ??
    (polygon && { points: inset(polygon, depth) }) ??
    (circle && { radius: circle.radius - depth }) ??
    mesh(depth);
  return { name, form, place: chain(frame, placeIn(entry)) };
}

const flatObstacle = ({ form, place }) => ({ ...form, position: place.position.slice(0, 2), angle: headingOf(place) });

function touch(one, other) {
  if (one.form.type) return formDistance(one.form, one.place, other.form, other.place, 1e-12) <= 0;
  const robot = one.form.points ? { type: "rigid2d", polygon: one.form.points } : { type: "disc", ...one.form };
  const state = [...one.place.position.slice(0, 2), headingOf(one.place)];
  return new FlatOracle({ robot, obstacles: [flatObstacle(other)] }).gap(state) <= 0;
}

/** `setup` is the oracle's, with no obstacles. */
export function armInSpace(setup, gripper) {
  const bare = new Oracle(setup);
  return {
    hand: (state) => bare.places(state).get(gripper),
    touches: (state, bodies) =>
      new Oracle({ ...setup, obstacles: bodies.map(({ name, form, place }) => ({ name, form, ...place })) }).gap(
        state,
        1e-12,
      ) <= 0,
  };
}

/** A rigid2d robot, or a chain of rods in a row whose last is the gripper. */
export function armInPlane(given) {
  const links = given.links?.map((link, i) => ({ ...link, parent: given.links[i - 1]?.name ?? "base" }));
  const robot = { ...given, links };
  return {
    hand(state) {
      if (!links) return flatPlace(...state);
      const [[x, y], tip] = new FlatOracle({ robot, obstacles: [] }).figures(state).at(-1).rings[0];
      return flatPlace(x, y, Math.atan2(tip[1] - y, tip[0] - x));
    },
    touches: (state, bodies) => new FlatOracle({ robot, obstacles: bodies.map(flatObstacle) }).gap(state) <= 0,
  };
}

/** The first fault, if there is one. An object is never put in its place: it stays where the hand lets go of it. */
export function replayManipulation({ world, objects }, arm, { steps, waypoints, tolerance }, samples = 40) {
  const fixed = world.obstacles.map((entry) => bodyOf(entry));
  const places = new Map(objects.map((object) => [object, placeIn(object.placements[object.start])]));
  const isAt = (place, wanted) =>
    [
      [0, 0, 0],
      [0.1, 0, 0],
      [0, 0.1, 0],
    ].every((position) => {
      const [a, b] = [place, wanted].map((frame) => chain(frame, { ...HOME, position }).position);
      return apart(a, b) < tolerance / 2;
    });
  let [held, inHand, reached] = [undefined, undefined, 0];
  for (const { action, first, last, ...names } of steps) {
    if (first !== reached) return `${action} skips a waypoint`;
    reached = last;
    const object = objects.find(({ name }) => name === names.object);
    if ((action === "carry" || action === "release" ? object : undefined) !== held)
      return `${action} with the wrong load`;
    if (action === "grasp") {
      [held, inHand] = [object, chain(inverse(arm.hand(waypoints[first])), places.get(object))];
      if (!isAt(inverse(inHand), placeIn(object.grasps[names.grasp]))) return `the hand is not at ${names.grasp}`;
    }
    if (action === "release") {
      if (!isAt(places.get(held), placeIn(held.placements[names.placement]))) return `it is not at ${names.placement}`;
      held = undefined;
    }
    for (let i = first; i < last; i++) {
      for (let k = 0; k <= samples; k++) {
        const state = mix(waypoints[i], waypoints[i + 1], k / samples);
        if (held) places.set(held, chain(arm.hand(state), inHand));
        const bodies = objects.map((one) => bodyOf({ ...one.shape, name: one.name }, places.get(one), tolerance));
        const load = bodies[objects.indexOf(held)];
        if (arm.touches(state, [...fixed, ...bodies])) return `the robot collides after waypoint ${i}`;
        const whole = objects
          .filter((one) => one !== held)
          .map((one) => bodyOf({ ...one.shape, name: one.name }, places.get(one)));
        const hit = load && [...fixed, ...whole].find((other) => touch(load, other));
        if (hit) return `${load.name} hits ${hit.name} after waypoint ${i}`;
      }
    }
  }
  const astray = objects.find((one) => one.goal && !isAt(places.get(one), placeIn(one.placements[one.goal])));
  return astray && `${astray.name} is not at its goal`;
}

/** Whether some parts, moved from the pose `from` of their pivot to the pose `to`, reach deeper than `depth` into others. */
export function collides(moving, rest, from, to, depth) {
  const placeAt = (row) =>
    row.length === 3 ? flatPlace(...row) : { position: row.slice(0, 3), orientation: row.slice(3) };
  const shift = chain(placeAt(to), inverse(placeAt(from)));
  const others = rest.map((entry) => bodyOf(entry));
  return moving.map((entry) => bodyOf(entry, shift, depth)).some((body) => others.some((other) => touch(body, other)));
}

/** A blend of quaternions passes through the same rotations as slerp does. */
function between(from, to, share) {
  if (from.length === 3) return mix(from, to, share);
  const sign = Math.sign(from.slice(3).reduce((sum, value, i) => sum + value * to[3 + i], 0)) || 1;
  const row = mix(
    from,
    to.map((value, i) => (i < 3 ? value : sign * value)),
    share,
  );
  return row.map((value, i) => (i < 3 ? value : value / Math.hypot(...row.slice(3))));
}

/** The first fault, if there is one. From the end of a step, the parts must be able to go on along an axis of the world. */
export function replayAssembly(
  { parts, fixed = [], remove },
  { steps, waypoints, tolerance },
  samples = 40,
  depth = tolerance,
) {
  const groupOf = new Map(parts.map(({ name }) => [name, parts]));
  for (const { parts: names, first, last } of steps) {
    const group = groupOf.get(names[0]);
    const [moving, rest] = [true, false].map((moves) => group.filter(({ name }) => names.includes(name) === moves));
    if (rest.length === 0 || names.some((name) => groupOf.get(name) !== group || [fixed].flat().includes(name)))
      return `${names} cannot leave now`;
    const isFree = (from, to) =>
      Array.from({ length: samples + 1 }).every(
        (_, k) => !collides(moving, rest, waypoints[first], between(from, to, k / samples), depth),
      );
    for (let i = first; i < last; i++)
      if (!isFree(waypoints[i], waypoints[i + 1])) return `${names} collides after waypoint ${i}`;
    const end = waypoints[last];
    const axes = end.length === 3 ? [0, 1] : [0, 1, 2];
    const far = 3 * Math.hypot(...axes.map((i) => end[i] - waypoints[first][i]));
    const onward = axes.map((i) => end.with(i, end[i] + far * Math.sign(end[i] - waypoints[first][i])));
    if (!onward.some((beyond) => String(beyond) !== String(end) && isFree(end, beyond)))
      return `${names} does not end clear`;
    for (const { name } of group) groupOf.set(name, names.includes(name) ? moving : rest);
  }
  const wanted = [remove ?? [...groupOf.keys()].filter((name) => ![fixed].flat().includes(name))].flat();
  const left = wanted.find((name) => groupOf.get(name).some((other) => other.name !== name));
  return left && `${left} is not free`;
}
