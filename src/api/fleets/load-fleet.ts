import { expectCount } from "../../errors/expect.ts";
import { at, InputError } from "../../errors/input-error.ts";
import type { Files } from "../../formats/files.ts";
import { mapBeside, readScenarios } from "../../formats/maps/moving-ai.ts";
import { readMap } from "../../formats/maps/read-map.ts";
import { readMapField } from "../../formats/problem/read-map-field.ts";
import { readText } from "../../formats/text.ts";
import type { Field } from "../../formats/yaml.ts";
import type { TaskSources } from "../tasks/task.ts";
import { type FleetProblem, readFleet } from "./fleet-problem.ts";

const NOT_CELLS = "a fleet needs a map of cells; among polygons, plan the robots as a team";

/** The first rows of a Moving AI scenario, or all of them. By default the map is the one that it names, beside it. */
export async function readFleetScenario(
  files: Files,
  file: string,
  { map, agents }: { readonly map?: string; readonly agents?: number },
): Promise<FleetProblem> {
  const rows = readScenarios(await readText(files, file), file);
  const count = expectCount(agents ?? rows.length, "agents", 1);
  if (count > rows.length) throw new InputError(`${count} agents were asked for, but it has ${rows.length}`, { file });
  const address = map ?? (await mapBeside(files, file, rows[0].map));
  const { world, warnings } = await readMap(files, address, {});
  const { grid } = world;
  if (!grid || grid.inMetres) throw new InputError(`its agents count cells, and ${address} is in metres`, { file });
  const taken = rows.slice(0, count);
  const misfit = taken.find(({ size }) => String(size) !== String(grid.size));
  if (misfit)
    throw new InputError(
      `this is for a map of ${misfit.size.join(" x ")}, and ${address} is ${grid.size.join(" x ")}`,
      {
        file,
        line: misfit.line,
      },
    );
  return { task: "fleet", grid, agents: taken.map(({ start, goal }) => ({ start, goal })), warnings };
}

export async function readFleetFile(root: Field, { files }: TaskSources): Promise<FleetProblem> {
  const [map, listed, radius] = [root.require("map"), root.require("agents"), root.get("radius")];
  const { world, warnings } = await readMapField(map, files);
  const grid = world.grid ?? map.fail(NOT_CELLS);
  const agents = listed.items().map((agent) => {
    agent.allowKeys(["start", "goal"]);
    return { start: agent.require("start").numbers(2), goal: agent.require("goal").numbers(2) };
  });
  if (agents.length === 0) listed.fail("there must be at least one");
  const problem: FleetProblem = { task: "fleet", grid, agents, warnings };
  at(map.place, () => readFleet(problem));
  if (!radius) return problem;
  const round = { ...problem, radius: radius.number() };
  at(radius.place, () => readFleet(round));
  return round;
}
