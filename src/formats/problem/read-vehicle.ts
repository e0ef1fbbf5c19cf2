import { TRAILER_KEYS, VEHICLE_KEYS, type VehicleDescription } from "../../robots/vehicles/description.ts";
import type { Field } from "../yaml.ts";
import { readRing } from "./read-obstacle.ts";

/** The values are checked when the vehicle is made. */
export function readVehicle(robot: Field): VehicleDescription {
  robot.require("model");
  return { type: "vehicle", ...readValues(robot, VEHICLE_KEYS) } as VehicleDescription;
}

function readValues(field: Field, keys: readonly string[]): Record<string, unknown> {
  const entries = keys.flatMap((key) => {
    const value = field.get(key);
    return value ? [[key, readValue(value, key)]] : [];
  });
  return Object.fromEntries(entries);
}

function readValue(field: Field, key: string): unknown {
  if (key === "model") return field.text();
  if (key === "polygon") return readRing(field);
  if (key === "limits")
    return Object.fromEntries(field.keys().map((name) => [name, readValue(field.require(name), name)]));
  if (key === "trailers") return field.items().map((item) => readValues(item.allowKeys(TRAILER_KEYS), TRAILER_KEYS));
  return field.isList ? field.numbers(2) : field.number();
}

/** One number, or one for each of some names. */
export function readTolerance(field: Field): number | Record<string, number> {
  return field.isMapping
    ? Object.fromEntries(field.keys().map((name) => [name, field.require(name).number()]))
    : field.number();
}
