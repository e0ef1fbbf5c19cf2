import { expect, test } from "vitest";
import { conformationOf, loadMolecule } from "../../src/node/index.ts";
import { example } from "../planners/molecules/support.ts";
import { fuzzFile } from "./damage.js";

const ester = await example("ester.sdf");
const read = (name, text, options) => loadMolecule(name, { files: { [name]: text }, ...options });
const fixed = (position, width, digits) => position.map((value) => value.toFixed(digits).padStart(width)).join("");
const bondsOf = ({ bonds }, only = () => true) =>
  bonds
    .filter(only)
    .map(({ atoms }) => atoms.toSorted((a, b) => a - b).join())
    .sort();
const hingesOf = (molecule) => bondsOf(molecule, ({ rotatable }) => rotatable);
const HINGES = ["0,6", "6,7", "7,9", "9,10", "10,11", "11,12"].sort();

const record = ({ name, position }, i, residue = "EST") =>
  `HETATM${String(i + 1).padStart(5)}  ${name.padEnd(3)} ${residue} A   1    ${fixed(position, 8, 3)}  1.00  0.00`;
const bondRows = (row) => ester.bonds.map(({ atoms: [a, b], order }, i) => row(i + 1, a + 1, b + 1, order));
const TEXTS = {
  "v3000.mol": [
    "\n\n\n  0  0  0     0  0            999 V3000\nM  V30 BEGIN CTAB\nM  V30 BEGIN ATOM",
    ...ester.atoms.map(({ element, position }, i) => `M  V30 ${i + 1} ${element} -\nM  V30 ${position.join(" ")} 0`),
    "M  V30 END ATOM\nM  V30 BEGIN BOND",
    ...bondRows((i, a, b, order) => `M  V30 ${i} ${order} ${a} ${b}`),
    "M  V30 END BOND\nM  V30 END CTAB\nM  END",
  ].join("\n"),
  "e.mol2": [
    `@<TRIPOS>MOLECULE\nester\n${ester.atoms.length} ${ester.bonds.length}\nSMALL\nNO_CHARGES\n@<TRIPOS>ATOM`,
    ...ester.atoms.map(
      ({ name, element, position }, i) => `${i + 1} ${name} ${position.join(" ")} ${element}.3 1 EST 0.0`,
    ),
    "@<TRIPOS>BOND",
    ...bondRows((...words) => words.join(" ")),
  ].join("\n"),
  "e.pdb": ester.atoms.map((atom, i) => record(atom, i)).join("\n"),
  "e.pdbqt": ester.atoms
    .map((atom, i) => `${record(atom, i)}    ${fixed([atom.charge], 6, 3)} ${i < 6 ? "A" : atom.element}`)
    .join("\n"),
};

test("an ester turns about its single bonds, but not its ring or its methyl group, and is neutral", () => {
  expect(hingesOf(ester)).toEqual(HINGES);
  expect(ester.atoms.reduce((sum, { charge }) => sum + charge, 0)).toBeCloseTo(0, 12);
});

test.each(Object.entries(TEXTS))(
  "%s gives the same molecule as the SDF, also as Windows saves it",
  async (name, text) => {
    for (const saved of [text, `\ufeff${text.replaceAll("\n", "\r\n")}\r\n`]) {
      const molecule = await read(name, saved);
      expect([bondsOf(molecule), hingesOf(molecule), molecule.warnings]).toEqual([bondsOf(ester), HINGES, []]);
      expect(conformationOf({ molecule }).energy).toBeCloseTo(conformationOf({ molecule: ester }).energy, 1);
    }
  },
);

test("a PDBQT with a tree turns only at its branches", async () => {
  expect(hingesOf(await read("e.pdbqt", `ROOT\n${TEXTS["e.pdbqt"]}\nENDROOT\nBRANCH 7 8\nENDBRANCH 7 8`))).toEqual([
    "6,7",
  ]);
});

test("Gasteiger's charge on the carbon of methane is −0.078", async () => {
  const corners = [
    [1, 1, 1],
    [1, -1, -1],
    [-1, 1, -1],
    [-1, -1, 1],
  ].map((corner) => corner.map((x) => 0.63 * x));
  const rows = [[0, 0, 0], ...corners].map((position, i) => record({ name: i ? `H${i}` : "C", position }, i));
  expect((await read("m.pdb", rows.join("\n"))).atoms[0].charge).toBeCloseTo(-0.078, 3);
});

test("models and residues can be chosen, and what is left out is told", async () => {
  const water = record({ name: "O", position: [20, 0, 0] }, 90, "HOH");
  const text = `MODEL 1\n${TEXTS["e.pdb"]}\n${water}\nENDMDL\nMODEL 2\n${water}\nENDMDL`;
  expect((await read("c.pdb", text)).warnings).toEqual([
    expect.stringMatching(/first of 2 models/),
    expect.stringMatching(/water/),
  ]);
  expect((await read("c.pdb", text, { model: 2, only: ["HOH"] })).atoms).toHaveLength(1);
  await expect(read("c.pdb", text, { only: ["ETS"] })).rejects.toThrow(/unknown type of residue "ETS"/);
  await expect(read("c.pdb", text, { model: 3 })).rejects.toThrow(/no model 3/);
});

test.each([
  ["e.xyz", "1", /e.xyz: .*must end in/],
  ["e.pdb", "HEADER", /e.pdb: the file holds no molecule/],
  ["e.pdb", TEXTS["e.pdb"].slice(0, 110), /e.pdb:2: .*columns 31 to 54/],
  ["e.mol2", TEXTS["e.mol2"].slice(0, 400), /e.mol2:2: the file ends before/],
  ["e.mol2", TEXTS["e.mol2"].replace("C.3", "Xx"), /e.mol2:7: the element "Xx"/],
  [
    "e.sdf",
    "\n  Drawer  01012612002D\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    1.0000    0.0000    0.0000 C",
    /flat drawing/,
  ],
])("broken file %# is refused", async (name, text, message) => {
  await expect(read(name, text)).rejects.toThrow(message);
});

test.each(Object.entries(TEXTS))("%s, damaged, is read or refused", (name, text) => fuzzFile(name, text, loadMolecule));
