import { InputError, placed } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import type { Files } from "../files.ts";
import { readText } from "../text.ts";
import { parseXml, type XmlElement } from "../xml.ts";
import type { Packages } from "./mesh-address.ts";
import { slipsIn } from "./slips.ts";

/** Values for xacro's `$(arg NAME)`. */
export type XacroArguments = Readonly<Record<string, string>>;

/** Elements that a planner does not read. Expanded files often keep a `$(find ...)` in them for a simulator. */
const UNREAD = ["visual", "material", "inertial", "gazebo", "transmission", "ros2_control"];

/** Reads the XML files of one robot, and expands those that hold xacro, whatever their names. */
export class RobotElements {
  private readonly mentioned = new Set<string>();

  constructor(
    private readonly files: Files,
    private readonly packages: Packages,
    private readonly args: XacroArguments,
    private readonly warnings: string[],
  ) {}

  /** The <robot> at the top of a URDF or an SRDF. */
  async read(address: string, format: "URDF" | "SRDF"): Promise<XmlElement> {
    const robot = parseXml(await readText(this.files, address), address);
    if (robot.tag !== "robot") {
      throw new InputError(`this is no ${format}: it starts with <${robot.tag}>, not <robot>`, robot.place);
    }
    const root = holdsXacro(robot) ? await this.expand(robot) : robot;
    for (const slip of new Set(slipsIn(root, format))) this.warnings.push(slip);
    return root;
  }

  private async expand(robot: XmlElement): Promise<XmlElement> {
    const { expandXacro } = await import("../xacro/xacro.ts");
    const { root, mentioned, warnings } = await expandXacro(robot, this.files, this.packages, this.args);
    for (const name of mentioned) this.mentioned.add(name);
    this.warnings.push(...warnings);
    const defines = robot.children.some(({ tag }) => tag === "xacro:macro");
    if (defines && root.children.every(({ tag }) => UNREAD.includes(tag)))
      throw new InputError("this file only defines macros; give one that includes it and calls them", robot.place);
    return root;
  }

  /** A misspelt argument would leave a default in force, and so describe another robot. */
  warnOfUnusedArguments(file: string): void {
    for (const name of Object.keys(this.args)) {
      if (this.mentioned.has(name)) continue;
      this.warnings.push(placed(`passed over the ${unknownName("argument", name, this.mentioned)}`, { file }));
    }
  }
}

function holdsXacro({ tag, attributes, children }: XmlElement): boolean {
  if (UNREAD.includes(tag)) return false;
  return (
    tag.startsWith("xacro:") ||
    [...attributes.values()].some((value) => /\$[{(]/.test(value)) ||
    children.some(holdsXacro)
  );
}
