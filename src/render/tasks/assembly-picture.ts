import type { AssemblyProblem } from "../../api/tasks/assembly/assembly-problem.ts";
import { Kit } from "../../api/tasks/assembly/kit.ts";
import { Mover } from "../../api/tasks/assembly/mover.ts";
import { moverOf, removalsOf } from "../../api/tasks/assembly/removals.ts";
import { extentOf } from "../../api/tasks/bodies.ts";
import { fitting } from "../../api/tasks/steps.ts";
import { createWorld } from "../../collision/world.ts";
import { listed, type Part, without } from "../../planners/tasks/assembly/parts.ts";
import type { Result } from "../../planning/result.ts";
import { stroke, swatch } from "../legend.ts";
import { Puppet } from "../puppet.ts";
import { storyOf } from "../story.ts";
import { COLOURS, PAINTS } from "../svg.ts";
import { drawWorkspace } from "../workspace.ts";
import { type Shot, storyboard } from "./storyboard.ts";
import type { TaskPicture } from "./task-picture.ts";

/** Each step, among the parts that it leaves. With no sequence, the parts as they are assembled. */
export function drawAssembly(problem: AssemblyProblem, result: Result): TaskPicture {
  const kit = new Kit(problem);
  const shot = (heading: string, mover: Mover, rest: readonly Part[], told: Result): Shot => ({
    heading,
    draw(view, side) {
      const stage = mover.stage([]);
      const story = storyOf({ stage, start: mover.start, goals: [] }, told);
      const puppet = new Puppet({ robot: mover.robot }, stage.checker.scene.robot);
      return drawWorkspace({ puppet, world: createWorld(kit.piecesOf(rest)), story }, view, side);
    },
  });
  const legend = [swatch("assembled", PAINTS.start), swatch("the rest", PAINTS.obstacle)];
  if (result.status !== "solved") {
    const moving = kit.wanted.slice(0, 1);
    const mover = new Mover(kit, moving, extentOf(kit.piecesOf(kit.parts)));
    return {
      rows: storyboard([shot(listed(kit, moving), mover, without(kit.parts, moving), result)], kit.flat),
      legend,
    };
  }
  const shots = fitting(removalsOf(kit, result)).map((removal, index) =>
    shot(`${index + 1}. ${listed(kit, removal.moving)}`, moverOf(kit, removal), removal.rest, {
      ...result,
      waypoints: [...removal.rows],
    }),
  );
  return {
    rows: storyboard(shots, kit.flat),
    legend: [...legend, swatch("clear", PAINTS.goal), stroke("path", COLOURS.path, 2.2)],
  };
}
