import type { Command } from "commander";
import type { JointLimit, TimingOptions } from "../api/time/timing-options.ts";
import { TIMING_KEYS } from "../api/time/timing-options.ts";
import { parseNumber } from "../formats/text.ts";

export interface TimingFlags extends TimingOptions {
  readonly timed?: boolean;
}

export function addTimingFlags(command: Command): Command {
  const number = (flag: string) => (text: string) => parseNumber(text, flag);
  const limit =
    (flag: string) =>
    (text: string): JointLimit =>
      text.includes(",") ? text.split(",").map((word) => parseNumber(word.trim(), flag)) : parseNumber(text, flag);
  return command
    .optionsGroup("Trajectory:")
    .option("--timed", "turn the path into a trajectory; the next six flags imply it")
    .option("--rate <hertz>", "samples a second (default: 100)", number("--rate"))
    .option("--velocity-scale <share>", "the share of each velocity limit to use", number("--velocity-scale"))
    .option("--acceleration-scale <share>", "the same for acceleration", number("--acceleration-scale"))
    .option("--max-velocity <limit>", "one for all joints, or A,B,... for each", limit("--max-velocity"))
    .option("--max-acceleration <limit>", "the same for acceleration", limit("--max-acceleration"))
    .option("--blend <distance>", "how far from a corner it may pass (default: 0.1)", number("--blend"));
}

/** Nothing if no flag asks for timing. */
export function timingFrom(flags: TimingFlags): TimingOptions | undefined {
  const given = Object.entries(flags).filter(([key]) => TIMING_KEYS.includes(key));
  return flags.timed || given.length > 0 ? Object.fromEntries(given) : undefined;
}
