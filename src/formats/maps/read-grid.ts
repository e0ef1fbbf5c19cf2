import { InputError } from "../../errors/input-error.ts";
import { type FrameOptions, type GridOptions, readFrame, unknownCell } from "../../geometry/grid/create-grid.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import type { Files } from "../files.ts";
import { decodeText } from "../text.ts";
import { parseYaml } from "../yaml.ts";
import { readPicture } from "./images/read-picture.ts";
import { readMapServer } from "./map-server.ts";
import { isMovingAiMap, readMovingAiMap } from "./moving-ai.ts";
import { gridOfPicture, type Reading } from "./occupancy.ts";

export interface GridFileOptions extends FrameOptions, Pick<GridOptions, "unknown"> {}

export const GRID_FILE_KEYS = ["unknown", "resolution", "origin", "yaw"] as const;

/** The thresholds that ROS's map saver writes. */
const BARE_IMAGE: Reading = { mode: "trinary", negate: false, free: 0.196, occupied: 0.65 };

/** An image, a Moving AI map or a `map_server` YAML, told apart by content. Nothing if it is none of them. */
export async function readGrid(
  bytes: Uint8Array,
  file: string,
  files: Files,
  options: GridFileOptions,
): Promise<Grid | undefined> {
  const unknown = unknownCell(options.unknown);
  const frame = readFrame(options, 2);
  const picture = await readPicture(bytes, file);
  if (picture) return gridOfPicture(picture, BARE_IMAGE, frame, unknown);
  const text = decodeText(bytes);
  if (text.trim() === "") throw new InputError("the file is empty", { file });
  if (isMovingAiMap(text) || /\.map$/i.test(file)) return readMovingAiMap(text, file, frame);
  if (!/\.ya?ml$/i.test(file) && !/\bfree_thresh\b/.test(text)) return undefined;
  const root = parseYaml(text, file);
  if (root.get("robot")) root.fail("this is a problem file, not a map");
  if (frame) throw new InputError("this map has a resolution and an origin of its own", { file });
  return readMapServer(root, files, unknown);
}
