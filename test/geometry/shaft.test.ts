import { expect, test } from "vitest";
import { coreOf } from "../../src/geometry/core.ts";
import { shaftOf } from "../../src/geometry/shaft.ts";
import { mesh, polygon } from "../../src/node/index.ts";
import { bayonet } from "../support/bayonets.js";
import { apart, chain, HOME, inverse, placeOf } from "../support/oracle-math.ts";

const PLACE = placeOf({ xyz: [0.1, -0.2, 0.3], rpy: [0.3, 0.7, 1.1] });
const moved = (place, position) => chain(place, { ...HOME, position }).position;
/** As an STL file would hold it. */
const exported = ({ vertices, triangles }) =>
  mesh({ vertices: vertices.flatMap((point) => moved(PLACE, point)).map(Math.fround), triangles: triangles.flat() })
    .shape;

test.each([24, 480])("the axis of a plug and of its socket is found in any pose (%i facets)", (sectors) => {
  for (const part of bayonet({ lugs: 1, sectors }).parts) {
    const { point, axis } = shaftOf(exported(part.mesh));
    for (const along of [0, 0.05]) {
      const [x, y] = moved(
        inverse(PLACE),
        point.map((value, i) => value + along * axis[i]),
      );
      expect(Math.hypot(x, y)).toBeLessThan(1e-6);
    }
  }
});

const arc = (x, y, from, to) =>
  Array.from({ length: 13 }, (_, i) => from + ((to - from) * i) / 12).map((angle) => [
    x + Math.cos(angle),
    y + Math.sin(angle),
  ]);

test("a round head is a shaft, and a rounded corner is none", () => {
  const { point } = shaftOf(polygon({ points: [...arc(2, 3, 0.5, 5.8), [9, 3]] }).shape);
  expect(apart(point, [2, 3, 0])).toBeLessThan(1e-9);
  expect(
    shaftOf(polygon({ points: [...arc(0, 0, 0, Math.PI / 2), [-5, 1], [-5, -5], [1, -5]] }).shape),
  ).toBeUndefined();
});

test("no corner of a mesh's core lies farther from its own than the tolerance, and the plug's ends move inward", () => {
  const shape = exported(bayonet().parts[1].mesh);
  const pointsOf = ({ mesh: { vertices } }) =>
    Array.from({ length: vertices.length / 3 }, (_, i) =>
      moved(inverse(PLACE), [...vertices.subarray(3 * i, 3 * i + 3)]),
    );
  const [whole, core] = [shape, coreOf(shape, 1e-3)].map(pointsOf);
  expect(Math.max(...core.map((point, i) => apart(point, whole[i])))).toBeLessThan(1e-3);
  expect(Math.min(...core.map(([, , z]) => Math.min(z, 0.05 - z)))).toBeGreaterThan(4.5e-4);
});
