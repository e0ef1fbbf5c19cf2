import type { Checker } from "../collision/checker.ts";
import type { Scene } from "../collision/scene.ts";
import type { Member } from "../robots/model.ts";
import type { Rig } from "../robots/rig.ts";
import type { AxisSpace } from "../spaces/coordinate-space.ts";
import { spaceOfPoses } from "../spaces/product-space.ts";
import type { State } from "../spaces/space.ts";
import { getOrMake } from "../structures/get-or-make.ts";

/** A member of a team that has planned joints. Its own states hold those alone. */
export class Teammate {
  readonly name: string;
  /** Their places in the team's states. */
  readonly coordinates: readonly number[];
  readonly space: AxisSpace;

  static allOf(members: readonly Member[], rig: Rig): Teammate[] {
    const planned = members.filter(({ joints }) => joints.some((joint) => rig.names.includes(joint)));
    return planned.map((member) => new Teammate(member, rig));
  }

  private constructor(
    readonly member: Member,
    { names, space, layout }: Rig,
  ) {
    const coordinates = [...names.keys()].filter((i) => member.joints.includes(names[i]));
    const axes = coordinates.map((i) => ({ ...space.axes[i], weight: layout.weights?.[i] ?? 1 }));
    const quaternions = (space.quaternions ?? []).map((at) => coordinates.indexOf(at)).filter((at) => at >= 0);
    this.name = member.name;
    this.coordinates = coordinates;
    this.space = spaceOfPoses(axes, quaternions);
  }

  /** Its own part of a team's state. */
  take(team: State, own: State = this.space.newState()): State {
    const { coordinates } = this;
    for (let i = 0; i < coordinates.length; i++) own[i] = team[coordinates[i]];
    return own;
  }

  put(own: State, team: State): State {
    const { coordinates } = this;
    for (let i = 0; i < coordinates.length; i++) team[coordinates[i]] = own[i];
    return team;
  }
}

/** A team in a world, member by member. What no planned joint moves counts as a part of the world. */
export class Squad {
  readonly members: readonly Teammate[];
  /** By frame. */
  private readonly owners: readonly (Teammate | undefined)[];
  private readonly whole = new Map<Teammate, Checker>();

  constructor(
    members: readonly Member[],
    private readonly scene: Scene,
    private readonly checkerIn: (scene: Scene) => Checker,
  ) {
    const { rig } = scene.robot;
    this.members = Teammate.allOf(members, rig);
    this.owners = rig.frames.map(({ coordinate }, frame) =>
      frame === 0 ? undefined : this.members.find(({ coordinates }) => coordinates.includes(coordinate)),
    );
  }

  /** The member that moves a frame of the team's rig, if any does. */
  ownerOf(frame: number): Teammate | undefined {
    return this.owners[frame];
  }

  /** Tests the team's states for the contacts of one member with some others. With `world`, also with that and itself. */
  checker(member: Teammate, others: readonly Teammate[], world: boolean): Checker {
    const counts = (other: Teammate | undefined): boolean =>
      !other || other === member ? world : others.includes(other);
    const { owners } = this;
    const heeds = (one: number, other: number): boolean =>
      owners[one] === member ? counts(owners[other]) : owners[other] === member && counts(owners[one]);
    return this.checkerIn(this.scene.only(heeds));
  }

  /** For all contacts of one member. */
  checkerOf(member: Teammate): Checker {
    return getOrMake(this.whole, member, () => this.checker(member, this.members, true));
  }
}
