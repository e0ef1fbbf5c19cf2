import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse as parseDefinition } from "@foxglove/rosmsg";
import { MessageReader } from "@foxglove/rosmsg2-serialization";
import { McapIndexedReader, TempBuffer } from "@mcap/core";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { joint, links, robot } from "../formats/robot/support.ts";
import { folderWith, MAIN, node } from "../support/command.ts";

const SHELF = "examples/shelf.yaml";
const FLAGS = ["--max-acceleration", "5", "--rate", "50"];
const folder = folderWith({
  "rod.urdf": robot(
    links("base", "rod"),
    joint("a", "revolute", "base", "rod", '<limit lower="-3" upper="3" velocity="1"/>'),
  ),
  "limits.yaml": "joint_limits: {a: {has_acceleration_limits: true, max_acceleration: 4}}",
  "scene1.yaml": "world: {collision_objects: []}",
  "request1.yaml": `start_state: {joint_state: {name: [a], position: [0]}}
goal_constraints: [{joint_constraints: [{joint_name: a, position: 2}]}]
max_velocity_scaling_factor: 0.5`,
  "dot.yaml":
    "robot: {type: point}\nworld: {bounds: {min: [0, 0], max: [9, 9]}}\nstart: [1, 1]\ngoal: [4, 1]\ntiming: {maxVelocity: 1, maxAcceleration: 2}",
});
const seconds = ({ sec, nanosec }) => sec + nanosec / 1e9;

/** Plans with `--out`, and returns the file and the result that was printed. */
async function written(name) {
  const file = join(folder, name);
  const { stdout } = await node([MAIN, "plan", SHELF, ...FLAGS, "--json", "--out", file]);
  const { names, trajectory } = JSON.parse(stdout);
  expect(trajectory.points.length).toBeGreaterThan(20);
  return { file, names, points: trajectory.points };
}

function expectMessage(message, names, points) {
  expect(message.joint_names).toEqual(names);
  expect(message.points.map((point) => seconds(point.time_from_start))).toEqual(
    points.map(({ time }) => expect.closeTo(time, 8)),
  );
  for (const key of ["positions", "velocities", "accelerations"])
    expect(message.points.map((point) => Array.from(point[key], (value) => value + 0))).toEqual(
      points.map((point) => point[key]),
    );
}

test.concurrent("CSV holds the samples, and check reads it", async () => {
  const { file, names, points } = await written("motion.csv");
  const [header, ...rows] = readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect([header[0], header[1], header[8], header[21]]).toEqual([
    "time_s",
    names[0],
    "pan.velocity",
    "spin.acceleration",
  ]);
  expect(rows.map((row) => row.map(Number))).toEqual(points.map((point) => Object.values(point).flat()));
  expect((await node([MAIN, "check", SHELF, file])).stdout).toMatch(/^certified/);
});

test.concurrent("YAML is a JointTrajectory whose numbers are floats to ROS, and check reads it", async () => {
  const { file, names, points } = await written("motion.yaml");
  const text = readFileSync(file, "utf8");
  expectMessage(parse(text, { version: "1.1" }), names, points);
  expect(text.match(/^ +-? ?(positions|velocities|accelerations).*[[ ]-?\d+[e,\]]/m)).toBeNull();
  expect((await node([MAIN, "check", SHELF, file])).stdout).toMatch(/^certified/);
});

test.concurrent("MCAP reads back with the official reader, by the schemas that it carries", async () => {
  const { file, names, points } = await written("motion.mcap");
  const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer(readFileSync(file)) });
  const topics = {};
  for await (const { channelId, data, logTime } of reader.readMessages()) {
    const { topic, schemaId } = reader.channelsById.get(channelId);
    const schema = reader.schemasById.get(schemaId);
    const decoder = new MessageReader(parseDefinition(new TextDecoder().decode(schema.data), { ros2: true }));
    topics[topic] ??= [];
    topics[topic].push({ ...decoder.readMessage(data), logTime, type: schema.name });
  }
  expect(reader.header.profile).toBe("ros2");
  expect(topics["/joint_trajectory"]).toMatchObject([{ type: "trajectory_msgs/msg/JointTrajectory" }]);
  expectMessage(topics["/joint_trajectory"][0], names, points);
  expect(
    topics["/joint_states"].map(({ logTime, name, position }) => [Number(logTime) / 1e9, name, [...position]]),
  ).toEqual(points.map(({ time, positions }) => [expect.closeTo(time, 8), names, positions]));
});

test.concurrent("a problem file's timing applies in a batch, under the flags", async () => {
  const { stdout } = await node([MAIN, "batch", "dot.yaml", "--velocity-scale", "0.5"], folder);
  expect(JSON.parse(stdout).trajectory.duration).toBeCloseTo(3 / 0.5 + 0.5 / 2, 9);
});

test.concurrent("--out does not overwrite the problem", async () => {
  const { status, stderr } = await node([MAIN, "plan", "dot.yaml", "--out", "./dot.yaml"], folder);
  expect([status, stderr]).toEqual([2, "./dot.yaml: --out would overwrite this input\n"]);
});

test.concurrent("a request is timed only on demand, under its scaling factor and the joint limits file", async () => {
  const words = [MAIN, "batch", "--robot", "rod.urdf", "--joint-limits", "limits.yaml", "request1.yaml"];
  const result = async (...more) => JSON.parse((await node([...words, ...more], folder)).stdout);
  expect(await result()).not.toHaveProperty("trajectory");
  expect((await result("--timed")).trajectory.duration).toBeCloseTo(2 / 0.5 + 0.5 / 4, 9);
});
