import { isList } from "../errors/expect.ts";
import type { Configuration } from "../robots/configuration.ts";
import type { State } from "../spaces/space.ts";
import { CarStage } from "./car/car-stage.ts";
import type { Problem, Setup } from "./problem.ts";
import { baseNamesOf, readNamed } from "./staging/coordinates.ts";
import { readFreedom } from "./staging/ends.ts";
import { RobotStage } from "./staging/robot-stage.ts";
import { isCar } from "./staging/stages.ts";

/** Collision queries for one robot in one world. A configuration beyond a joint limit, or that breaks a constraint, is not free. */
export interface CollisionChecker {
  /** The joints that a list of numbers stands for. */
  readonly names: readonly string[];
  isFree(configuration: Configuration): boolean;
  /** Why a configuration is not free, such as "hand touches shelf". Nothing if it is free. */
  explain(configuration: Configuration): string | undefined;
  /** The names of two things that touch, if any do. The first is a link. */
  contact(configuration: Configuration): readonly [string, string] | undefined;
  /** The least distance between two things that must not touch, less the padding. 0 in contact. */
  clearance(configuration: Configuration): number;
  /**
   * Proves the straight motion free, ends included. The values are taken as written, with no wrapping.
   * A car takes its shortest curve.
   */
  isMotionFree(from: Configuration, to: Configuration): boolean;
}

/** Takes a setup, or a whole problem to check what its planner would see. */
export function createChecker(setup: Setup | Problem): CollisionChecker {
  const { coordinates, held } = readFreedom(setup);
  const { robot, group } = setup;
  const { names } = coordinates;
  const stage = isCar(setup) ? new CarStage(setup, coordinates) : new RobotStage(setup, coordinates, held);
  const ofBase = baseNamesOf(coordinates);

  const read = (configuration: Configuration): State => {
    const what = "the configuration";
    if (isList(configuration)) return stage.readState(configuration, what);
    const values = robot.names.values(configuration, group, what, ofBase);
    robot.names.expectHeld(values, names, held, what);
    return readNamed(values, coordinates, what);
  };
  const tests = stage instanceof CarStage ? carTests(stage) : robotTests(stage);
  const isFree = (state: State): boolean => !stage.limitFault(state) && tests.isFree(state);
  return {
    names: [...names],
    isFree: (configuration) => isFree(read(configuration)),
    explain(configuration) {
      const state = read(configuration);
      return stage.limitFault(state) ?? stage.contactFault(state);
    },
    contact: (configuration) => tests.contact(read(configuration)),
    clearance: (configuration) => tests.clearance(read(configuration)),
    isMotionFree(from, to) {
      const [a, b] = [read(from), read(to)];
      return isFree(a) && isFree(b) && tests.isMotionFree(a, b);
    },
  };
}

interface Tests {
  isFree(state: State): boolean;
  contact(state: State): readonly [string, string] | undefined;
  clearance(state: State): number;
  isMotionFree(from: State, to: State): boolean;
}

function robotTests(stage: RobotStage): Tests {
  const { checker } = stage;
  return {
    isFree: (state) => stage.domain.checker.isFree(state),
    contact: (state) => checker.contact(state)?.between,
    clearance: (state) => checker.clearance(state),
    isMotionFree: (from, to) => stage.blockedLeg(from, to) === undefined,
  };
}

function carTests(stage: CarStage): Tests {
  return {
    isFree: (state) => stage.contact(state) === undefined,
    contact(state) {
      const name = stage.contact(state);
      return name === undefined ? undefined : ["robot", name];
    },
    clearance: (state) => stage.clearance(state),
    isMotionFree: (from, to) => stage.faultAlong(from, stage.arcsOf([from, to])) === undefined,
  };
}
