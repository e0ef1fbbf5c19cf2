import { basename, dirname, join } from "node:path";
import { Loader } from "../api/loading/loader.ts";
import type { Problem } from "../api/problem.ts";
import type { Engine, Robot } from "../api/robot.ts";
import type { TaskProblem } from "../api/tasks/any-task.ts";
import { withoutTask } from "../api/tasks/task-problem.ts";
import { InputError } from "../errors/input-error.ts";
import type { Files } from "../formats/files.ts";
import { isTpcapFile } from "../formats/tpcap.ts";
import { disk } from "./disk.ts";
import { isMapFile, MapInput, type MapSource } from "./map-input.ts";
import { RoadmapInput, type RoadmapSource } from "./roadmap-input.ts";

/** What a command was told about its inputs. Plain data. */
export interface Sources {
  readonly robot?: string;
  readonly srdf?: string;
  readonly jointLimits?: string;
  readonly args?: Readonly<Record<string, string>>;
  readonly scene?: string;
  readonly packages?: Readonly<Record<string, string>>;
  /** The command asks for trajectories. A request's scaling factors alone do not. */
  readonly timed?: boolean;
  /** Robots are read with their visual meshes. */
  readonly visuals?: boolean;
  readonly map: MapSource;
  readonly roadmap?: RoadmapSource;
}

/** Reads a command's inputs, each of which is a problem file, a MoveIt request or a query on a map. */
export class Inputs {
  /** The roadmap that every problem is to be planned on, if one was named. */
  readonly roadmap: RoadmapInput | undefined;
  readonly maps: MapInput;

  private readonly loader: Loader;

  constructor(
    readonly sources: Sources,
    files: Files = disk,
    engine?: Engine,
  ) {
    this.loader = new Loader(files, sources.packages, engine, sources.visuals);
    this.maps = new MapInput(sources.map, files);
    this.roadmap = sources.roadmap && new RoadmapInput(sources.roadmap, files);
  }

  /** The robot that requests are for, if one was named. */
  async robot(): Promise<Robot | undefined> {
    const { robot: urdf, srdf, jointLimits, args } = this.sources;
    return urdf === undefined ? undefined : this.loader.robot({ urdf, srdf, jointLimits, args });
  }

  /** Reads what all inputs share, so that a mistake in it is reported once. */
  async expectShared(): Promise<void> {
    await this.robot();
    await this.roadmap?.data();
  }

  /** `row` picks a query of a `.scen`. */
  async read(file: string, row?: number): Promise<Problem | TaskProblem> {
    return this.withRoadmap(await (row === undefined ? this.problem(file) : this.maps.row(file, row)));
  }

  async onMap(file: string, start: number[] | undefined, goal: number[] | undefined): Promise<Problem | TaskProblem> {
    return this.withRoadmap(await this.maps.problem(file, start, goal));
  }

  private withRoadmap(problem: Problem | TaskProblem): Problem | TaskProblem | Promise<Problem> {
    return this.roadmap ? this.roadmap.attachTo(withoutTask(problem)) : problem;
  }

  private async problem(file: string): Promise<Problem | TaskProblem> {
    const { loader, sources } = this;
    const isMap = (): never => {
      throw new InputError("this is a map; give it as --map FILE", { file });
    };
    if (isMapFile(file)) isMap();
    if (isTpcapFile(file)) return loader.parking(file);
    const root = await loader.yaml(file);
    if (root.get("image") ?? root.get("features")) isMap();
    const isWhole = root.get("robot") ?? root.get("task");
    if (isWhole && sources.scene !== undefined)
      throw new InputError("a problem file has its own world, so leave out --scene", { file });
    if (isWhole || (sources.robot === undefined && !root.get("goal_constraints"))) return loader.problem(root);
    const robot = await this.robot();
    if (!robot) throw new InputError("this is a MoveIt request, so name its robot with --robot URDF", { file });
    if (root.get("robot_state")) throw new InputError("this is a MoveIt scene; give the request instead", { file });
    const problem = await loader.moveIt(robot, sources.scene ?? sceneBeside(file), root);
    return sources.timed ? problem : { ...problem, timing: undefined };
  }
}

function sceneBeside(request: string): string {
  const name = basename(request);
  if (/request/i.test(name)) {
    const like = (word: string): string => (word === "REQUEST" ? "SCENE" : word[0] === "R" ? "Scene" : "scene");
    return join(dirname(request), name.replace(/request/i, like));
  }
  throw new InputError("its scene is not known: pass --scene FILE, or name the two requestN.yaml and sceneN.yaml", {
    file: request,
  });
}
