import type { FlatWorld } from "../../collision/flat-world.ts";
import { freeSpaceOf, marginOf, rimOf } from "../../collision/plane/free-space-of.ts";
import { Margins } from "../../collision/plane/margins.ts";
import { PlaneChecker } from "../../collision/plane/plane-checker.ts";
import type { Bounds } from "../../collision/world.ts";
import type { FreeSpace } from "../../geometry/free-space.ts";
import { partsOf } from "../../geometry/plane/parts.ts";
import type { Rings, Vec2 } from "../../geometry/polygon.ts";
import { brief } from "../../math/scalar.ts";
import type { PlaneSetup } from "./plane-setup.ts";

/** A way into the free space is sought this many rims away. */
const ENTRANCE_REACH = 32;

const known = new WeakMap<FlatWorld, ToolSetup>();

/** A robot that carries a round tool at its centre. The tool keeps clear of the obstacles, and within the bounds. */
export class ToolSetup {
  /** The connected parts of where the centre may be. */
  readonly parts: readonly Rings[];
  private readonly free: FreeSpace;
  /** Its bounds limit the centre. */
  private readonly world: FlatWorld;
  private readonly checker: PlaneChecker;

  /** A world keeps the last one. */
  static of(robot: PlaneSetup, width: number): ToolSetup {
    const last = known.get(robot.world);
    const setup = last?.width === width && last.robot.radius === robot.radius ? last : new ToolSetup(robot, width);
    known.set(robot.world, setup);
    return setup;
  }

  private constructor(
    readonly robot: PlaneSetup,
    readonly width: number,
  ) {
    const { min, max } = robot.world.bounds as Bounds;
    const bounds = { min: min.map((least) => least + width / 2), max: max.map((most) => most - width / 2) };
    const radius = Math.max(robot.radius, width / 2);
    const fits = bounds.min.every((least, axis) => least < bounds.max[axis]);
    this.world = { ...robot.world, bounds };
    this.checker = new PlaneChecker(this.world, radius);
    this.free = fits ? freeSpaceOf(this.world, radius) : { rings: [] };
    this.parts = partsOf(this.free);
  }

  /** Of a start or a goal. */
  endFault(point: Vec2): string | undefined {
    const own = this.robot.endFault(point);
    const fault = own ? undefined : this.checker.pointFault(point);
    return own ?? fault?.replace(/^robot( is outside)?/, (_, out) => this.subject + (out ? " reaches beyond" : ""));
  }

  pathFault(path: readonly Vec2[]): string | undefined {
    return this.checker.pathFault(path)?.cause;
  }

  /** A point inside the free space that a free line leads to. Growing the obstacles may have left a free end just outside. */
  entranceOf(point: Vec2): Vec2 | undefined {
    const { world, checker } = this;
    const margins = Margins.of(this.free);
    if (margins.placeOf(point) === "inside") return point;
    return margins
      .entrances(point, ENTRANCE_REACH * rimOf(world, checker.reach), marginOf(world, checker.reach))
      .find((other) => margins.placeOf(other) === "inside" && !this.pathFault([point, other]));
  }

  private get subject(): string {
    return `the tool, which is ${brief(this.width)} wide,`;
  }
}
