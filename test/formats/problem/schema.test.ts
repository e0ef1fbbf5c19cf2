import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadProblem } from "../../../src/node/index.ts";
import { ROOT } from "../../support/command.ts";
import { EXAMPLES, filesOfExample } from "../support.js";

const schema = JSON.parse(readFileSync(join(ROOT, "dist/problem.schema.json"), "utf8"));
const validate = new Ajv({ allErrors: true, verbose: true, strictTypes: false }).compile(schema);

/** One mapping for each place in a document, where the entries of a list are one place unless their keys differ. */
function mappingsIn(value, path = "", found = new Map()) {
  if (typeof value !== "object" || value === null) return found;
  if (!Array.isArray(value)) found.set(`${path} ${Object.keys(value)}`, value);
  for (const [key, inner] of Object.entries(value))
    mappingsIn(inner, Array.isArray(value) ? path : `${path}.${key}`, found);
  return found;
}

test.each(EXAMPLES)("%s is valid, and each of its mappings takes the keys that the loader takes", async (name) => {
  const files = await filesOfExample(name);
  const problem = { $schema: "problem.schema.json", ...parse(String(files[name]), { merge: true }) };
  expect(validate(problem), JSON.stringify(validate.errors?.map(({ instancePath }) => instancePath))).toBe(true);
  let compared = 0;
  for (const [place, mapping] of mappingsIn(problem)) {
    mapping.zzzzzzzz = 1;
    const text = JSON.stringify(problem);
    const refusal = await loadProblem(name, { files: { ...files, [name]: text }, engine: "plain" }).catch(
      (error) => error,
    );
    const known = /unknown key "zzzzzzzz" \(known: (.*)\)/.exec(refusal.message)?.[1].split(", ");
    // The names of a vehicle's limits and coordinates depend on its model, and the schema leaves them open.
    if (known && !(problem.robot?.type === "vehicle" && /^\.(robot\.limits|start|goal|tolerance)/.test(place))) {
      validate(problem);
      const offers = (validate.errors ?? [])
        .filter(({ params }) => params.additionalProperty === "zzzzzzzz")
        .map(({ parentSchema }) => Object.keys(parentSchema.properties).sort());
      expect(offers, place).toContainEqual(known.sort());
      compared++;
    }
    delete mapping.zzzzzzzz;
  }
  expect(compared).toBeGreaterThan(0);
});

test("the problem files in the manual are valid", () => {
  const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const samples = pages.flatMap((page) =>
    [...readFileSync(join(ROOT, "docs", page), "utf8").matchAll(/```yaml\n(version: 1\n.*?)```/gs)].map(([, text]) => [
      page,
      text,
    ]),
  );
  expect(samples.length).toBeGreaterThan(5);
  for (const [page, text] of samples) expect(validate(parse(text)), `${page}: ${text}`).toBe(true);
});

test.each([
  "robot: {type: disk, radius: 1}",
  "robot: {type: disc}",
  "robot: {type: point}\nworld: {obstacles: [{box: {size: [1, 2]}}]}",
  "robot: {type: point}\noptions: {planner: rrt-conect}",
  "robot: {type: point}\noptions: {planner: rrt, plannerOptions: {step: bold}}",
  "task: assembly\nrobot: {type: point}",
])("a mistake is marked: %s", (text) => {
  expect(validate(parse(text))).toBe(false);
});
