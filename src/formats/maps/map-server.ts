import { at } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { expectResolution } from "../../geometry/grid/create-grid.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import { addressBeside, type Files, findBeside } from "../files.ts";
import type { Field } from "../yaml.ts";
import { readPicture } from "./images/read-picture.ts";
import { gridOfPicture, type Reading } from "./occupancy.ts";

const MODES = ["trinary", "scale", "raw"] as const;

/** The YAML of a ROS map and its image, by the rules of Nav2's `map_server`. Other keys are passed over, as there. */
export async function readMapServer(root: Field, files: Files, unknown: number): Promise<Grid> {
  const image = root.refuseSlips(["mode"]).require("image");
  const side = root.require("resolution");
  const resolution = at(side.place, () => expectResolution(side.number()));
  const [x, y, yaw] = root.require("origin").numbers(3);
  const reading: Reading = {
    mode: modeOf(root.get("mode")),
    negate: root.require("negate").boolean(),
    free: threshold(root.require("free_thresh")),
    occupied: threshold(root.require("occupied_thresh")),
  };
  const { address, bytes } =
    (await findBeside(files, root.place.file, image.text())) ??
    image.fail(`no such file: ${addressBeside(files, root.place.file, image.text())}`);
  const picture = (await readPicture(bytes, address)) ?? image.fail(`${address} is not a PNG, PGM or BMP image`);
  return gridOfPicture(picture, reading, { resolution, origin: [x, y], yaw }, unknown);
}

function modeOf(field: Field | undefined): Reading["mode"] {
  if (!field) return "trinary";
  return (
    MODES.find((mode) => mode === field.text().toLowerCase()) ?? field.fail(unknownName("mode", field.text(), MODES))
  );
}

/** One above 1 would leave no cell occupied, or make all of them free. */
function threshold(field: Field): number {
  const value = field.number();
  return value >= 0 && value <= 1 ? value : field.fail(`this must be from 0 to 1, got ${value}`);
}
