import type { TrajectoryPoint } from "../../paths/timing/trajectory.ts";

/** The samples of a trajectory. Plain data. */
export interface Samples {
  readonly names: readonly string[];
  readonly points: readonly TrajectoryPoint[];
}

/** A builtin_interfaces/Time or Duration. */
export interface Stamp {
  readonly sec: number;
  readonly nanosec: number;
}

/** A trajectory_msgs/JointTrajectory of ROS 2. */
interface JointTrajectory {
  readonly header: { readonly stamp: Stamp; readonly frame_id: string };
  readonly joint_names: readonly string[];
  readonly points: readonly (Omit<TrajectoryPoint, "time"> & { effort: number[]; time_from_start: Stamp })[];
}

export function stampOf(seconds: number): Stamp {
  const nanoseconds = Math.round(seconds * 1e9);
  return { sec: Math.floor(nanoseconds / 1e9), nanosec: nanoseconds % 1e9 };
}

/** Its stamp is zero, which tells a controller to start at once. */
export function jointTrajectoryOf({ names, points }: Samples): JointTrajectory {
  return {
    header: { stamp: stampOf(0), frame_id: "" },
    joint_names: names,
    points: points.map(({ time, ...state }) => ({ ...state, effort: [], time_from_start: stampOf(time) })),
  };
}

export function writeJointTrajectory(samples: Samples): string {
  const { joint_names: names, points } = jointTrajectoryOf(samples);
  const list = (values: readonly number[]): string => `[${values.map(float).join(", ")}]`;
  const lines = [
    "header:",
    "  stamp: {sec: 0, nanosec: 0}",
    '  frame_id: ""',
    `joint_names: [${names.map((name) => JSON.stringify(name)).join(", ")}]`,
    "points:",
    ...points.flatMap(({ positions, velocities, accelerations, time_from_start: { sec, nanosec } }) => [
      `  - positions: ${list(positions)}`,
      `    velocities: ${list(velocities)}`,
      `    accelerations: ${list(accelerations)}`,
      `    time_from_start: {sec: ${sec}, nanosec: ${nanosec}}`,
    ]),
  ];
  return `${lines.join("\n")}\n`;
}

/** ROS reads YAML 1.1, where a number with no point is an integer, and `1e-7` is text. */
function float(value: number): string {
  return String(value).replace(/^(-?\d+)(?=e|$)/, "$1.0");
}
