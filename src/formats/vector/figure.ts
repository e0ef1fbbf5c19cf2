import type { Place } from "../../errors/input-error.ts";
import type { Vec2 } from "../../geometry/polygon.ts";

/** What the parts of one feature share. */
export interface Feature {
  /** Its own name, or else its number in the file. */
  readonly name: string;
  /** What the file says that it is, if it does. */
  readonly mark?: "obstacle" | "outline" | "free";
  /** Of its points, in metres. */
  readonly radius?: number;
}

/** One polygon, line or point of a file. */
export interface Figure {
  readonly kind: "polygon" | "line" | "point";
  /** A polygon's outline and holes. A line or a point has one list. None is empty. */
  readonly paths: readonly (readonly Vec2[])[];
  readonly feature: Feature;
  /** Slow to work out, so only for an error. */
  place(): Place;
}

/** What GeoJSON and WKT both come to. */
export interface Drawing {
  readonly figures: readonly Figure[];
  /** The name of the coordinate system, such as "EPSG:4326". */
  readonly system: string | undefined;
}
