import type { Trace } from "./trace.ts";

export interface Stats {
  /** Reading the query, preparing the world, and testing the start and the goals. */
  readonly setupMs: number;
  /** The search, with the proof of its path. */
  readonly planMs: number;
  /** Shortening, with the proofs of its shortcuts. */
  readonly simplifyMs: number;
  /** Of the search. */
  readonly iterations: number;
  /** The cells or nodes that a graph search expanded. */
  readonly expanded?: number;
}

interface Outcome {
  readonly planner: string;
  readonly seed: number;
  /** What each number of a waypoint stands for. */
  readonly names: string[];
  /** What was changed in the query to make it work, such as a start moved onto a joint limit. Absent if nothing was. */
  readonly notes?: string[];
  readonly stats: Stats;
  /** What the planner built, if the option `trace` asked for it. */
  readonly trace?: Trace;
}

/** What a tool sweeps along a path. */
export interface Coverage {
  /** Of the tool. */
  readonly width: number;
  /** The direction of the lanes, from the x axis. */
  readonly angle: number;
  /** The share that is swept of the area that the tool can reach. */
  readonly covered: number;
  /** The area that is swept again, as a share of the area that is swept. */
  readonly overlap: number;
  /** Of the region. */
  readonly area: number;
  readonly reachableArea: number;
}

/** A piece of a path that is driven with the wheel held still. The heading changes by `length` times `curvature`. */
export interface PathArc {
  /** The place in `waypoints`, from 0, of the one at which it begins. It ends where the next arc begins. */
  readonly waypoint: number;
  /** At that waypoint. */
  readonly heading: number;
  /** Negative in reverse. */
  readonly length: number;
  /** Positive with the wheel to the left, and 0 on a straight line. */
  readonly curvature: number;
}

/** One action of a task of manipulation or assembly. */
export interface TaskStep {
  readonly action: "move" | "grasp" | "carry" | "release" | "remove";
  /** The places in `waypoints`, from 0, at which it begins and ends. A grasp and a release stay at one. */
  readonly first: number;
  readonly last: number;
  /** What is grasped, carried or released. */
  readonly object?: string;
  /** Of a grasp: its name. */
  readonly grasp?: string;
  /** Where the object is grasped or released. */
  readonly placement?: string;
  /** What is removed, as one body. */
  readonly parts?: readonly string[];
}

/** A path as the user gets it. */
export interface Solution {
  /** From the start to a goal. The motion between two of them is a straight line. */
  readonly waypoints: number[][];
  /** Of a path with a least turning radius: the exact curve on which the waypoints lie. */
  readonly arcs?: PathArc[];
  /** Of a path in time: the seconds from the start at which each waypoint is passed. */
  readonly times?: number[];
  /** Of a vehicle: `controls[i]`, held for `durations[i]` seconds, takes it from waypoint i to the next. */
  readonly controls?: number[][];
  readonly durations?: number[];
  /** What each number of a control stands for. */
  readonly controlNames?: string[];
  readonly length: number;
  /** The whole path is proven free of collision. */
  readonly certified: boolean;
  /** Which of the problem's goals the path ends at, from 0. */
  readonly goalIndex: number;
  /** The path may touch an obstacle's boundary. It never crosses one. */
  readonly touching?: true;
  /** On a grid that counts cells: whole numbers stand for the cells' top left corners here, not for their centres. */
  readonly onCorners?: true;
  /** What the planner minimised, where that is not the length. */
  readonly cost?: number;
  /** The least distance from the robot to an obstacle, from a planner that keeps it large. */
  readonly clearance?: number;
  readonly coverage?: Coverage;
  /** Of manipulation or an assembly: what happens along the waypoints. Nothing moves from one removal's last to the next one's first. */
  readonly steps?: TaskStep[];
  /** With those: how deep things that touch may reach into each other. */
  readonly tolerance?: number;
  /** Of a strip or a molecule: its energy at each waypoint. */
  readonly energies?: number[];
  /** With those: the highest along the path. That of a molecule is found by sampling. */
  readonly peakEnergy?: number;
  /** Of a strip: the poses of its two grips at each waypoint. */
  readonly grips?: [number[], number[]][];
  /** Of a molecule: `certified` says that its energy stays under this, in kcal/mol, and says nothing else. */
  readonly maxEnergy?: number;
}

export interface Solved extends Outcome, Solution {
  readonly status: "solved";
}

export interface Unsolved extends Outcome {
  readonly status: "no-path" | "stuck" | "timeout" | "aborted" | "invalid-start" | "invalid-goal";
  readonly reason: string;
  /** Where a planner that is `stuck` came to rest. */
  readonly place?: number[];
  /** Of a straight move that is `stuck`: the share of it that can be made, and the proven path that far. */
  readonly partial?: { readonly share: number; readonly waypoints: number[][] };
}

/** Plain data, which survives JSON and `structuredClone`. */
export type Result = Solved | Unsolved;

/** Why there is no path. */
export type Failure = Pick<Unsolved, "status" | "reason" | "place" | "partial">;
