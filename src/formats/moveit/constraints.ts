// moveit_msgs/Constraints, as goals and as constraints on the path.
import { unknownName } from "../../errors/unknown-name.ts";
import { axisOf, compose, identity, orientationOf, positionOf, type Transform } from "../../math/transform.ts";
import { jointsBehind, type Subject } from "../../robots/carriers.ts";
import { isActive, type RobotModel } from "../../robots/model.ts";
import type { JointRange, LinkTarget, Target, TargetGoal } from "../../robots/targets.ts";
import type { Field } from "../yaml.ts";
import type { Frames } from "./frames.ts";
import { frameIdOf, frameName, isIdentity, listOf, readPose, readRotation, readVector } from "./messages.ts";
import { readPrimitive } from "./shapes.ts";

const KINDS = ["joint_constraints", "position_constraints", "orientation_constraints", "visibility_constraints"];
const JOINT_KEYS = ["joint_name", "position", "tolerance_above", "tolerance_below", "weight"];
const POSITION_KEYS = ["header", "link_name", "target_point_offset", "constraint_region", "weight"];
const REGION_KEYS = ["primitives", "primitive_poses", "meshes", "mesh_poses"];
const TOLERANCE_KEYS = ["x", "y", "z"].map((axis) => `absolute_${axis}_axis_tolerance`);
const ORIENTATION_KEYS = ["header", "link_name", "orientation", "parameterization", "weight", ...TOLERANCE_KEYS];
/** In the order of their numbers, from 0. */
const PARAMETERIZATIONS = ["xyz_euler_angles", "rotation_vector"];
const MOST_GOALS = 1000;

/** All that a message holds of these kinds. */
export function entriesOf(constraints: Field, kinds: readonly string[] = KINDS): Field[] {
  constraints.allowKeys(["name", ...KINDS]);
  return kinds.flatMap((kind) => listOf(constraints.get(kind)));
}

export function isOfLinks(constraints: Field): boolean {
  return entriesOf(constraints, KINDS.slice(1)).length > 0;
}

/** Reads the constraints of one request, and remembers what they were about. */
export class ConstraintReader {
  private readonly subjects: Subject[] = [];

  constructor(
    private readonly model: RobotModel,
    private readonly frames: Frames,
  ) {}

  jointsBehind(): string[] {
    return jointsBehind(this.model, this.subjects);
  }

  rangedJoints(): string[] {
    return this.subjects.flatMap((subject) => ("joint" in subject ? [subject.joint] : []));
  }

  /** Of a goal that has only joints. A path ends exactly there, so their tolerances play no part. */
  jointGoal(goal: Field): Map<string, number> {
    const values = new Map<string, number>();
    for (const constraint of entriesOf(goal)) {
      const name = this.activeJoint(constraint);
      if (name === undefined) continue;
      const position = constraint.require("position").number();
      if ((values.get(name) ?? position) !== position)
        constraint.require("joint_name").fail(`joint "${name}" is given two positions`);
      values.set(name, position);
    }
    if (values.size === 0) goal.fail("the goal names no joint that can be planned");
    return values;
  }

  /** One for each choice among the shapes of its regions. */
  goals(goal: Field): TargetGoal[] {
    let choices = [this.others(goal)];
    for (const constraint of listOf(goal.get("position_constraints"))) {
      const shapes = this.region(constraint);
      if (choices.length * shapes.length > MOST_GOALS) constraint.fail(`the shapes make over ${MOST_GOALS} goals`);
      choices = choices.flatMap((chosen) => shapes.map((shape) => [...shape, ...chosen]));
    }
    return choices.map((all) => (all.length === 1 ? all[0] : { all }));
  }

  pathConstraints(path: Field): Target[] {
    const others = this.others(path);
    const places = listOf(path.get("position_constraints")).flatMap((constraint) => {
      const shapes = this.region(constraint);
      return shapes.length === 1 ? shapes[0] : constraint.fail("a region of several shapes can only be a goal");
    });
    return [...places, ...others];
  }

  private others(constraints: Field): Target[] {
    entriesOf(constraints, ["visibility_constraints"])[0]?.fail("visibility constraints are not supported");
    return [
      ...listOf(constraints.get("orientation_constraints")).map((constraint) => this.orientation(constraint)),
      ...listOf(constraints.get("joint_constraints")).flatMap((constraint) => this.range(constraint)),
    ];
  }

  private range(constraint: Field): JointRange[] {
    const joint = this.activeJoint(constraint);
    if (joint === undefined) return [];
    const position = constraint.require("position").number();
    const [below, above] = ["tolerance_below", "tolerance_above"].map((key) => {
      const tolerance = constraint.get(key)?.number() ?? 0;
      return tolerance >= 0 ? tolerance : constraint.require(key).fail(`this must not be negative, got ${tolerance}`);
    });
    this.subjects.push({ joint });
    return [{ joint, lower: position - below, upper: position + above }];
  }

