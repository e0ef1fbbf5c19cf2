// The values that are costly to send or to prepare, and how each is taken apart and put together again.
import { World } from "../../collision/world.ts";
import { InputError } from "../../errors/input-error.ts";
import { readRoadmap } from "../../formats/roadmap-file.ts";
import { Grid } from "../../geometry/grid/grid.ts";
import type { Mesh } from "../../geometry/mesh.ts";
import { isScatter, type Shape } from "../../geometry/shape.ts";
import type { RobotModel } from "../../robots/model.ts";
import { describedVehicle, type VehicleDescription } from "../../robots/vehicles/description.ts";
import { openRoadmap, SetupRoadmap } from "../roadmap.ts";
import { Robot } from "../robot.ts";

export interface PartKind {
  /** How many of them a worker keeps. */
  readonly kept: number;
  /** What stands for the value as it is now, if it is of this kind. */
  identify(value: object): object | false;
  /** Data, which may hold other parts. */
  describe(value: object): unknown;
  build(description: unknown): object;
}

/** A mesh with fewer corners than this goes along with whatever holds it. */
const LEAST_CORNERS = 300;

function kind<Value extends object, Description>(
  kept: number,
  identify: (value: object) => object | false,
  describe: (value: Value) => Description,
  build: (description: Description) => object,
): PartKind {
  return { kept, identify, describe, build } as PartKind;
}

function copy<Value extends object>(value: Value): Value {
  return { ...value };
}

export const PART_KINDS = {
  robot: kind(
    32,
    (value) => value instanceof Robot && !value.origin && value,
    ({ type, engine, exemptions, compiled: { model } }: Robot) => {
      if (model.vehicle && !model.vehicle.description)
        throw new InputError("a vehicle with a model of your own holds functions, which cannot go to a worker");
      return { type, engine, exemptions, model: { ...model, vehicle: undefined }, vehicle: model.vehicle?.description };
    },
    ({ type, engine, exemptions, model, vehicle }) =>
      Robot.compile(
        type,
        { ...model, vehicle: vehicle && describedVehicle(vehicle as VehicleDescription) },
        [],
        engine,
        exemptions,
      ),
  ),
  /** A robot that differs from another in what it holds. It shares that one's links, and is not compiled again. */
  holder: kind(
    32,
    (value) => value instanceof Robot && value,
    ({ origin, compiled: { model } }: Robot) => {
      const known = (origin as Robot).compiled.model.links;
      const links = model.links.map((link) => {
        const same = known.findIndex(({ shapes }) => shapes === link.shapes);
        return { ...link, shapes: same < 0 ? link.shapes : same };
      });
      return { origin: origin as Robot, model: { ...model, links } };
    },
    ({ origin, model }) => {
      const known = origin.compiled.model.links;
      const links: RobotModel["links"] = model.links.map(({ shapes, ...link }) => ({
        ...link,
        shapes: typeof shapes === "number" ? known[shapes].shapes : shapes,
      }));
      return origin.holding({ ...model, links });
    },
  ),
  world: kind(
    16,
    (value) => value instanceof World && value,
    ({ obstacles, padding, allowed, bounds, grid, geoOrigin }: World) =>
      [obstacles, padding, allowed, bounds, grid, geoOrigin] as const,
    (description) => new World(...description),
  ),
  grid: kind(
    8,
    (value) => value instanceof Grid && value,
    ({ size, cells, costs, inMetres, resolution, origin, yaw }: Grid) =>
      [size, cells, costs, inMetres ? { resolution, origin, yaw } : undefined] as const,
    (description) => new Grid(...description),
  ),
  mesh: kind(
    512,
    (value) => {
      const { triangles } = value as Mesh;
      return triangles instanceof Uint32Array && triangles.length >= LEAST_CORNERS && value;
    },
    copy,
    copy,
  ),
  scatter: kind(8, (value) => isScatter(value as Shape) && value, copy, copy),
  roadmap: kind(
    4,
    (value) => value instanceof SetupRoadmap && value.edition,
    (roadmap: SetupRoadmap) => ({
      setup: { ...roadmap.setup, warnings: undefined },
      saved: roadmap.save(),
      recheck: roadmap.recheck,
    }),
    ({ setup, saved, recheck }) => openRoadmap(setup, readRoadmap(saved), recheck),
  ),
};

export type KindName = keyof typeof PART_KINDS;
