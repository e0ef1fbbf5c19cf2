// A landscape with two wells, and direct Monte Carlo on it. It shares no code with the library.

const KT = 0.0019872 * 300;
const STEP = 0.06;

/** The wells differ in depth, and the valley between them curves, so that no symmetry gives the answer away. */
export const TWO_WELLS = {
  bounds: { min: [-1.5, -1], max: [1.5, 1] },
  energy: ([x, y]) => 2 * (x * x - 1) ** 2 - 0.4 * x + 3 * (y - 0.4 * Math.sin(2 * x)) ** 2,
  isFolded: ([x]) => x > 0.8,
  isUnfolded: ([x]) => x < -0.8,
};

export const PROBES = [
  [-0.5, -0.3],
  [-0.2, 0],
  [0, 0],
  [0, 0.5],
  [0.2, -0.2],
  [0.5, 0.3],
];

/** The share of Metropolis walks from a place that end folded. `draw` gives uniform numbers. */
export function foldedShare(from, walks, draw) {
  const { bounds, energy, isFolded, isUnfolded } = TWO_WELLS;
  let folded = 0;
  for (let walk = 0; walk < walks; walk++) {
    let [here, level] = [from, energy(from)];
    while (!isFolded(here) && !isUnfolded(here)) {
      const next = [here[0] + STEP * (2 * draw() - 1), here[1] + STEP * (2 * draw() - 1)];
      const nextLevel = energy(next);
      if (Math.abs(next[1]) <= bounds.max[1] && draw() < Math.exp((level - nextLevel) / KT))
        [here, level] = [next, nextLevel];
    }
    if (isFolded(here)) folded++;
  }
  return folded / walks;
}
