import { join } from "node:path";
import { conformationOf, loadMolecule } from "../../../src/node/index.ts";
import { ROOT } from "../../support/command.ts";
import { MoleculeOracle } from "../../support/oracle-molecule.js";

export const example = (name) => loadMolecule(join(ROOT, "examples/molecules", name));

export function oracleOf({ molecule, receptor }) {
  const { names, state } = conformationOf({ molecule, receptor });
  return new MoleculeOracle({ molecule, receptor }, names, state);
}

/** Four carbons with the dihedral angle 1, whose ends clash as that nears 0. */
export function butane(charge = 0) {
  const positions = [
    [-0.5, 1.44, 0],
    [0, 0, 0],
    [1.53, 0, 0],
    [2.03, 1.44 * Math.cos(1), 1.44 * Math.sin(1)],
  ];
  return {
    atoms: positions.map((position, i) => ({
      name: `C${i + 1}`,
      element: "C",
      position,
      charge: i % 3 === 0 ? charge : 0,
    })),
    bonds: [0, 1, 2].map((i) => ({ atoms: [i, i + 1] })),
  };
}

/** Atoms on a sphere about the origin, with no gap to leave by. */
function shell(radius, count) {
  const atoms = Array.from({ length: count }, (_, i) => {
    const [height, angle] = [1 - (2 * i + 1) / count, 2.39996 * i];
    const ring = Math.sqrt(1 - height ** 2);
    return {
      element: "C",
      position: [ring * Math.cos(angle), ring * Math.sin(angle), height].map((x) => radius * x),
      charge: 0,
    };
  });
  return { atoms, bonds: [] };
}

export const MOLECULE_CASES = {
  "energy-roadmap": {
    plannerOptions: { nodes: 30 },
    solvable: async () => ({
      task: "molecule",
      molecule: await example("ester.sdf"),
      maxEnergy: 5,
      goal: { torsions: { "C7-C8": -2, "O10-C11": 3, "C11-C12": -3, "C12-C13": 1.1 } },
    }),
    impossible: () => ({
      task: "molecule",
      molecule: butane(),
      receptor: shell(6, 100),
      maxEnergy: 20,
      goal: { clearance: 7 },
    }),
    replay: (problem, { waypoints }) =>
      oracleOf(problem).peakAlong(waypoints, 40) < problem.maxEnergy ? undefined : "too high",
  },
};
