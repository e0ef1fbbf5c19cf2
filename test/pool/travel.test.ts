import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Packer } from "../../src/api/pool/packing.ts";
import { Ledger, Stock } from "../../src/api/pool/stock.ts";
import { buildRoadmap, loadProblem, plan } from "../../src/node/index.ts";
import { decode, encode, hashOf } from "../../src/node/queue/encoding.ts";
import { TASK_CASES } from "../planners/task-cases.ts";
import { ROOT } from "../support/command.ts";
import { untimed } from "../support/toy-problems.ts";
import { DETOUR } from "./support.ts";

const load = (name) => loadProblem(join(ROOT, "examples", name));
const pack = (value) => new Packer((kind, data) => hashOf(kind + encode(data))).pack(value, "problem");

/** The longest way that a value takes: to another machine, as text. */
function send(value) {
  const { data, needs } = pack(value);
  const added = new Ledger().order(needs).lacking.map((part) => ({ ...part, data: decode(encode(part.data)) }));
  const text = [data, ...added.map((part) => part.data)].map(encode).join();
  return { text, received: new Stock().receive({ added, dropped: [] }, decode(encode(data))) };
}

test("any plain data arrives as it was", () => {
  const anything = fc.anything({ withMap: true, withSet: true, maxDepth: 3 });
  const lookalikes = fc.constantFrom(["part", "x"], ["Float64Array", "AAAA"], [Number.NaN, -0, -Infinity]);
  const arrays = fc.oneof(fc.float64Array(), fc.int32Array(), fc.uint8Array()).map((array) => array.subarray(1));
  fc.assert(
    fc.property(fc.tuple(anything, lookalikes, arrays), (value) => {
      expect(send(value).received).toEqual(value);
    }),
    { seed: 1 },
  );
});

test("what is not data is refused by name", () => {
  const loop = { name: "loop" };
  loop.self = loop;
  expect(() => pack({ goal: { test() {} } })).toThrow("problem.goal.test is a function, which cannot go to a worker");
  expect(() => pack({ when: new Date() })).toThrow("problem.when is an instance of Date");
  expect(() => pack(loop)).toThrow("holds itself");
});

test("parts are named by their content", async () => {
  const keysOf = (problem) => pack(problem).needs.map(({ key }) => key);
  const [one, again] = await Promise.all([load("hole-in-wall.yaml"), load("hole-in-wall.yaml")]);
  const [robot, world] = keysOf(one);
  expect(keysOf(again)).toEqual([robot, world]);
  const moved = keysOf({ ...one, world: one.world.move("wall", { position: [0, 1e-9, 0] }) });
  expect([moved[0] === robot, moved[1] === world]).toEqual([true, false]);
});

function expectSameResult(problem, options) {
  const { text, received } = send({ ...problem, warnings: undefined });
  expect(text).not.toMatch(/examples\/|\.(urdf|srdf|obj|yaml|pdb|map)\b/);
  const [there, here] = [received, problem].map((one) => plan(one, { timeout: 50, shorten: false, ...options }));
  expect(untimed(there)).toEqual(untimed(here));
  return there;
}

/** One for each kind of robot, of world and of goal. */
const EXAMPLES = `crossing hole-in-wall junction parking scanned-table sofa stockroom trailer two-link-arm upright-cup yard`;

test.each(EXAMPLES.split(" "))("%s travels with no file name, and its search goes the same way", async (name) => {
  expectSameResult(await load(`${name}.yaml`), { maxIterations: 20, trace: true });
});

test.each(Object.keys(TASK_CASES))("a task for %s travels", async (planner) => {
  const result = expectSameResult(await TASK_CASES[planner].solvable(), { planner, maxIterations: 200 });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

test("a roadmap travels", () => {
  const roadmap = buildRoadmap({ robot: DETOUR.robot, world: DETOUR.world }, { nodes: 60 });
  expect(expectSameResult(DETOUR, { planner: "prm", plannerOptions: { roadmap } }).status).toBe("solved");
});
