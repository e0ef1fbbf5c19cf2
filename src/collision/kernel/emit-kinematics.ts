import type { Body, Callable, ModuleBuilder } from "../../wasm/module.ts";
import { sineAndCosine } from "../../wasm/trigonometry.ts";
import type { Int } from "../../wasm/values.ts";
import { Rotation, Vector } from "../../wasm/vector.ts";
import { BATCH, FRAME, HEADER, HEADER_ADDRESS, LEVERAGE, LINK } from "./layout.ts";

/** `placeFrames(batch)`: the pose and twist of every frame, at the batch's four times. Mirrors `RigMotion.place`. */
export function definePlaceFrames(module: ModuleBuilder): Callable {
  return module.define("placeFrames", (body: Body, batch: Int) => {
    const header = body.int(HEADER_ADDRESS);
    const times = batch.loadLanes(BATCH.times);
    body.each(header.loadInt(HEADER.framesFrom), header.loadInt(HEADER.framesTo), FRAME.size, (frame) => {
      const rate = frame.loadFloat(FRAME.rate);
      const value = frame.loadFloat(FRAME.value).add(times.mul(rate));
      const { sine, cosine } = sineAndCosine(value);
      const parent = frame.loadInt(FRAME.parent);
      const above = Rotation.load(parent, FRAME.rotation);
      const position = above
        .apply(Vector.loadFloats(frame, FRAME.origin + 36))
        .add(Vector.load(parent, FRAME.position));
      const { x, y, z } = Rotation.loadFloats(frame, FRAME.origin).map((axis) => above.apply(axis));
      const push = z.scale(rate);
      body.when(
        frame.loadInt(FRAME.slides),
        () => {
          new Rotation(x, y, z).store(frame, FRAME.rotation);
          position.add(z.scale(value)).store(frame, FRAME.position);
          Vector.load(parent, FRAME.spin).store(frame, FRAME.spin);
          Vector.load(parent, FRAME.drift).add(push).store(frame, FRAME.drift);
        },
        () => {
          const turned = new Rotation(x.scale(cosine).add(y.scale(sine)), y.scale(cosine).sub(x.scale(sine)), z);
          turned.store(frame, FRAME.rotation);
          position.store(frame, FRAME.position);
          Vector.load(parent, FRAME.spin).add(push).store(frame, FRAME.spin);
          Vector.load(parent, FRAME.drift).add(position.cross(push)).store(frame, FRAME.drift);
        },
      );
    });
    return 0;
  });
}

/** `placeLink(link)`: where the centre of the link's ball is, and how it moves. */
export function definePlaceLink(module: ModuleBuilder): Callable {
  return module.define("placeLink", (body: Body, link: Int) => {
    const frame = link.loadInt(LINK.frame);
    const position = Rotation.load(frame, FRAME.rotation)
      .apply(Vector.loadFloats(link, LINK.centre))
      .add(Vector.load(frame, FRAME.position));
    const velocity = Vector.load(frame, FRAME.spin).cross(position).add(Vector.load(frame, FRAME.drift));
    position.store(link, LINK.position);
    velocity.store(link, LINK.velocity);
    link.storeLanes(LINK.speed, velocity.dot(velocity).sqrt());
    link.storeInt(LINK.stamp, body.int(HEADER_ADDRESS).loadInt(HEADER.stamp));
    return 0;
  });
}

/** `boundMotion()`: the speed and bend of every leverage. The sums of `speedOf` and `bendOf`, from the far end. */
export function defineBoundMotion(module: ModuleBuilder): Callable {
  return module.define("boundMotion", (body: Body) => {
    const header = body.int(HEADER_ADDRESS);
    body.each(header.loadInt(HEADER.leveragesFrom), header.loadInt(HEADER.leveragesTo), LEVERAGE.size, (leverage) => {
      const rest = leverage.loadInt(LEVERAGE.rest);
      const rate = leverage.loadInt(LEVERAGE.frame).loadFloat(FRAME.rate).abs();
      const beyond = rest.loadLanes(LEVERAGE.speed);
      const speed = beyond.add(rate.mul(leverage.loadFloat(LEVERAGE.length)));
      const turning = rate.mul(leverage.loadFloat(LEVERAGE.turns));
      leverage.storeLanes(LEVERAGE.speed, speed);
      leverage.storeLanes(LEVERAGE.bend, rest.loadLanes(LEVERAGE.bend).add(turning.mul(speed.add(beyond))));
    });
    return 0;
  });
}