  /** Nothing for a fixed or a mimic joint. */
  private activeJoint(constraint: Field): string | undefined {
    const field = constraint.allowKeys(JOINT_KEYS).require("joint_name");
    const { joints } = this.model;
    const joint = joints.find(({ name }) => name === field.text());
    if (joint) return isActive(joint) ? joint.name : undefined;
    const active = joints.filter(isActive).map(({ name }) => name);
    return field.fail(unknownName("joint", field.text(), active));
  }

  /** The targets of each of its shapes. */
  private region(constraint: Field): LinkTarget[][] {
    const { subject, frame } = this.subjectOf(constraint.allowKeys(POSITION_KEYS));
    const offset = constraint.get("target_point_offset");
    const region = constraint.require("constraint_region").allowKeys(REGION_KEYS);
    listOf(region.get("meshes"))[0]?.fail("a mesh cannot be a region; use a box, a sphere or a cylinder");
    const [primitives, poses] = [listOf(region.get("primitives")), listOf(region.get("primitive_poses"))];
    if (primitives.length === 0) region.fail("the region has no shape");
    if (poses.length !== primitives.length)
      region.fail(`it has ${primitives.length} primitives, but ${poses.length} poses`);
    return primitives.map((primitive, i) => {
      const pose = compose(frame, readPose(poses[i]));
      const place = { ...subject, ...(offset && { point: readVector(offset) }), position: positionOf(pose) };
      return boundsOf(primitive, pose).map((bound) => ({ ...place, ...bound }));
    });
  }

  private orientation(constraint: Field): LinkTarget {
    const { subject, frame } = this.subjectOf(constraint.allowKeys(ORIENTATION_KEYS));
    const angleTolerance = TOLERANCE_KEYS.map((key) => {
      const tolerance = Math.abs(constraint.require(key).number());
      return tolerance > 0 ? tolerance : constraint.require(key).fail("no motion is exact, so this must be above 0");
    });
    const field = constraint.get("parameterization");
    const word = field?.text().toLowerCase() ?? "0";
    const kind = PARAMETERIZATIONS[Number(word)] ?? word;
    if (!PARAMETERIZATIONS.includes(kind)) field?.fail(unknownName("parameterization", word, PARAMETERIZATIONS));
    const isEuler = kind === PARAMETERIZATIONS[0];
    if (!isEuler && !isUnturned(frame))
      constraint.fail("a rotation vector needs the frame of a link, or one that is not turned against the world");
    const orientation = orientationOf(compose(frame, readRotation(constraint.get("orientation"))));
    return { ...subject, orientation, angleTolerance, angles: isEuler ? "euler" : "rotation-vector" };
  }

  /** A header that names a link moves with that link. `frame` is that of the header, in the link or in the world. */
  private subjectOf(constraint: Field): { subject: LinkTarget; frame: Transform } {
    const names = this.model.links.map(({ name }) => name);
    const indexOf = (field: Field | undefined): number => names.map(frameName).indexOf(frameName(field?.text()));
    const field = constraint.require("link_name");
    const [link, relativeTo] = [indexOf(field), indexOf(frameIdOf(constraint))];
    if (link < 0) field.fail(unknownName("link", field.text(), names));
    if (link === relativeTo) field.fail("the link is also the header's frame, so it can never move against it");
    this.subjects.push({ link, relativeTo: Math.max(0, relativeTo) });
    if (relativeTo < 0) return { subject: { link: names[link] }, frame: this.frames.of(constraint) };
    return { subject: { link: names[link], relativeTo: names[relativeTo] }, frame: identity() };
  }
}

/** A solid as the places, lines and planes that a point in it is near. */
function boundsOf(primitive: Field, pose: Transform): LinkTarget[] {
  const shape = readPrimitive(primitive);
  const dimensions = primitive.require("dimensions");
  if (dimensions.numbers().includes(0)) dimensions.fail("no motion is exact, so each size must be above 0");
  if (shape.type === "sphere") return [{ tolerance: shape.radius }];
  if (shape.type === "cylinder") {
    const z = axisOf(pose, 2);
    return [
      { along: z, tolerance: shape.radius },
      { normal: z, tolerance: shape.length / 2 },
    ];
  }
  if (shape.type !== "box") return primitive.fail("a cone cannot be a region; use a box, a sphere or a cylinder");
  const halves = shape.size.map((size) => size / 2);
  if (isUnturned(pose)) return [{ tolerance: halves }];
  return halves.map((tolerance, axis) => ({ normal: axisOf(pose, axis), tolerance }));
}

function isUnturned(pose: Transform): boolean {
  return isIdentity([...pose.slice(0, 9), 0, 0, 0]);
}
