// Times the problems of one arm. It runs in Node and in a page alike, so it is handed the library.

/** Code that runs once in a query is optimised only after some thousands of them. */
const WARM_UP_MS = 3000;

/** The scene of a MoveIt request lies beside it, with the same number. */
export function sceneOf(request) {
  return request.replace(/request(?=\d+\.yaml$)/, "scene");
}

/** Loads and warms up. `pass(seed)` then plans every problem once, each in a world that has not been used. */
export async function openArm(cfree, { urdf, srdf, requests }) {
  const robot = await cfree.loadRobot(urdf, { srdf });
  const problems = [];
  for (const request of requests) problems.push(await cfree.loadRequest(robot, request, { scene: sceneOf(request) }));
  const pass = (seed) =>
    problems.map((problem, i) => ({
      id: requests[i],
      ...cfree.plan({ ...problem, world: problem.world.add() }, { seed, timeout: 10 }),
    }));
  const began = performance.now();
  for (let seed = 101; performance.now() - began < WARM_UP_MS; seed++) pass(seed);
  return { problems, pass };
}
