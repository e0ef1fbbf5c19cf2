import { Group, type Vector3 } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { Paints } from "./paints.ts";

/** Lines of one colour, and of one width in pixels. */
export class Strokes extends Group {
  private readonly lines: LineSegments2;

  constructor(paints: Paints, color: string, linewidth: number) {
    super();
    this.lines = new LineSegments2(undefined, paints.follow(color, new LineMaterial({ linewidth })));
  }

  draw(curves: readonly (readonly Vector3[])[]): void {
    const ends = curves.flatMap((curve) => curve.slice(1).flatMap((point, i) => [...curve[i], ...point]));
    this.lines.geometry.dispose();
    this.clear();
    if (ends.length === 0) return;
    this.lines.geometry = new LineSegmentsGeometry().setPositions(ends);
    this.add(this.lines);
  }
}
