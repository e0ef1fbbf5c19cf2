import type { Interrupt } from "../../collision/checker.ts";
import { Embodiment } from "../../collision/embodiment.ts";
import { RiggedRobot } from "../../collision/rigged-robot.ts";
import type { TeamProblem } from "../../planners/multi/teams/problem.ts";
import type { Squad } from "../../planning/squad.ts";
import { Rig } from "../../robots/rig.ts";
import type { Problem } from "../problem.ts";
import { readFreedom } from "../staging/ends.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import { worldOf } from "../staging/surroundings.ts";

/** Makes one member a robot of its own, so that its tests cost no more than if it were in no team. */
export function soloDomains(
  problem: Problem,
  stage: RobotStage,
  squad: Squad,
  interrupt: Interrupt,
): TeamProblem["domainOf"] {
  const { compiled } = problem.robot;
  const { model, geometry, exemptions } = compiled;
  const { names, layout, mounts } = stage.rig;
  const { held } = readFreedom(problem);
  const allowed = exemptions.map(({ links }) => links);
  return (member, others, parked) => {
    const present = [undefined, member, ...others];
    const links = geometry.links.filter(({ link }) => present.includes(squad.ownerOf(mounts[link].frame)));
    const joints = member.coordinates.map((i) => names[i]);
    const values = new Map([...held, ...names.map((name, i) => [name, parked[i]] as const)]);
    const weights = member.coordinates.map((i) => layout.weights?.[i] ?? 1);
    const rig = new Rig(model, joints, values, { ...layout, weights });
    const robot = new RiggedRobot(model, { ...geometry, links }, rig, allowed);
    const checker = compiled.checker(robot, worldOf(problem), stage.base, interrupt);
    const body = new Embodiment(checker);
    return { space: rig.space, checker, body, directed: false, straight: true, fingerprint: () => undefined };
  };
}
