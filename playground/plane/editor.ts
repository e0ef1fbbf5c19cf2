import { polygon } from "cfree";
import type { Edits } from "../core/edits.ts";
import { messageOf } from "../core/errors.ts";
import { clamp, distance } from "../core/numbers.ts";
import { gridOf } from "../core/painted-grid.ts";
import type { Session } from "../core/session.ts";
import type { Board } from "./board.ts";
import { tidy, withEnd, withObstacle, withTargetMoved } from "./changes.ts";
import { isNear, type Line, minus, type Point } from "./geometry.ts";
import { cSpaceGripsOf, type Grip, gripOnBody, gripsOf, memberRadius, RING } from "./grips.ts";
import type { Drag, Tool } from "./input.ts";
import type { State } from "./kinematics.ts";

/** In pixels. Where cells are smaller, a stroke paints several across. */
const BRUSH_RADIUS = 6;
/** On a larger map the search is hidden during a drag, since it takes far longer to hand over than to run. */
const MOST_CELLS_TRACED = 100_000;

/** The tools that change a problem in the plane. */
export class Editor {
  constructor(
    private readonly session: Session,
    private readonly board: Board,
    /** Tells the user why something was not done. */
    private readonly refuse: (words: string) => void,
  ) {}

  /** Drags the start, a goal or an obstacle. */
  mover(): Tool {
    const { board } = this;
    const probe = board.probeIn(board.workspace);
    return {
      press: (place, slack) => {
        const [grip, index] = [this.gripAt(place, slack), this.obstacleAt(place)];
        board.mark({ probe: undefined });
        if (grip) return this.dragGrip(grip, place);
        return index === undefined ? undefined : this.dragObstacle(index, place);
      },
      hover: (place, slack) => {
        const grip = place && this.gripAt(place, slack);
        const pointed = place && !grip ? this.obstacleAt(place) : undefined;
        const isBusy = grip !== undefined || pointed !== undefined;
        probe.hover(isBusy ? undefined : place, slack);
        this.pointAt(pointed);
        return isBusy ? "grab" : undefined;
      },
    };
  }

  /** Drags the start or a goal in the configuration space. */
  cSpaceMover(): Tool | undefined {
    const { board } = this;
    const pane = board.cSpace;
    if (!pane) return undefined;
    const gripAt = (place: Point, slack: number): Grip | undefined =>
      cSpaceGripsOf(board.picture).find(
        ({ point }) => distance(pane.camera.toPixels(point), pane.camera.toPixels(place)) <= slack,
      );
    return {
      press: (place, slack) => {
        const grip = gripAt(place, slack);
        const probe = (to?: Point): void => void board.probeIn(pane).hover(to, slack);
        probe(grip ? undefined : place);
        // A finger cannot hover, so it probes by dragging.
        return grip ? this.dragGrip(grip, place) : { move: probe, end() {} };
      },
      hover: (place, slack) => {
        board.probeIn(pane).hover(place, slack);
        return place && gripAt(place, slack) ? "grab" : "crosshair";
      },
    };
  }

  /** Each press adds a corner, and one on the first or the last corner closes the polygon. */
  drawer(): Tool {
    let corners: Line = [];
    const show = (place?: Point): void =>
      this.board.mark({ draft: corners.length > 0 ? [...corners, place ?? corners[corners.length - 1]] : undefined });
    const cancel = (): void => {
      corners = [];
      show();
    };
    return {
      press: (place, slack) => {
        const ends = [...corners.slice(0, 1), ...corners.slice(-1)];
        if (!ends.some((corner) => distance(corner, place) <= this.lengthOf(slack)))
          corners = [...corners, this.rounded(place)];
        else if (corners.length >= 3) {
          this.add(corners);
          cancel();
        }
        show(place);
        return "done";
      },
      hover: (place) => {
        show(place);
        return "crosshair";
      },
      cancel,
    };
  }

  /** Blocks the cells under a stroke. */
  painter(): Tool {
    return { press: (place) => this.paint(place, true), hover: () => "cell" };
  }

  /** Takes an obstacle away, or frees the cells under a stroke. */
  eraser(): Tool {
    return {
      press: (place) => {
        const index = this.obstacleAt(place);
        if (index === undefined) return this.paint(place, false);
        this.pointAt(undefined);
        this.session.edit(withObstacle(this.session, index));
        return "done";
      },
      hover: (place) => {
        this.pointAt(place && this.obstacleAt(place));
        return this.board.instant.pointed !== undefined ? "pointer" : this.board.picture.scene.map && "cell";
      },
    };
  }

  /** The grip keeps its offset from where it was pressed. */
  dragGrip(grip: Grip, pressed: Point): Drag {
    const { problem } = this.session;
    const { scene } = this.board.picture;
    return this.dragging((place) => {
      const shift = minus(place, pressed);
      if (!grip.towards) return withTargetMoved(problem, grip.index, this.rounded(shift));
      const state = grip.towards([grip.point[0] + shift[0], grip.point[1] + shift[1]]);
      return withEnd(problem, scene, grip, this.roundedState(state));
    });
  }

