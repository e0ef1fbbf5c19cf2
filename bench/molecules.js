import { join } from "node:path";
import { Random } from "../build/math/random.js";
import { conformationOf, foldingProbabilities, loadProblem } from "../dist/node/index.js";
import { MoleculeOracle } from "../test/support/oracle-molecule.js";
import { foldedShare, PROBES, TWO_WELLS } from "../test/support/two-wells.js";
import { median, printTable, solvedOf, timeAt, totalMs } from "./figures.js";
import { cfree } from "./processes.js";
import { chosen, DATA, example, written } from "./support.js";

const SEEDS = 5;
/** The ligand's file, and the ceiling in kcal/mol. */
const EXITS = [
  ["pdbqt", 75],
  ["sdf", 200],
];
const [SAMPLES, WALKS] = [20_000, 10_000];

export async function benchMolecules(cases) {
  const names = chosen(cases, ["1iep", "flask", "peptide", "folding"]);
  const wanted = (name) => names.includes(name);
  const files = [
    ...(wanted("1iep") ? EXITS.map(([format, ceiling]) => [`1IEP, ${format}`, exitFile(format, ceiling)]) : []),
    ...["flask", "peptide"].filter(wanted).map((name) => [name, example(name)]),
  ];
  const rows = [];
  for (const [name, file] of files) rows.push(await pathRow(name, file));
  if (rows.length > 0) printTable(`energy-roadmap, ${SEEDS} seeds, in kcal/mol. Target: under 60 s and 500 MB`, rows);
  if (wanted("folding")) benchFolding();
}

function exitFile(format, maxEnergy) {
  const [molecule, receptor] = [`ligand.${format}`, "receptor.pdbqt"].map((end) =>
    join(DATA, "molecules", `1iep_${end}`),
  );
  return written(`1iep-${format}`, { task: "molecule", molecule, receptor, maxEnergy, goal: { clearance: 5 } });
}

/** Peaks and strains are measured by the oracle. */
async function pathRow(name, file) {
  const problem = await loadProblem(file);
  const { results, peakMb } = cfree("batch", file, "--runs", SEEDS, "--timeout", 60);
  const { names, state, energy } = conformationOf(problem);
  const oracle = new MoleculeOracle(problem, names, state);
  const paths = solvedOf(results).map(({ waypoints }) => waypoints);
  const peaks = paths.map((path) => oracle.peakAlong(path, 25));
  const strains = paths.flat().map((row) => oracle.strainOf(conformationOf(problem, row).positions));
  const isShort = (path) => problem.receptor && oracle.clearanceAt(path.at(-1)) < problem.goal.clearance;
  return {
    problem: name,
    start: energy,
    ceiling: problem.maxEnergy,
    solved: paths.length,
    refuted: paths.filter((path, i) => peaks[i] >= problem.maxEnergy || isShort(path)).length,
    "median peak": median(peaks),
    "median s": timeAt(results, 0.5) / 1000,
    "slowest s": Math.max(...results.map(totalMs)) / 1000,
    "change of a bond, Å": Math.max(...strains.map(([length]) => length)),
    "of an angle, rad": Math.max(...strains.map(([, angle]) => angle)),
    "peak MB": peakMb,
  };
}

function benchFolding() {
  const began = performance.now();
  const { probabilities } = foldingProbabilities(TWO_WELLS, { at: PROBES, nodes: SAMPLES });
  const took = `${Math.round(performance.now() - began)} ms, in a process of ${process.resourceUsage().maxRSS >> 10} MB`;
  const random = new Random(1);
  const rows = PROBES.map((probe, i) => {
    const direct = foldedShare(probe, WALKS, () => random.next());
    return {
      from: probe.join(", "),
      roadmap: probabilities[i],
      "Monte Carlo": direct,
      difference: Math.abs(direct - probabilities[i]),
    };
  });
  printTable(`Folding on two wells: ${SAMPLES} samples (${took}) against ${WALKS} walks from each place`, rows);
}
