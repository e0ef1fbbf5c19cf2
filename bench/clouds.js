// The Panda's scenes as point clouds: from raw points to a certified path.
import { toTransform } from "../build/math/pose.js";
import { Random } from "../build/math/random.js";
import { transformPoint } from "../build/math/transform.js";
import { checkPath, createWorld, loadRequest, loadRobot, plan, pointCloud } from "../dist/node/index.js";
import { filesOf, PANDA } from "./arm-files.js";
import { sceneOf } from "./arm-passes.js";
import { median, percentile, printTable } from "./figures.js";

const POINTS = 50_000;
const TIMEOUT = 10;
/** Of the ball around each point, in metres. */
const RADII = [0.0025, 0.01];
/** The plain checker is slow, so it judges only one path in this many. */
const JUDGED = 10;

/** The faces of a box or a cylinder, each with its area and a map from the unit square onto it. */
function facesOf(shape) {
  if (shape.type === "box") {
    const { size } = shape;
    return [0, 1, 2].flatMap((axis) =>
      [-0.5, 0.5].map((side) => ({
        area: size[(axis + 1) % 3] * size[(axis + 2) % 3],
        at: (u, v) => [u - 0.5, v - 0.5].toSpliced(axis, 0, side).map((share, k) => share * size[k]),
      })),
    );
  }
  if (shape.type !== "cylinder") throw new Error(`cannot sample a ${shape.type}`);
  const { radius, length } = shape;
  const around = (u, r, z) => [r * Math.cos(2 * Math.PI * u), r * Math.sin(2 * Math.PI * u), z * length];
  const ends = [-0.5, 0.5].map((z) => ({ area: Math.PI * radius ** 2, at: (u, v) => around(u, radius * v ** 0.5, z) }));
  return [...ends, { area: 2 * Math.PI * radius * length, at: (u, v) => around(u, radius, v - 0.5) }];
}

/** Points spread evenly over all surfaces, in no order. */
function sample({ obstacles }, random) {
  const faces = obstacles.flatMap((one) => facesOf(one.shape).map((face) => ({ ...face, pose: toTransform(one) })));
  const total = faces.reduce((sum, { area }) => sum + area, 0);
  const points = new Float32Array(3 * POINTS);
  for (let i = 0; i < POINTS; i++) {
    let left = total * random.next();
    let face = 0;
    for (; face < faces.length - 1 && left > faces[face].area; face++) left -= faces[face].area;
    points.set(transformPoint(faces[face].pose, faces[face].at(random.next(), random.next())), 3 * i);
  }
  return points;
}

export async function benchClouds() {
  const { urdf, srdf, requests } = filesOf(PANDA);
  const [robot, plain] = await Promise.all(["simd", "plain"].map((engine) => loadRobot(urdf, { srdf, engine })));
  const random = new Random(1);
  const runs = RADII.map(() => []);
  for (const [index, request] of requests.entries()) {
    const solid = await loadRequest(robot, request, { scene: sceneOf(request) });
    const points = sample(solid.world, random);
    for (const [i, radius] of RADII.entries()) {
      const began = performance.now();
      const world = createWorld([pointCloud({ points, radius })], { allowed: solid.world.allowed });
      const result = plan({ ...solid, world }, { timeout: TIMEOUT });
      const ms = performance.now() - began;
      if (result.status.startsWith("invalid")) continue;
      const solved = result.status === "solved" && result.certified;
      runs[i].push({
        ms: solved ? ms : Infinity,
        searchMs: result.stats.planMs + result.stats.simplifyMs,
        faulty: solved && index % JUDGED === 0 && !checkPath({ ...solid, robot: plain, world }, result).valid,
        grazes: solved && !checkPath(solid, result).valid,
      });
    }
  }
  const rows = runs.map((all, i) => {
    const of = (key) => all.map((run) => run[key]);
    return {
      "Radius mm": 1000 * RADII[i],
      "Solved / valid": `${of("ms").filter(Number.isFinite).length} / ${all.length}`,
      "Median ms": median(of("ms")),
      "95th percentile ms": percentile(of("ms"), 0.95),
      "Search alone, median ms": median(of("searchMs")),
      "Faulty by the plain checker": of("faulty").filter(Boolean).length,
      "Touch a solid between its points": of("grazes").filter(Boolean).length,
    };
  });
  printTable(`From ${POINTS} raw points to a certified and shortened path, in ${requests.length} Panda scenes`, rows);
}
