import { expectCount } from "../../errors/expect.ts";
import { at } from "../../errors/input-error.ts";
import { MOLECULE_OPTION_KEYS, readMolecule } from "../../formats/molecules/read-molecule.ts";
import { addressIn } from "../../formats/problem/address.ts";
import type { Field } from "../../formats/yaml.ts";
import type { Molecule } from "../../robots/molecules/molecule.ts";
import { placedIn, type TaskSources } from "../tasks/task.ts";
import { stageMolecule } from "./molecule-ends.ts";
import type { MoleculeProblem } from "./molecule-problem.ts";

export async function readMoleculeTask(root: Field, { files }: TaskSources): Promise<MoleculeProblem> {
  const warnings = new Set<string>();
  const moleculeIn = async (field: Field): Promise<Molecule> => {
    const entry = field.isMapping ? field.allowKeys(["file", ...MOLECULE_OPTION_KEYS]) : undefined;
    const [only, without] = ["only", "without"].map((key) =>
      entry
        ?.get(key)
        ?.items()
        .map((item) => item.text()),
    );
    const given = entry?.get("model");
    const model = given && at(given.place, () => expectCount(given.number(), "model", 1));
    const molecule = await readMolecule(files, addressIn(entry?.require("file") ?? field, files), {
      model,
      only,
      without,
    });
    for (const warning of molecule.warnings) warnings.add(warning);
    return molecule;
  };
  const endIn = async (field: Field): Promise<unknown> => {
    if (field.isList) return field.numbers();
    const [torsions, molecule, clearance] = ["torsions", "molecule", "clearance"].map((key) => field.get(key));
    return {
      ...(field.value as object),
      ...(torsions && {
        torsions: Object.fromEntries(torsions.keys().map((name) => [name, torsions.require(name).number()])),
      }),
      ...(molecule && { molecule: await moleculeIn(molecule) }),
      ...(clearance && { clearance: clearance.number() }),
    };
  };
  const [receptor, start] = [root.get("receptor"), root.get("start")];
  const problem = {
    task: "molecule",
    molecule: await moleculeIn(root.require("molecule")),
    ...(receptor && { receptor: await moleculeIn(receptor) }),
    maxEnergy: root.get("maxEnergy")?.number(),
    ...(start && { start: await endIn(start) }),
    goal: await endIn(root.require("goal")),
    warnings: [...warnings],
  } as MoleculeProblem;
  placedIn(root, () => stageMolecule(problem));
  return problem;
}
