import type { NamePair } from "../robots/model.ts";
import type { Body } from "./body.ts";

/** What may touch what, from pairs of names. */
export class Permissions {
  /** By a body's index, the indices of the links that may touch it. */
  readonly links = new Map<number, number[]>();

  constructor(
    { bodyByName }: { readonly bodyByName: ReadonlyMap<string, Body> },
    pieces: { readonly count: number; name(piece: number): string } | undefined,
    allowed: readonly NamePair[],
  ) {
    let ofObstacles: Map<string, number[]> | undefined;
    for (const names of allowed) {
      const first = bodyByName.get(names[0]);
      const second = bodyByName.get(names[1]);
      const link = first ?? second;
      if (first && second) {
        // An obstacle that bears a link's name does not inherit that link's allowed contacts.
        append(this.links, first.index, second.index);
        append(this.links, second.index, first.index);
      } else if (link) {
        ofObstacles ??= new Map();
        append(ofObstacles, names[first ? 1 : 0], link.index);
      }
    }
    for (let piece = 0; pieces && ofObstacles && piece < pieces.count; piece++) {
      const links = ofObstacles.get(pieces.name(piece));
      if (links) this.links.set(bodyByName.size + piece, links);
    }
  }

  allow(body: number, link: Body): boolean {
    return this.links.get(body)?.includes(link.index) === true;
  }
}

function append<Key>(lists: Map<Key, number[]>, key: Key, value: number): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
