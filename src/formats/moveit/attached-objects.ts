import { type Attachment, carried, withAttachments } from "../../collision/attachment.ts";
import type { Obstacle } from "../../collision/obstacle.ts";
import { at, placed } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { invert } from "../../math/transform.ts";
import type { RobotModel } from "../../robots/model.ts";
import type { MeshLibrary } from "../robot/mesh-library.ts";
import type { Field } from "../yaml.ts";
import { hasShapes, readCollisionObject, readOperation } from "./collision-objects.ts";
import type { Frames } from "./frames.ts";
import { frameName, listOf } from "./messages.ts";

const KEYS = ["link_name", "object", "touch_links", "detach_posture", "weight"];

/** The objects of a scene, as moveit_msgs/AttachedCollisionObject messages pass them between the world and the robot. */
export class SceneObjects {
  private readonly held = new Map<string, Attachment & { readonly message: Field }>();

  constructor(
    public obstacles: Obstacle[],
    private readonly model: RobotModel,
    private readonly meshes: MeshLibrary,
    private readonly warnings: string[],
  ) {}

  /** Applies the messages of a moveit_msgs/RobotState, whose links are at `frames`. */
  async apply(state: Field | undefined, frames: Frames): Promise<void> {
    for (const message of listOf(state?.get("attached_collision_objects"))) {
      const object = message.allowKeys(KEYS).require("object");
      const operation = readOperation(object);
      if (operation === "move") object.fail('an attached object cannot be moved; use "add"');
      if (operation === "remove") this.detach(message, frames);
      else await this.attach(message, frames, operation === "append");
    }
  }

  /** The robot with all that it now holds. */
  holder(): RobotModel {
    const known = new Set([...this.model.links.map(({ name }) => name), ...this.held.keys()]);
    const attachments = [...this.held.values()].map(({ message, ...attachment }) => {
      // MoveIt passes over a name that it does not know.
      for (const name of attachment.touches.filter((other) => !known.has(other)))
        this.warnings.push(placed(`touch_links: ${unknownName("link", name, known)}`, message.place));
      at(message.place, () => withAttachments(this.model, "urdf", [{ ...attachment, touches: [] }]));
      return { ...attachment, touches: attachment.touches.filter((other) => known.has(other)) };
    });
    return withAttachments(this.model, "urdf", attachments);
  }

  /** An object with no shapes is the world's object of that id. Either way, the world keeps no object of that id. */
  private async attach(message: Field, frames: Frames, appends: boolean): Promise<void> {
    const [linkField, object] = ["link_name", "object"].map((key) => message.require(key));
    const links = this.model.links.map(({ name }) => name);
    const link =
      links.find((name) => frameName(name) === frameName(linkField.text())) ??
      linkField.fail(unknownName("link", linkField.text(), links));
    const name = object.require("id").text();
    const frame = frames.ofLink(link);
    const placed = hasShapes(object)
      ? await readCollisionObject(object, frames, frame, this.meshes)
      : this.obstacles.filter((obstacle) => obstacle.name === name);
    if (placed.length === 0) object.fail(`the object has no shapes, and the world has no object "${name}" to take`);
    this.obstacles = this.obstacles.filter((obstacle) => obstacle.name !== name);

    const old = appends ? this.held.get(name) : undefined;
    if (old && old.link !== link) linkField.fail(`"${name}" is attached to "${old.link}"`);
    const parts = [...(old?.parts ?? []), ...carried(placed, invert(frame))];
    const touches = [...(old?.touches ?? []), ...listOf(message.get("touch_links")).map((field) => field.text())];
    this.held.set(name, { name, link, parts, touches, message });
  }

  /** With no id it detaches all from the link, and with no link either, all. They stay in the world. */
  private detach(message: Field, frames: Frames): void {
    const [id, from] = [message.require("object").get("id"), message.get("link_name")].map((field) => field?.text());
    const chosen = [...this.held.values()].filter(({ name, link }) => (id ? name === id : !from || link === from));
    if (id && chosen.length === 0)
      this.warnings.push(placed(`there is no attached object "${id}" to remove`, message.place));
    for (const { name, link, parts } of chosen) {
      this.held.delete(name);
      this.obstacles.push(...carried(parts, frames.ofLink(link)));
    }
  }
}
