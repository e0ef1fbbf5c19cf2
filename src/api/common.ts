// All that the package exports on every platform. Each name here is a promise to users.
export type { Exemption } from "../collision/exemptions.ts";
export {
  box,
  capsule,
  circle,
  cylinder,
  halfSpace,
  mesh,
  type Obstacle,
  polygon,
  sphere,
} from "../collision/obstacle.ts";
export { pointCloud, voxels } from "../collision/sensed.ts";
export { type Bounds, createWorld, type World, type WorldOptions } from "../collision/world.ts";
export type { StoredPath } from "../formats/stored-path.ts";
export type { Mesh } from "../geometry/mesh.ts";
export type { Shape } from "../geometry/shape.ts";
export type { Pose, PoseInput } from "../math/pose.ts";
export type { Trajectory, TrajectoryPoint } from "../paths/timing/trajectory.ts";
export type { BetterPath, Progress } from "../planning/driver.ts";
export type { TaskStep } from "../planning/result.ts";
export type { Configuration } from "../robots/configuration.ts";
export type { RobotDescription } from "../robots/descriptions.ts";
export type { Molecule, MoleculeDescription } from "../robots/molecules/molecule.ts";
export type { Strip } from "../robots/strips/strip.ts";
export type { CustomTarget, JointRange, LinkTarget, Target, TargetGoal } from "../robots/targets.ts";
export { checkPath } from "./check-path.ts";
export { type CollisionChecker, createChecker } from "./create-checker.ts";
export { createRobot, type TeamDescription } from "./create-robot.ts";
export type { Axis, CustomProblem, CustomSetup, CustomSpace, GoalRegion } from "./custom/custom-problem.ts";
export { createFigure, type Figure, type LinkShape } from "./figure.ts";
export { filterRobot } from "./filter-robot.ts";
export type { FleetProblem } from "./fleets/fleet-problem.ts";
export * from "./grids/exports.ts";
export { type IkOptions, type IkProblem, type IkResult, inverseKinematics } from "./inverse-kinematics.ts";
export type { LoadOptions, RobotOptions } from "./loading/load.ts";
export { type ConformationReport, conformationOf } from "./molecules/conformation.ts";
export { type Folding, type FoldingOptions, type FoldingProblem, foldingProbabilities } from "./molecules/folding.ts";
export type { Conformation, MoleculeProblem, MoleculeSetup } from "./molecules/molecule-problem.ts";
export { pickUp, putDown } from "./pick-up.ts";
export { plan, planAsync } from "./plan.ts";
export { planSteps, type Stepper } from "./plan-steps.ts";
export { planners } from "./planners.ts";
export type { Problem, Setup } from "./problem.ts";
export { rasterize } from "./rasterize.ts";
export { checkAhead, type Outlook, startingAt } from "./replanning.ts";
export { buildRoadmap, loadRoadmap, type Roadmap, type RoadmapOptions } from "./roadmap.ts";
export type { Joint, Robot } from "./robot.ts";
export type { FlexibleProblem, StripHold } from "./strips/strip-problem.ts";
export { type StripShape, stripShape } from "./strips/strip-shape.ts";
export type { TaskProblem } from "./tasks/any-task.ts";
export type { AssemblyProblem } from "./tasks/assembly/assembly-problem.ts";
export type { ManipulationProblem, MovableObject } from "./tasks/manipulation/manipulation-problem.ts";
export { timePath } from "./time/time-path.ts";
export type { TimingOptions } from "./time/timing-options.ts";
export type { Verdict } from "./verdict.ts";
