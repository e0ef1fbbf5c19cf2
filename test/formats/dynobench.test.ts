import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { VehicleStage } from "../../src/api/vehicles/vehicle-stage.ts";
import { checkPath, loadProblem, plan } from "../../src/node/index.ts";
import { DATA, describeWithData } from "../support/shared-data.ts";
import { fuzzFiles } from "./damage.js";

const PROBLEM = `environment:
  min: [0, 0]
  max: [4, 2]
  obstacles:
    - { type: sphere, center: [2, 1], size: [0.4] }
robots:
  - { type: cart, start: [0.5, 1, 0], goal: [3.5, 1, 0] }
`;
const load = (problem, model = "dynamics: unicycle1\nmax_vel: 2\nmin_vel: 0") =>
  loadProblem("envs/cart/a.yaml", { files: { "envs/cart/a.yaml": problem, "models/cart.yaml": model } });

test("a problem finds its model, and keeps to its limits", async () => {
  const problem = await load(PROBLEM);
  const result = plan(problem, { timeout: 50 });
  expect(checkPath(problem, result).valid).toBe(true);
  expect(Math.min(...result.controls.map(([speed]) => speed))).toBeGreaterThanOrEqual(0);
  expect(Math.min(...result.waypoints.map(([x, y]) => Math.hypot(x - 2, y - 1)))).toBeGreaterThan(0.4 + 0.125);
});

test.each([
  [
    PROBLEM.replace("type: cart", "type: van"),
    undefined,
    /a.yaml:7: robots\[0\].type: the model file "van.yaml" was not found/,
  ],
  [PROBLEM.replace("1, 0], goal", "1], goal"), undefined, /a.yaml:7: robots\[0\].start must be a list of 3/],
  [PROBLEM.replace("sphere", "cone"), undefined, /a.yaml:5: .*unknown shape "cone"/],
  [PROBLEM, "dynamics: acrobot", /cart.yaml:1: dynamics: unknown dynamics "acrobot"/],
])("a mistake is named with its place (%#)", async (problem, model, message) => {
  await expect(load(problem, model)).rejects.toThrow(message);
});

describeWithData("the published solutions", () => {
  test("are Euler steps of the models as read, and are free and within limits", async () => {
    const folder = join(DATA, "dynobench/envs");
    const solutions = readdirSync(folder, { recursive: true }).filter((name) => name.includes("idbastar"));
    expect(solutions.length).toBeGreaterThan(15);
    for (const name of solutions) {
      const { states, actions, cost } = parse(readFileSync(join(folder, name), "utf8"), { uniqueKeys: false });
      const { vehicle, checker } = new VehicleStage(
        await loadProblem(join(folder, name.replace(/\/idbastar.*/, ".yaml"))),
      );
      const rates = new Float64Array(states[0].length);
      let [error, clearance] = [0, Infinity];
      for (const [k, action] of actions.entries()) {
        const control = name.startsWith("quad")
          ? action.toReversed().map((share) => (share * 0.034 * 9.81) / 2)
          : action;
        vehicle.dynamics.f(states[k], control, rates);
        for (const [i, rate] of rates.entries())
          error = Math.max(
            error,
            Math.abs(Math.sin((states[k][i] + (rate * cost) / actions.length - states[k + 1][i]) / 2)),
          );
        for (const [i, { lower, upper }] of vehicle.dynamics.control.entries())
          error = Math.max(error, lower - control[i], control[i] - upper);
        // One of them bends its hitch 0.03 too far.
        expect(checker.limitFault(states[k], 0.035), name).toBeUndefined();
        clearance = Math.min(clearance, checker.surroundings.clearance(states[k]));
      }
      expect(error, name).toBeLessThan(5e-3);
      expect(clearance, name).toBeGreaterThan(0);
    }
  });
});

test("a damaged problem or model is read or refused", () => {
  const model =
    "dynamics: car_with_trailers\nl: 0.3\nnum_trailers: 1\nhitch_lengths: [0.5]\nsize: [0.5, 0.2]\nshape: box";
  const files = { "a.yaml": Buffer.from(PROBLEM.replaceAll("1, 0]", "1, 0, 0]")), "cart.yaml": Buffer.from(model) };
  return fuzzFiles(files, (damaged) => loadProblem("a.yaml", { files: damaged }));
});
