import type { Obstacle } from "../../collision/obstacle.ts";
import { at, InputError } from "../../errors/input-error.ts";
import { expectResolution } from "../../geometry/grid/create-grid.ts";
import { voxelShape } from "../../geometry/shape.ts";
import { toPose } from "../../math/pose.ts";
import { compose } from "../../math/transform.ts";
import { boundedBytes, chunksOf } from "../bounded-bytes.ts";
import type { Field } from "../yaml.ts";
import type { Frames } from "./frames.ts";
import { listOf, readPose } from "./messages.ts";

/** What MoveIt's matrix of allowed collisions calls it. */
const NAME = "<octomap>";
/** Cells along a side of the root, whose centre is the origin. */
const SIDE = 2 ** 16;
/** What a full tree stores of each node: its log-odds as a float32, and perhaps a colour. */
const NODE_BYTES = new Map([
  ["OcTree", 4],
  ["ColorOcTree", 7],
]);
/** What a binary tree stores of each child, in two bits. */
const [OCCUPIED, DIVIDED] = [2, 3];

/** The occupied cells of an octomap_msgs/OctomapWithPose. Unknown space is free, as it is in MoveIt. */
export async function readOctomap(placed: Field | undefined, frames: Frames): Promise<Obstacle[]> {
  const octomap = placed?.allowKeys(["header", "origin", "octomap"]).get("octomap");
  const data = octomap?.allowKeys(["header", "binary", "id", "resolution", "data"]).get("data");
  const bytes = data && (await readData(data));
  if (!placed || !octomap || !bytes?.length) return [];

  const resolution = at(octomap.place, () => expectResolution(octomap.require("resolution").number()));
  const id = octomap.get("id")?.text() ?? "OcTree";
  const nodeBytes = octomap.get("binary")?.boolean()
    ? 0
    : (NODE_BYTES.get(id) ?? octomap.fail(`a full octomap must be an OcTree or a ColorOcTree, not "${id}"`));
  const blocks = at(octomap.place, () => occupiedBlocks(bytes, nodeBytes));
  const pose = compose(frames.of(placed), readPose(placed.get("origin")));
  return [{ name: NAME, shape: voxelShape(blocks, resolution), ...toPose(pose) }];
}

/** A list of bytes, or robowflex's deflated bytes in hexadecimal. */
async function readData(data: Field): Promise<Uint8Array> {
  if (data.isList) {
    return Uint8Array.from(listOf(data), (entry) => {
      const byte = entry.number();
      return Number.isInteger(byte) && byte >= -128 && byte < 256 ? byte : entry.fail(`${byte} is no byte`);
    });
  }
  const { value } = data;
  if (value instanceof Uint8Array) return value;
  const digits = data.text().replace(/\s/g, "");
  if (digits === "") return new Uint8Array();
  if (digits.length % 2 > 0 || /[^\da-f]/i.test(digits)) data.fail("expected a list of bytes, or hexadecimal digits");
  const packed = Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return boundedBytes(chunksOf(stream), data.place.file).catch((error) =>
    data.fail(
      error instanceof InputError ? "it unpacks to more than a file may hold" : "the compressed data is damaged",
    ),
  );
}

/** Both kinds of tree are written depth first. `nodeBytes` is 0 for a binary one. */
function occupiedBlocks(bytes: Uint8Array, nodeBytes: number): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = (cause: string): InputError => new InputError(`the octomap's data ${cause}; is "binary" right?`);
  const blocks: number[] = [];
  let end = 0;
  const take = (count: number): number => {
    end += count;
    if (end > bytes.length) throw damaged("is cut short");
    return end - count;
  };
  type Visit = (x: number, y: number, z: number, side: number) => void;
  const occupy: Visit = (x, y, z, side) => blocks.push(x, y, z, x + side, y + side, z + side);
  const divide = (
    x: number,
    y: number,
    z: number,
    side: number,
    visitOf: (child: number) => Visit | undefined,
  ): void => {
    if (side === 1) throw damaged("is deeper than 16 levels");
    const half = side / 2;
    for (let k = 0; k < 8; k++) visitOf(k)?.(x + half * (k & 1), y + half * ((k >> 1) & 1), z + half * (k >> 2), half);
  };
  const binary: Visit = (x, y, z, side) => {
    const children = view.getUint16(take(2), true);
    divide(x, y, z, side, (k) => {
      const state = (children >> (2 * k)) & 3;
      return state === DIVIDED ? binary : state === OCCUPIED ? occupy : undefined;
    });
  };
  const full: Visit = (x, y, z, side) => {
    const logOdds = view.getFloat32(take(nodeBytes), true);
    const children = bytes[take(1)];
    if (children !== 0) divide(x, y, z, side, (k) => ((children >> k) & 1 ? full : undefined));
    else if (logOdds >= 0) occupy(x, y, z, side);
  };
  (nodeBytes > 0 ? full : binary)(-SIDE / 2, -SIDE / 2, -SIDE / 2, SIDE);
  if (end < bytes.length) throw damaged("goes on after its tree");
  return blocks;
}