  private dragObstacle(index: number, pressed: Point): Drag | undefined {
    const obstacle = this.session.problem.world?.obstacles[index];
    if (!obstacle) return undefined;
    const [x, y, z] = obstacle.position;
    return this.dragging((place) => {
      const [dx, dy] = this.rounded(minus(place, pressed));
      return withObstacle(this.session, index, { ...obstacle, position: [tidy(x + dx), tidy(y + dy), z] });
    });
  }

  private paint(pressed: Point, blocked: boolean): Drag | undefined {
    const grid = gridOf(this.session.problem);
    if (!grid) return undefined;
    const radius = Math.floor(this.lengthOf(BRUSH_RADIUS) / grid.resolution);
    let before = pressed;
    const drag = this.dragging((place) => {
      const cells = { ...this.session.edits.cells };
      const dabs = Math.ceil((2 * distance(before, place)) / (grid.resolution * (radius + 1))) || 1;
      for (let dab = 1; dab <= dabs; dab++) {
        const [column, row] = grid.cellAt(before.map((value, i) => value + ((place[i] - value) * dab) / dabs));
        for (let y = Math.max(0, row - radius); y <= Math.min(grid.height - 1, row + radius); y++)
          for (let x = Math.max(0, column - radius); x <= Math.min(grid.width - 1, column + radius); x++)
            cells[y * grid.width + x] = blocked;
      }
      before = place;
      return { cells };
    });
    drag.move(pressed);
    return drag;
  }

  private add(points: Line): void {
    try {
      this.session.edit({ added: [...(this.session.edits.added ?? []), polygon({ points })] });
    } catch (error) {
      this.refuse(`That is no polygon: ${messageOf(error)}.`);
    }
  }

  /** A press that never moves changes nothing. */
  private dragging(editsAt: (place: Point) => Edits): Drag {
    const { session } = this;
    const { trace } = session.settings;
    const isLarge = (this.board.picture.scene.map?.indices.length ?? 0) > MOST_CELLS_TRACED;
    return {
      move: (place) => {
        if (isLarge) session.settings = { ...session.settings, trace: false };
        session.edit(editsAt(place), { dragging: true });
      },
      end: () => {
        session.settings = { ...session.settings, trace };
        if (session.dragging) session.edit({});
      },
    };
  }

  private gripAt(place: Point, slack: number): Grip | undefined {
    const { picture, workspace } = this.board;
    const ring =
      picture.scene.robot.pens.length > 1 ? this.lengthOf(RING * memberRadius(picture, workspace.camera)) : 0;
    const away = ({ point, end, pivot }: Grip): number =>
      Math.abs(distance(point, place) - (end === "goal" && !pivot ? ring : 0));
    const [nearest] = gripsOf(picture, workspace.camera).sort((a, b) => away(a) - away(b));
    if (nearest && distance(nearest.point, place) <= ring + this.lengthOf(slack)) return nearest;
    return gripOnBody(picture, place, this.lengthOf(slack / 3));
  }

  /** The uppermost of those that stand still. */
  private obstacleAt(place: Point): number | undefined {
    const index = this.board.picture.scene.obstacles.findLastIndex(
      ({ outlines, trajectory }) => !trajectory && isNear(outlines, place, this.lengthOf(3)),
    );
    return index < 0 ? undefined : index;
  }

  private pointAt(pointed: number | undefined): void {
    const { board } = this;
    if (pointed !== board.instant.pointed) board.mark({ pointed });
    board.workspace.element.title = (pointed !== undefined && board.picture.scene.obstacles[pointed].name) || "";
  }

  private lengthOf(pixels: number): number {
    return pixels / this.board.workspace.camera.scale[0];
  }

  /** To the digits that the screen can tell apart. */
  private rounded(values: Point): Point {
    const step = 10 ** Math.floor(Math.log10(this.lengthOf(1)));
    return [tidy(step * Math.round(values[0] / step)), tidy(step * Math.round(values[1] / step))];
  }

  /** On a map that counts cells, a point goes to the centre of one. */
  private roundedState(state: State): State {
    const { downward, robot } = this.board.picture.scene;
    return state.map((value, i) => {
      const { lower, upper } = robot.axes[i];
      const slides = robot.joints.some(({ axis, along }) => axis === i && along);
      const isWithin = (short: number): boolean => short === clamp(short, lower, upper);
      if (slides && downward) {
        const cell = Math.round(value);
        return isWithin(cell) ? cell : cell + Math.sign(value - cell);
      }
      const short = slides ? this.rounded([value, 0])[0] : Number(value.toFixed(4));
      return isWithin(short) ? short : value;
    });
  }
}
