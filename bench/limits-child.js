import { box, loadProblem, plan } from "../dist/node/index.js";
import { example } from "./support.js";

const count = Number(process.argv[2]);
const problem = await loadProblem(example("shelf"));
for (let seed = 1; seed <= count; seed++) {
  const speck = box({ size: [0.01, 0.01, 0.01], position: [-1, seed / count, 1] });
  plan({ ...problem, world: problem.world.add(speck) }, { seed });
  if (![count / 100, count / 10, count].includes(seed)) continue;
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  console.log(JSON.stringify({ Queries: seed, "Heap MB": heapUsed / 2 ** 20, "Resident MB": rss / 2 ** 20 }));
}
