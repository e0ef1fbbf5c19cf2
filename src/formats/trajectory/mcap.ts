import { MessageWriter } from "@foxglove/rosmsg2-serialization";
import { McapWriter, TempBuffer } from "@mcap/core";
import { jointTrajectoryOf, type Samples, type Stamp, stampOf } from "./joint-trajectory.ts";

/** The fields of the ROS 2 messages that are written, as `type name`. */
const MESSAGES: Readonly<Record<string, readonly string[]>> = {
  "trajectory_msgs/JointTrajectory": [
    "std_msgs/Header header",
    "string[] joint_names",
    "trajectory_msgs/JointTrajectoryPoint[] points",
  ],
  "trajectory_msgs/JointTrajectoryPoint": [
    "float64[] positions",
    "float64[] velocities",
    "float64[] accelerations",
    "float64[] effort",
    "builtin_interfaces/Duration time_from_start",
  ],
  "sensor_msgs/JointState": [
    "std_msgs/Header header",
    "string[] name",
    "float64[] position",
    "float64[] velocity",
    "float64[] effort",
  ],
  "std_msgs/Header": ["builtin_interfaces/Time stamp", "string frame_id"],
  "builtin_interfaces/Time": ["int32 sec", "uint32 nanosec"],
  "builtin_interfaces/Duration": ["int32 sec", "uint32 nanosec"],
};

type Publish = (message: object, stamp: Stamp) => Promise<void>;

/** A ROS 2 bag: the whole motion on /joint_trajectory for a controller, and each sample on /joint_states for a viewer. */
export async function writeMcap(samples: Samples): Promise<Uint8Array> {
  const buffer = new TempBuffer();
  const writer = new McapWriter({ writable: buffer });
  await writer.start({ profile: "ros2", library: "cfree" });
  const publishTrajectory = await advertise(writer, "/joint_trajectory", "trajectory_msgs/JointTrajectory");
  const publishState = await advertise(writer, "/joint_states", "sensor_msgs/JointState");
  await publishTrajectory(jointTrajectoryOf(samples), stampOf(0));
  for (const { time, positions: position, velocities: velocity } of samples.points) {
    const stamp = stampOf(time);
    await publishState({ header: { stamp, frame_id: "" }, name: samples.names, position, velocity, effort: [] }, stamp);
  }
  await writer.end();
  return buffer.get();
}

async function advertise(writer: McapWriter, topic: string, type: string): Promise<Publish> {
  const types = [...new Set(typesIn(type))];
  const text = types.map(
    (name, k) => `${k > 0 ? `${"=".repeat(80)}\nMSG: ${name}\n` : ""}${MESSAGES[name].join("\n")}\n`,
  );
  const data = new TextEncoder().encode(text.join(""));
  const schemaId = await writer.registerSchema({ name: type.replace("/", "/msg/"), encoding: "ros2msg", data });
  const metadata = new Map([["offered_qos_profiles", ""]]);
  const channelId = await writer.registerChannel({ topic, schemaId, messageEncoding: "cdr", metadata });
  const encoder = new MessageWriter(types.map((name) => ({ name, definitions: MESSAGES[name].map(fieldOf) })));
  let sequence = 0;
  return (message, { sec, nanosec }) => {
    const time = BigInt(sec) * 1_000_000_000n + BigInt(nanosec);
    const data = encoder.writeMessage(message);
    return writer.addMessage({ channelId, sequence: sequence++, logTime: time, publishTime: time, data });
  };
}

/** A message, and all that it is made of. */
function typesIn(type: string): string[] {
  return [type, ...MESSAGES[type].map(fieldOf).flatMap((field) => (field.isComplex ? typesIn(field.type) : []))];
}

function fieldOf(line: string): { name: string; type: string; isArray: boolean; isComplex: boolean } {
  const [type, name] = line.split(" ");
  return { name, type: type.replace("[]", ""), isArray: type.endsWith("[]"), isComplex: type.includes("/") };
}
