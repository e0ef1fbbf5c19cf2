import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Random } from "../../../src/math/random.ts";
import { checkPath, conformationOf, loadMolecule, loadProblem, plan } from "../../../src/node/index.ts";
import { acceptance } from "../../../src/planners/molecules/growth.ts";
import { renderSvg } from "../../../src/render/render-svg.ts";
import { ofClass, readPicture } from "../../render/support.ts";
import { folderWith, MAIN, node, ROOT } from "../../support/command.ts";
import { apart } from "../../support/oracle-molecule.js";
import { butane, example, oracleOf } from "./support.ts";

const BUDGET = { timeout: 100, maxIterations: 20_000, plannerOptions: { nodes: 0 } };
const load = (name) => loadProblem(join(ROOT, "examples", `${name}.yaml`));

function expectUnstrained(problem, oracle, waypoints) {
  for (const [i, to] of waypoints.slice(1).entries())
    for (const row of [oracle.between(waypoints[i], to, 0.4), to])
      expect(Math.max(...oracle.strainOf(conformationOf(problem, row).positions))).toBeLessThan(1e-9);
}

test("the ester leaves the flask under the ceiling, with its bond lengths and angles unchanged", async () => {
  const problem = await load("flask");
  expect(problem.warnings).toEqual([]);
  const result = plan(problem, BUDGET);
  expect(result).toMatchObject({ status: "solved", certified: true, maxEnergy: problem.maxEnergy });
  const oracle = oracleOf(problem);
  const peak = oracle.peakAlong(result.waypoints, 30);
  expect(peak).toBeLessThan(problem.maxEnergy);
  expect(Math.abs(result.peakEnergy - peak)).toBeLessThan(1);
  expect(result.energies).toEqual(result.waypoints.map((row) => expect.closeTo(oracle.energyAt(row), 6)));
  expect(oracle.clearanceAt(result.waypoints.at(-1))).toBeGreaterThanOrEqual(problem.goal.clearance);
  expectUnstrained(problem, oracle, result.waypoints);
  expect(checkPath(problem, { waypoints: result.waypoints.slice(0, 2) }).reason).toMatch(/less than the clearance/);
  const { root } = readPicture(renderSvg(problem, result));
  expect(["receptor", "molecule", "energy"].map((name) => ofClass(root, name).length)).toEqual([2, 4, 1]);
});

test("the peptide winds from the φ and ψ of a strand to those of a helix", async () => {
  const problem = await load("peptide");
  const result = plan(problem, BUDGET);
  const degrees = (row) =>
    row.map((angle) => Math.round((180 / Math.PI) * Math.atan2(Math.sin(angle), Math.cos(angle))));
  expect(result.names.slice(0, 2)).toEqual(["A.ALA2.N-A.ALA2.CA", "A.ALA2.CA-A.ALA2.C"]);
  expect(degrees(result.waypoints[0])).toEqual(Array(6).fill([-135, 135]).flat());
  expect(degrees(result.waypoints.at(-1))).toEqual(Array(6).fill([-57, -47]).flat());
  const oracle = oracleOf(problem);
  expect(oracle.peakAlong(result.waypoints, 20)).toBeLessThan(problem.maxEnergy);
  expectUnstrained(problem, oracle, result.waypoints);
});

test("a motion is proven under a ceiling just above its peak, and never under one just below", async () => {
  const random = new Random(3);
  const molecule = await example("ester.sdf");
  let inside = 0;
  for (let trial = 0; trial < 30; trial++) {
    const position = [random.between(-3, 3), random.between(3.5, 5), random.between(-3, 3)];
    const receptor =
      trial % 3 ? { atoms: [{ element: "O", position, charge: random.between(-1, 1) }], bonds: [] } : undefined;
    const oracle = oracleOf({ molecule, receptor });
    const [start, goal] = [0, 1].map(() => {
      const row = oracle.rest.map(
        (value, i) => value + random.between(-1, 1) * (receptor && i > 2 && i < 7 ? 0.4 : 1.2),
      );
      return row.map((value, i) => (receptor && i > 2 && i < 7 ? value / Math.hypot(...row.slice(3, 7)) : value));
    });
    const peak = oracle.peakAlong([start, goal], 300);
    const under = (maxEnergy) =>
      checkPath({ task: "molecule", molecule, receptor, start, goal, maxEnergy }, { waypoints: [start, goal] });
    const refused = under(peak - 1e-4);
    expect(refused.valid, `trial ${trial}`).toBe(false);
    if (refused.reason.startsWith("between")) inside++;
    if (peak < 1e3) expect(under(peak + 0.01 * (1 + Math.abs(peak))).valid, `trial ${trial}`).toBe(true);
  }
  expect(inside).toBeGreaterThan(5);
});

