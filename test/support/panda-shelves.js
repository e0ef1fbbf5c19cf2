// The Panda is to move a block from a pigeonhole on its right to one on its left, with the other end outward.
// A pigeonhole admits the hand only at the block's outer end. This is the content of a problem file.
const QUARTER = Math.PI / 2;
const BLOCK = [0.12, 0.05, 0.07];
/** From the hand's origin to the point between its fingertips. */
const FINGERS = 0.1;
const [DEPTH, WIDTH, HEIGHT, BOARD] = [0.2, 0.26, 0.16, 0.02];

/** Two pigeonholes, one above the other. The floor of the lower is centred at x, y, z. */
function shelves(name, x, y, z) {
  const tall = 2 * HEIGHT + BOARD;
  const board = (size, position) => ({ name, box: { size }, position });
  return [
    ...[0, 1, 2].map((level) => board([DEPTH, WIDTH, BOARD], [x, y, z - BOARD / 2 + level * (HEIGHT + BOARD)])),
    ...[-1, 1].map((side) => board([DEPTH, BOARD, tall], [x, y + (side * (WIDTH + BOARD)) / 2, z + tall / 2])),
    board([BOARD, WIDTH, tall], [x + (DEPTH + BOARD) / 2, y, z + tall / 2]),
  ];
}

/** Towards each of the six faces, with the fingers on either pair of the long faces, and either way up. */
function grasps() {
  const end = FINGERS + BLOCK[0] / 2 - 0.025;
  const faces = {
    front: [[-end, 0, 0], (roll) => [QUARTER, roll, QUARTER], [0, 1, 2, 3]],
    back: [[end, 0, 0], (roll) => [QUARTER, roll, -QUARTER], [0, 1, 2, 3]],
    top: [[0, 0, FINGERS], (roll) => [Math.PI, 0, roll], [0, 2]],
    bottom: [[0, 0, -FINGERS], (roll) => [0, 0, roll], [0, 2]],
    left: [[0, FINGERS, 0], (roll) => [QUARTER, roll, 0], [0, 2]],
    right: [[0, -FINGERS, 0], (roll) => [-QUARTER, roll, 0], [0, 2]],
  };
  return Object.fromEntries(
    Object.entries(faces).flatMap(([face, [position, rpyOf, rolls]]) =>
      rolls.map((roll) => [`${face} ${90 * roll}`, { position, rpy: rpyOf(roll * QUARTER) }]),
    ),
  );
}

/** `folder` holds the Panda's files. The block lies on its supports with no gap. */
export function pandaShelves(folder) {
  const onStand = [0, 1, 2, 3].map((turn) => [
    `stand ${90 * turn}`,
    { position: [0.45, 0, 0.15 + BLOCK[2] / 2], rpy: [0, 0, turn * QUARTER] },
  ]);
  return {
    task: "manipulation",
    robot: { type: "urdf", urdf: `${folder}/panda.urdf`, srdf: `${folder}/panda.srdf` },
    gripper: "panda_hand",
    world: {
      obstacles: [
        { name: "table", box: { size: [1.4, 1.6, 0.04] }, position: [0.3, 0, -0.03] },
        { name: "stand", box: { size: [0.1, 0.1, 0.16] }, position: [0.45, 0, 0.07] },
        ...shelves("right shelves", 0.7, -0.33, 0.25),
        ...shelves("left shelves", 0.7, 0.33, 0.25),
      ],
    },
    objects: [
      {
        name: "block",
        shape: { box: { size: BLOCK } },
        grasps: grasps(),
        placements: {
          right: { position: [0.68, -0.33, 0.25 + BLOCK[2] / 2] },
          left: { position: [0.68, 0.33, 0.25 + HEIGHT + BOARD + BLOCK[2] / 2], rpy: [0, 0, Math.PI] },
          ...Object.fromEntries(onStand),
        },
        start: "right",
        goal: "left",
      },
    ],
    start: "ready",
    goal: "ready",
  };
}
