// The robots and problems of MotionBenchMaker.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { DATA } from "./support.js";

export const ARMS = process.env.ARMS ?? join(DATA, "arms");
export const PANDA = { folder: "panda", urdf: "panda" };

export function filesOf({ folder, urdf }) {
  if (!existsSync(ARMS)) throw new Error(`${ARMS} is missing. Set ARMS to its place; see docs/benchmarks.md.`);
  const problems = join(ARMS, folder, "problems");
  const requests = readdirSync(problems, { recursive: true }).filter((name) => /request\d+\.yaml$/.test(name));
  return {
    urdf: join(ARMS, folder, `${urdf}.urdf`),
    srdf: join(ARMS, folder, `${folder}.srdf`),
    requests: requests.sort().map((name) => join(problems, name)),
  };
}