describe("butane, from one gauche form to the other", () => {
  const problem = { task: "molecule", molecule: butane(0.5), goal: [-1] };
  const [gauche, cis] = [1, 0].map((angle) => oracleOf(problem).energyAt([angle]));

  test("goes the long way round under a ceiling below the eclipsed form", () => {
    const { waypoints } = plan({ ...problem, maxEnergy: (gauche + cis) / 2 }, BUDGET);
    expect(waypoints.at(-1)[0]).toBeCloseTo(2 * Math.PI - 1, 9);
  });

  test("a half turn too many is not passed off as the short way", () => {
    expect(checkPath({ ...problem, maxEnergy: 99 }, { waypoints: [[1], [2 * Math.PI - 1]] }).reason).toMatch(
      /more than half a turn/,
    );
  });

  test("an end above the ceiling names the worst pair", () => {
    expect(plan({ ...problem, goal: [0], maxEnergy: (gauche + cis) / 2 })).toMatchObject({
      status: "invalid-goal",
      reason: expect.stringMatching(/worst pair is C4 and C1/),
    });
  });

  test.each([
    [{ maxEnergy: undefined }, /maxEnergy is missing; the start has/],
    [{ goal: { clearance: 3 } }, /needs a receptor/],
    [{ goal: { torsions: { "C1-C2": 0 } } }, /unknown torsion/],
    [{ goal: { molecule: { atoms: butane().atoms.slice(1) } } }, /4 atoms, in the same order/],
    [{ molecule: { ...butane(), bonds: [] } }, /one piece/],
  ])("%j is refused", (changes, message) => {
    expect(() => plan({ ...problem, maxEnergy: 99, ...changes })).toThrow(message);
  });
});

test("a sample is kept with a chance that falls from 1 at the least energy to 0 at the ceiling", () => {
  expect([-9, 2, 4, 10, 11].map((energy) => acceptance(energy, 2, 10))).toEqual([1, 1, 0.75, 0, 0]);
});

describe("the command", () => {
  const ester = readFileSync(join(ROOT, "examples/molecules/ester.sdf"), "utf8");
  const folder = folderWith({
    "ester.sdf": ester,
    "own.pdb": "END\n",
    "p.yaml":
      "task: molecule\nmolecule: ester.sdf\nmaxEnergy: 5\ngoal: { torsions: { O10-C11: 3 } }\noptions: { plannerOptions: { nodes: 0 } }\n",
  });
  const cfree = (...words) => node([MAIN, ...words], folder);

  test("says what is proven, checks it, and writes models that read back", async () => {
    const claim = /proven to stay under 5 kcal\/mol in this model/;
    expect((await cfree("plan", "p.yaml", "--out", "r.csv")).stdout).toMatch(claim);
    expect((await cfree("check", "p.yaml", "r.csv")).stdout).toMatch(claim);
    await cfree("plan", "p.yaml", "--out", "film.pdb");
    const [film, given] = [await loadMolecule(join(folder, "film.pdb")), await example("ester.sdf")];
    expect(film.warnings[0]).toMatch(/the first of \d+ models/);
    expect(Math.max(...given.atoms.map(({ position }, i) => apart(position, film.atoms[i].position)))).toBeLessThan(
      1e-3,
    );
  });

  test("does not overwrite a structure", async () => {
    expect(await cfree("plan", "p.yaml", "--out", "own.pdb")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/overwrite/),
    });
  });
});

test("a molecule with too few torsions to fill the roadmap is solved all the same", async () => {
  const problem = await loadProblem(join(ROOT, "test/fixtures/v1/molecule.yaml"));
  const { status, waypoints } = plan(problem, { maxIterations: 5000 });
  expect([status, waypoints.at(-1)]).toEqual(["solved", [1.5]]);
});
