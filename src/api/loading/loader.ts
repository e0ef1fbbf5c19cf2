import { createWorld, type World } from "../../collision/world.ts";
import { at, InputError } from "../../errors/input-error.ts";
import { isDynobench, readDynobench } from "../../formats/dynobench.ts";
import type { Files } from "../../formats/files.ts";
import { readRequest } from "../../formats/moveit/read-request.ts";
import { readScene, type Scene } from "../../formats/moveit/read-scene.ts";
import { checkOutline, readProblem } from "../../formats/problem/read-problem.ts";
import {
  type RobotFiles,
  readDescription,
  readMembers,
  readRobotFiles,
  typeOf,
} from "../../formats/problem/read-robot.ts";
import type { Packages } from "../../formats/robot/mesh-address.ts";
import { readRobot } from "../../formats/robot/read-robot.ts";
import { readText } from "../../formats/text.ts";
import { readTpcap, TPCAP_CAR } from "../../formats/tpcap.ts";
import { type Field, readYaml } from "../../formats/yaml.ts";
import { Recent } from "../../structures/recent.ts";
import type { TeamDescription } from "../create-robot.ts";
import { createRobot } from "../create-robot.ts";
import { filterRobot } from "../filter-robot.ts";
import type { PlanOptions } from "../options.ts";
import { TABLE } from "../planners.ts";
import type { Problem } from "../problem.ts";
import { type Engine, Robot } from "../robot.ts";
import { worldOf } from "../staging/surroundings.ts";
import type { TaskProblem } from "../tasks/any-task.ts";
import { taskNamed } from "../tasks/tasks.ts";
import { expectTiming } from "../time/time-path.ts";
import { TIMING_KEYS, type TimingOptions } from "../time/timing-options.ts";
import { checkEnds, partAtFault } from "./error-places.ts";
import { linkUnitWarnings, unitWarnings } from "./unit-warnings.ts";

/** A batch may sweep over any number of robots. */
const ROBOTS_KEPT = 32;

/** Turns files into robots, worlds and problems. It compiles each robot once, however many problems name it. */
export class Loader {
  private readonly robots = new Recent<string, Promise<Robot>>(ROBOTS_KEPT);

  constructor(
    readonly files: Files,
    private readonly packages: Packages = {},
    private readonly engine: Engine = "simd",
    private readonly visuals = false,
  ) {}

  robot({
    urdf,
    packages = this.packages,
    ...others
  }: Partial<RobotFiles> & { readonly urdf: string }): Promise<Robot> {
    const key = JSON.stringify([urdf, others, packages]);
    return this.robots.get(key, () =>
      readRobot(this.files, urdf, { ...others, packages, visuals: this.visuals }).then(({ model, warnings }) =>
        Robot.compile("urdf", model, [...warnings, ...linkUnitWarnings(model, urdf)], this.engine),
      ),
    );
  }

  yaml(address: string): Promise<Field> {
    return readYaml(this.files, address);
  }

  async parking(file: string): Promise<Problem> {
    const parking = readTpcap(await readText(this.files, file), file);
    return { robot: createRobot(TPCAP_CAR), ...parking, warnings: [] };
  }

  async problem(root: Field): Promise<Problem | TaskProblem> {
    if (root.get("task")) return this.task(root);
    if (isDynobench(root)) {
      const { vehicle, ...rest } = await readDynobench(root, this.files);
      return { robot: createRobot(vehicle), ...rest, warnings: [] };
    }
    checkOutline(root);
    const problem = await this.setup(root);
    return withOptions(withTiming(problem, root.get("timing")), root.get("options"));
  }

  private async task(root: Field): Promise<TaskProblem> {
    const kind = root.require("task");
    const task = at(kind.place, () => taskNamed(kind.text()));
    checkOutline(root, task.fileKeys);
    const sources = { files: this.files, packages: this.packages, setup: (field: Field) => this.setup(field) };
    return withOptions(await task.read(root, sources), root.get("options"));
  }

