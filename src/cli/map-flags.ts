import { type Command, InvalidArgumentError, Option } from "commander";
import { COMMA_HINT } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { MapOptions } from "../formats/maps/read-map.ts";
import { parseNumber } from "../formats/text.ts";
import type { MapSource } from "../node/map-input.ts";

export interface MapFlags extends Omit<MapOptions, "yaw"> {
  readonly map?: string;
  readonly radius?: number;
}

export interface EndFlags {
  readonly start?: number[];
  readonly goal?: number[];
}

/** These mean nothing without a map. */
export const MAP_FLAGS = ["radius", "unknown", "resolution", "origin", "units", "polygons"] as const;

export function addMapFlags(command: Command): Command {
  return command
    .optionsGroup("On a map:")
    .option("--map <file>", "a map: Moving AI, map_server YAML, PNG, PGM, BMP, GeoJSON or WKT")
    .option("--radius <r>", "the radius of the robot on it (default: a point)", length("--radius", true))
    .addOption(
      new Option("--unknown <state>", "what its unknown cells are (default: blocked)").choices(["blocked", "free"]),
    )
    .option(
      "--resolution <metres>",
      "the side of a cell of an image (default: points count pixels)",
      length("--resolution", false),
    )
    .option("--origin <x,y>", "with that, where its lower left corner lies", point("--origin"))
    .option("--units <unit>", "of GeoJSON or WKT: metres or degrees (default: told from the file)")
    .addOption(
      new Option("--polygons <role>", "what its polygons are (default: regions)").choices(["regions", "obstacles"]),
    );
}

export function addEndFlags(command: Command): Command {
  return command
    .optionsGroup("On a map:")
    .option("--start <x,y>", "the start on the map", point("--start"))
    .option("--goal <x,y>", "the goal on the map", point("--goal"));
}

export function expectMapFor(flags: MapFlags & EndFlags): void {
  const stray = (["start", "goal", ...MAP_FLAGS] as const).find((name) => flags[name] !== undefined);
  if (stray && flags.map === undefined) throw new InputError(`--${stray} needs --map FILE`);
}

export function mapSourceFrom({ map, radius = 0, unknown, resolution, origin, units, polygons }: MapFlags): MapSource {
  return { file: map, radius, options: { unknown, resolution, origin, units, polygons } };
}

function length(flag: string, mayBeZero: boolean): (text: string) => number {
  return (text) => {
    const value = parseNumber(text, flag);
    if (value > 0 || (value === 0 && mayBeZero)) return value;
    throw new InvalidArgumentError(`Expected a number${mayBeZero ? ", 0 or more" : " above 0"}.`);
  };
}

function point(flag: string): (text: string) => number[] {
  return (text) => {
    const words = text
      .replace(/^\s*[([]|[)\]]\s*$/g, "")
      .trim()
      .split(/\s*,\s*|\s+/);
    const hint = words.length > 2 && words.length <= 4 && !text.includes(".") ? COMMA_HINT : "";
    if (words.length !== 2)
      throw new InvalidArgumentError(`Expected two numbers with a comma between them, such as 1.5,-2${hint}.`);
    return words.map((word) => parseNumber(word, `each number of ${flag}`));
  };
}
