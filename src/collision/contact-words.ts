import { brief } from "../math/scalar.ts";
import type { Obstacle } from "./obstacle.ts";

/** Such as "hand touches shelf". */
export function touchesText(part: string, obstacle: string, padding: number): string {
  return `${part} touches ${obstacle}${padding > 0 ? `, or comes within the padding of ${brief(padding)}` : ""}`;
}

/** What messages call the obstacle at a place in its world's list. */
export function nameOfObstacle({ name, planar, shape }: Obstacle, index: number): string {
  if (name !== undefined) return name;
  return `obstacle ${index + 1} (${!planar ? shape.type : shape.type === "mesh" ? "polygon" : "circle"})`;
}
