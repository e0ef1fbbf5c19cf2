import { type Attachment, withAttachments } from "../../collision/attachment.ts";
import { at } from "../../errors/input-error.ts";
import type { RobotModel } from "../../robots/model.ts";
import type { MeshLibrary } from "../robot/mesh-library.ts";
import type { Field } from "../yaml.ts";
import { readObstacle } from "./read-obstacle.ts";
import { typeOf } from "./read-robot.ts";

/** The robot with the objects under its `attached`. Entries that share a name are the parts of one object. */
export async function readAttached(robot: Field, model: RobotModel, meshes: MeshLibrary): Promise<RobotModel> {
  const list = robot.get("attached");
  if (!list) return model;
  const objects = new Map<string, Attachment>();
  for (const entry of list.items()) {
    const part = await readObstacle(entry, meshes, ["link", "touches"]);
    const [name, link] = ["name", "link"].map((key) => entry.require(key).text());
    const { parts = [], touches = [], link: holder = link } = objects.get(name) ?? {};
    if (holder !== link) entry.fail(`"${name}" is already attached to "${holder}"`);
    const more = entry.get("touches")?.items() ?? [];
    objects.set(name, { name, link, parts: [...parts, part], touches: [...touches, ...more.map((one) => one.text())] });
  }
  return at(list.place, () => withAttachments(model, typeOf(robot), [...objects.values()]));
}