  private async setup(root: Field): Promise<Problem> {
    const field = root.require("robot");
    const robotFiles = typeOf(field) === "urdf" ? readRobotFiles(field, this.files, this.packages) : undefined;
    const robot = await (robotFiles ? this.robot(robotFiles) : this.described(field));
    const { model, filters, ...data } = await readProblem(
      root,
      robot.compiled.model,
      this.files,
      robotFiles?.packages ?? this.packages,
    );
    const problem = {
      robot: robot.holding(model),
      ...data,
      warnings: [...robot.warnings, ...data.warnings, ...unitWarnings(robot, data.world, root.place.file)],
    } as Problem;
    if (data.start !== undefined && data.goal !== undefined) checkEnds(problem, root);
    return filtered(problem, filters);
  }

  private async described(field: Field): Promise<Robot> {
    const description =
      typeOf(field) === "team" ? await this.team(field) : await readDescription(field, this.files, this.packages);
    try {
      return createRobot(description, { engine: this.engine });
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(error.message, partAtFault(field, error.message).place)
        : error;
    }
  }

  private async team(field: Field): Promise<TeamDescription> {
    const members = [];
    for (const { robot, ...member } of readMembers(field)) {
      const files = typeOf(robot) === "urdf" ? readRobotFiles(robot, this.files, this.packages) : undefined;
      members.push({ ...member, robot: await (files ? this.robot(files) : this.described(robot)) });
    }
    return { type: "team", members };
  }

  async scene(robot: Robot, address: string, start?: Field): Promise<Scene> {
    const { files, packages } = this;
    const scene = await readScene(await this.yaml(address), robot.compiled.model, {
      files,
      folder: files.folderOf(address),
      packages,
      start,
    });
    return { ...scene, warnings: [...scene.warnings, ...unitWarnings(robot, scene, address)] };
  }

  async moveIt(robot: Robot, sceneAddress: string, request: Field): Promise<Problem> {
    const scene = await this.scene(robot, sceneAddress, request.get("start_state"));
    const { joints, start, goals, constraints, base, timeout, timing, straight } = readRequest(
      request,
      scene.model,
      scene,
    );
    return {
      robot: robot.holding(scene.model),
      world: worldOfScene(scene),
      group: joints,
      base,
      start,
      goal: goals.length === 1 ? goals[0] : goals,
      ...(timing && { timing }),
      ...(constraints.length > 0 && { constraints }),
      options: straight ? { timeout, planner: "straight" } : timeout === undefined ? undefined : { timeout },
      warnings: [...robot.warnings, ...scene.warnings, ...request.warnings],
    };
  }
}

export function worldOfScene({ obstacles, padding, allowed }: Scene): World {
  return createWorld(obstacles, { padding, allowed });
}

/** Clears the clouds and voxels that ask for it around the robot at its start. */
function filtered(problem: Problem, filters: ReadonlyMap<number, Field>): Problem {
  if (filters.size === 0) return problem;
  const world = worldOf(problem);
  const obstacles = world.obstacles.map((obstacle, index) => {
    const field = filters.get(index);
    if (!field) return obstacle;
    return at(field.place, () => filterRobot(problem, obstacle, { at: problem.start, distance: field.number() }));
  });
  return { ...problem, world: world.with(obstacles) };
}

function withOptions<Given extends Problem | TaskProblem>(problem: Given, field: Field | undefined): Given {
  if (!field) return problem;
  field.allowKeys(["planner", "plannerOptions", "seed", "timeout", "maxIterations", "shorten", "smooth"]);
  const options = field.value as PlanOptions;
  at(field.place, () => TABLE.expectOptions(options, problem));
  return { ...problem, options };
}

function withTiming(problem: Problem, field: Field | undefined): Problem {
  if (!field) return problem;
  const timing = field.allowKeys(TIMING_KEYS).value as TimingOptions;
  at(field.place, () => expectTiming(problem, timing));
  return { ...problem, timing };
}
