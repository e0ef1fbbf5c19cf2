import { stageSetup } from "../../../../src/api/staging/stages.ts";
import { Random } from "../../../../src/math/random.ts";
import { createRobot, createWorld, polygon } from "../../../../src/node/index.ts";
import { samplerOption } from "../../../../src/planners/sampling/samplers/option.ts";

/** A point in a square, among rectangles given as [left, bottom, right, top]. */
export function pointAmong(rectangles, side = 1) {
  const obstacles = rectangles.map(([left, bottom, right, top]) =>
    polygon({
      points: [
        [left, bottom],
        [right, bottom],
        [right, top],
        [left, top],
      ],
    }),
  );
  const world = createWorld(obstacles, { bounds: { min: [0, 0], max: [side, side] } });
  return { robot: createRobot({ type: "point" }), world };
}

export function gapTo([left, bottom, right, top], [x, y]) {
  return Math.hypot(Math.max(0, left - x, x - right), Math.max(0, bottom - y, y - top));
}

export function domainOf(setup) {
  return stageSetup(setup).domain;
}

/** The first `count` states of a sampler. */
export function draw(sampler, domain, count, seed = 1) {
  const sample = samplerOption.read(sampler, "sampler")(domain, new Random(seed));
  const out = domain.space.newState();
  const states = [];
  for (let tries = 0; states.length < count; tries++) {
    if (tries > 5000 * count) throw new Error(`${sampler} gave only ${states.length} states`);
    if (sample(out)) states.push([...out]);
  }
  return states;
}

export function shareOf(items, test) {
  return items.filter(test).length / items.length;
}
