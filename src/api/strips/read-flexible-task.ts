import { readBareWorld } from "../../formats/problem/read-world.ts";
import type { Field } from "../../formats/yaml.ts";
import { STRIP_KEYS } from "../../robots/strips/strip.ts";
import { placedIn, type TaskSources } from "../tasks/task.ts";
import type { FlexibleProblem, StripHold } from "./strip-problem.ts";
import { SHAPE_KEYS } from "./strip-shape.ts";
import { StripStage } from "./strip-stage.ts";

export async function readFlexibleTask(root: Field, { files, packages }: TaskSources): Promise<FlexibleProblem> {
  const strip = root.require("strip").allowKeys(STRIP_KEYS);
  const problem: FlexibleProblem = {
    task: "flexible",
    strip: {
      ...Object.fromEntries(strip.keys().map((key) => [key, strip.get(key)?.number()])),
      length: strip.require("length").number(),
    },
    ...(await readBareWorld(root.require("world"), files, packages)),
    maxEnergy: root.require("maxEnergy").number(),
    start: readHold(root.require("start")),
    goal: readHold(root.require("goal")),
  };
  placedIn(root, () => new StripStage(problem));
  return problem;
}

function readHold(field: Field): StripHold | number[] {
  if (field.isList) return field.numbers();
  field.allowKeys(["pose", ...SHAPE_KEYS]);
  return {
    pose: field.require("pose").numbers(),
    bend: field.get("bend")?.number(),
    end: field.get("end")?.numbers(3),
    bulge: field.get("bulge")?.text() as StripHold["bulge"],
  };
}
