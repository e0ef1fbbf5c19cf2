import { expect, test } from "vitest";
import { solveDefinite } from "../../src/math/cholesky.ts";
import { solveColumns } from "../../src/math/vec3.ts";
import { forSeeds } from "../support/random-robots-dice.ts";

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const near = (values) => values.map((value) => expect.closeTo(value, 7));

test("Cholesky's method recovers x from A x, and reads only the lower triangle", () =>
  forSeeds(50, (dice) => {
    const size = dice.whole(1, 8);
    const draw = () => Array.from({ length: size }, () => dice.between(-1, 1));
    const [x, rows] = [draw(), draw().map(draw)];
    const matrix = rows.map((a, i) => rows.map((b, j) => dot(a, b) + (i === j ? 0.01 : 0)));
    const lower = matrix.flatMap((row, i) => row.map((value, j) => (j > i ? Number.NaN : value)));
    const b = Float64Array.from(matrix, (row) => dot(row, x));
    solveDefinite(Float64Array.from(lower), b, size);
    expect([...b]).toEqual(near(x));
  }));

test("Cramer's rule weighs columns, not rows, and has no answer for those of one plane", () => {
  const [a, b] = [
    [2, 0, 1],
    [1, 3, 0],
  ];
  expect(solveColumns([a, b, [0, 5, 4]], [4, 21, 13])).toEqual(near([1, 2, 3]));
  expect(solveColumns([a, b, [3, 3, 1]], [4, 21, 13]).some(Number.isFinite)).toBe(false);
});
