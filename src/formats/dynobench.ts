// Problems of Dynobench (Ortiz-Haro, Hönig, Hartmann and Toussaint), with the model files that they name.
import { circle, type Obstacle, polygon } from "../collision/obstacle.ts";
import { createWorld, type World } from "../collision/world.ts";
import { at } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import { describedVehicle, type VehicleDescription } from "../robots/vehicles/description.ts";
import type { Files } from "./files.ts";
import { type Field, readYaml } from "./yaml.ts";

interface DynobenchProblem {
  readonly vehicle: VehicleDescription;
  readonly world: World;
  readonly start: number[];
  readonly goal: number[];
}

/** A number of the model file, or what Dynobench takes where the file has none. */
type Value = (key: string, usual: number) => number;
type Equations = Omit<VehicleDescription, "type">;

const GRAVITY = 9.81;
const USUAL_SIZE = [0.5, 0.25];
/** Where `models` is looked for, from the problem's folder. */
const MODEL_FOLDERS = ["../../models", "../models", "models", ".", "../../../models"];

const EQUATIONS: Readonly<Record<string, (value: Value, model: Field) => Equations>> = {
  unicycle1: (value) => ({ model: "unicycle", limits: rolling(value) }),
  unicycle2: (value) => ({
    model: "unicycle",
    order: 2,
    limits: {
      ...rolling(value),
      acceleration: value("max_acc_abs", 0.25),
      turnAcceleration: value("max_angular_acc_abs", value("max_angular_acc", 0.25)),
    },
  }),
  car_with_trailers: (value, model) => ({
    model: "car",
    wheelbase: value("l", 0.25),
    limits: steering(value),
    trailers: (model.get("hitch_lengths")?.numbers() ?? [0.5]).slice(0, value("num_trailers", 1)).map((length) => ({
      length,
      maxAngle: value("diff_max_abs", Math.PI / 4),
      polygon: rectangle(model.get("size_trailer")?.numbers(2) ?? [0.3, 0.25]),
    })),
  }),
  car2: (value) => ({
    model: "car",
    order: 2,
    wheelbase: value("l", 0.25),
    limits: {
      ...steering(value),
      acceleration: value("max_acc_abs", 2),
      steeringRate: value("max_steer_vel_abs", 2 * Math.PI),
    },
  }),
  integrator1_2d: (value) => ({ model: "integrator", limits: { speed: value("max_vel", 0.5) } }),
  integrator2_2d: (value) => ({
    model: "integrator",
    order: 2,
    limits: { speed: value("max_vel", 1), acceleration: value("max_acc", 1) },
  }),
  quad2d(value, model) {
    if (model.get("drag_against_vel")?.boolean()) model.require("drag_against_vel").fail("drag is not modelled");
    const mass = value("m", 0.034);
    // The file counts thrust in halves of the weight.
    const thrust = (value("max_f", 1.3) * mass * GRAVITY) / 2;
    const limits = { thrust, speed: value("max_vel", 4), turnRate: value("max_angular_vel", 8) };
    return { model: "quadrotor", mass, inertia: value("I", 1e-4), arm: value("l", 0.1), gravity: GRAVITY, limits };
  },
};

export function isDynobench(root: Field): boolean {
  return root.get("environment") !== undefined && root.get("robot") === undefined;
}

export async function readDynobench(root: Field, files: Files): Promise<DynobenchProblem> {
  const environment = root.require("environment").refuseSlips(["obstacles"]);
  const robots = root.require("robots");
  if (robots.items().length !== 1) robots.fail(`this must list one robot, not ${robots.items().length}`);
  const [robot] = robots.items();
  const vehicle = readModel(await findModel(robot.require("type"), files));
  const size = at(robot.place, () => describedVehicle(vehicle)).dynamics.state.length;
  const [min, max] = ["min", "max"].map((key) => environment.require(key).numbers(2));
  const obstacles = environment.get("obstacles")?.items().map(readObstacle);
  const [start, goal] = ["start", "goal"].map((key) => robot.require(key).numbers(size));
  return { vehicle, world: at(environment.place, () => createWorld(obstacles, { bounds: { min, max } })), start, goal };
}

async function findModel(type: Field, files: Files): Promise<Field> {
  const name = `${type.text()}.yaml`;
  for (const folder of MODEL_FOLDERS) {
    const address = files.resolve(files.folderOf(type.place.file), `${folder}/${name}`);
    if (await files.read(address)) return readYaml(files, address);
  }
  return type.fail(`the model file "${name}" was not found (looked in ${MODEL_FOLDERS.join(", ")})`);
}

function readModel(model: Field): VehicleDescription {
  const dynamics = model.require("dynamics");
  if (!Object.hasOwn(EQUATIONS, dynamics.text()))
    dynamics.fail(unknownName("dynamics", dynamics.text(), Object.keys(EQUATIONS)));
  const asked = ["shape", "size", "size_trailer", "hitch_lengths", "drag_against_vel"];
  const value: Value = (key, usual) => {
    asked.push(key);
    return model.get(key)?.number() ?? usual;
  };
  const footprint = isRound(model.get("shape"))
    ? { radius: value("radius", dynamics.text() === "unicycle1" ? 0.4 : 0.1) }
    : { polygon: rectangle(model.get("size")?.numbers(2) ?? USUAL_SIZE) };
  const vehicle = { type: "vehicle", ...footprint, ...EQUATIONS[dynamics.text()](value, model) } as const;
  model.refuseSlips(asked);
  at(model.place, () => describedVehicle(vehicle));
  return vehicle;
}

function readObstacle(field: Field): Obstacle {
  const position = field.require("center").numbers(2);
  const size = field.require("size");
  if (isRound(field.require("type"))) return at(size.place, () => circle({ position, radius: size.numbers()[0] }));
  return at(size.place, () => polygon({ position, points: rectangle(size.numbers(2)) }));
}

function isRound(shape: Field | undefined): boolean {
  const name = shape?.text() ?? "box";
  if (name !== "box" && name !== "sphere") shape?.fail(unknownName("shape", name, ["box", "sphere"]));
  return name === "sphere";
}

function rolling(value: Value): Equations["limits"] {
  return {
    speed: [value("min_vel", -0.5), value("max_vel", 0.5)],
    turnRate: [value("min_angular_vel", -0.5), value("max_angular_vel", 0.5)],
  };
}

function steering(value: Value): Equations["limits"] {
  return { speed: [value("min_vel", -0.1), value("max_vel", 0.5)], steering: value("max_steering_abs", Math.PI / 3) };
}

function rectangle([length, width]: readonly number[]): number[][] {
  const [x, y] = [length / 2, width / 2];
  return [
    [-x, -y],
    [x, -y],
    [x, y],
    [-x, y],
  ];
}
