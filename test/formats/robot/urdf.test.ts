import { describe, expect, test } from "vitest";
import { positionOf, transformPoint } from "../../../src/math/transform.ts";
import { linkFrames } from "../../../src/robots/kinematics.ts";
import { fuzz, joint, LIMIT, links, load, near, refusal, robot, solid } from "./support.ts";

const QUARTER = Math.PI / 2;
const mimic = (leader, rest = "") => `${LIMIT}<mimic joint="${leader}" ${rest}/>`;

const ARM = robot(
  links("tool", "slider", "base", "camera", "upper"),
  joint("slide", "prismatic", "upper", "slider", `<origin xyz="1 0 0"/>${LIMIT}`),
  joint("turn", "revolute", "base", "upper", `<origin xyz="0 0 1"/><axis xyz="0 0 2"/>${LIMIT}`),
  joint("mount", "fixed", "base", "camera", `<origin rpy="${QUARTER} 0 ${QUARTER}"/><axis xyz="0 0 0"/>`),
  joint("spin", "continuous", "slider", "tool", '<origin xyz="0 .25 0"/><limit effort="1" velocity="1"/>'),
  '<transmission name="t"><joint name="turn"/></transmission>',
);

describe("kinematics", () => {
  test("links come depth first, with siblings in file order", async () => {
    const { model, warnings } = await load(ARM);
    expect(model.links.map(({ name }) => name)).toEqual(["base", "upper", "slider", "tool", "camera"]);
    expect(model.joints.map(({ name, parent, lower, upper }) => [name, parent, lower, upper])).toEqual([
      ["turn", 0, -2, 2],
      ["slide", 1, -2, 2],
      ["spin", 2, -Infinity, Infinity],
      ["mount", 0, 0, 0],
    ]);
    expect(warnings).toEqual([]);
  });

  test("frames are those worked out on paper", async () => {
    const { model } = await load(ARM);
    const frames = linkFrames(model, new Map(Object.entries({ turn: QUARTER, slide: 0.5 })));
    expect(positionOf(frames[3])).toEqual(near([-0.25, 1.5, 1]));
    // The roll takes (1, 2, 3) to (1, -3, 2), and the yaw takes that to (3, 1, 2).
    expect(transformPoint(frames[4], [1, 2, 3])).toEqual(near([3, 1, 2]));
  });

  test("an origin may be a quaternion", async () => {
    const { model } = await load(
      robot(links("a", "b"), joint("j", "fixed", "a", "b", '<origin quat_xyzw="0 0 1 1"/>')),
    );
    expect(transformPoint(model.joints[0].origin, [1, 0, 0])).toEqual(near([0, 1, 0]));
  });

  test("limits are the hard ones, and a bound left out is 0", async () => {
    const inside = '<limit upper="3"/><safety_controller soft_lower_limit="1" soft_upper_limit="2"/>';
    const { model } = await load(robot(links("a", "b"), joint("j", "revolute", "a", "b", inside)));
    expect(model.joints[0]).toMatchObject({ lower: 0, upper: 3 });
  });

  test("mimic chains end at an active joint, or are fixed", async () => {
    const { model } = await load(
      robot(
        links("a", "b", "c", "d", "e", "f"),
        joint("last", "revolute", "a", "b", mimic("middle", 'multiplier="2" offset="1"')),
        joint("middle", "revolute", "a", "c", mimic("__proto__", 'multiplier="-3" offset="0.5"')),
        joint("__proto__", "revolute", "a", "d"),
        joint("weld", "fixed", "a", "e", mimic("nothing")),
        joint("stuck", "prismatic", "a", "f", mimic("weld", 'offset="0.25"')),
      ),
    );
    const [last, , , weld, stuck] = model.joints;
    expect(last.mimic).toEqual({ joint: "__proto__", multiplier: -6, offset: 2 });
    expect([weld.mimic, stuck.mimic, stuck.type]).toEqual([undefined, undefined, "fixed"]);
    expect(positionOf(stuck.origin)).toEqual([0.25, 0, 0]);
  });
});

const SHAPES = robot(
  '<link name="a">',
  '<collision><origin xyz="1 2 3"/><geometry><box size="1 2 3"/></geometry></collision>',
  '<collision><geometry><sphere radius="4"/></geometry></collision>',
  '<collision><geometry><cylinder radius="5" length="6"/></geometry></collision>',
  '<collision><geometry><capsule radius="7" length="8"/></geometry></collision>',
  '<visual><geometry><mesh filename="$(find a)/absent.dae"/></geometry></visual>',
  "</link>",
  '<link name="b"><visual/></link><link name="c"><visual/></link>',
  joint("j", "floating", "a", "b"),
  joint("k", "planar", "a", "c", '<origin xzy="1 0 0"/>'),
);

test("collision geometry, and warnings for what is left out", async () => {
  const { model, warnings } = await load(SHAPES);
  expect(model.links[0].shapes.map(({ shape }) => shape)).toEqual([
    { type: "box", size: [1, 2, 3] },
    { type: "sphere", radius: 4 },
    { type: "cylinder", radius: 5, length: 6 },
    { type: "capsule", radius: 7, length: 8 },
  ]);
  expect(positionOf(model.links[0].shapes[0].pose)).toEqual([1, 2, 3]);
  expect(model.joints.map(({ type }) => type)).toEqual(["fixed", "fixed"]);
  expect(warnings).toEqual([
    'arm.urdf:10: floating joint "j" is held fixed at its origin',
    expect.stringContaining('arm.urdf:11: <origin> ignores the unknown attribute "xzy"'),
    'arm.urdf:11: planar joint "k" is held fixed at its origin',
    "arm.urdf: links with visual but no collision geometry are not checked for contact: b, c",
  ]);
});

describe("errors", () => {
  const pair = (type, inside) => robot(links("a", "b"), joint("j", type, "a", "b", inside));
  const loop = [joint("j", "fixed", "a", "b"), joint("k", "fixed", "b", "a")];

  test.each([
    ["1: this is no URDF: it starts with <sdf>", "<sdf/>"],
    ["1: the robot has no <link>; this looks like an SRDF", robot('<group name="g"/>')],
    ['3: link "a" is already defined on line 2', robot(links("a"), links("a"))],
    ['4: joint "j" is already defined on line 3', robot(links("a", "b"), loop[0], loop[0])],
    [
      '3: joint "j": unknown link "wirst". Did you mean "wrist"?',
      robot(links("a", "wrist"), joint("j", "fixed", "a", "wirst")),
    ],
    ["3: there are 2 root links (a, b)", robot(links("a"), links("b"))],
    ["4: these joints form a cycle: k, j", robot(links("a", "b"), ...loop)],
    ["4: these joints form a cycle: k, j", robot(links("root", "a", "b"), ...loop)],
    ['4: link "b" is the child of both "j" and "k"', robot(links("a", "b"), loop[0], joint("k", "fixed", "a", "b"))],
    ['3: unknown joint type "revolut". Did you mean "revolute"?', pair("revolut", LIMIT)],
    ['3: joint "j" moves, but its axis is zero', pair("continuous", '<axis xyz="0 0 0"/>')],
    ['3: revolute joint "j" needs <limit', pair("revolute", "")],
    ['3: prismatic joint "j" needs <limit', pair("prismatic", '<limit effort="1"/>')],
    ['3: revolute joint "j" has its lower limit 1 above', pair("revolute", '<limit lower="1" upper="-1"/>')],
    ["3: joints mimic each other in a cycle: j, j", pair("revolute", mimic("j"))],
    ['3: <mimic> names the unknown joint "other"', pair("revolute", mimic("other"))],
    ['3: <origin> xyz must be 3 numbers with spaces between them, got "1 2"', pair("fixed", '<origin xyz="1 2"/>')],
    [
      '2: <sphere> radius must be a finite number, got "0,5"; write a decimal point',
      robot(solid("a", '<sphere radius="0,5"/>')),
    ],
    ["2: <box> size must not be negative, got -2", robot(solid("a", '<box size="1 -2 3"/>'))],
    ['2: the scale of mesh "a.stl" must not be zero', robot(solid("a", '<mesh filename="a.stl" scale="1 0 1"/>'))],
    ['2: unknown geometry "torus"', robot(solid("a", "<torus/>"))],
    ["2: a <collision> needs one shape in its <geometry>, got 2", robot(solid("a", "<box/><sphere/>"))],
  ])("arm.urdf:%s", async (message, urdf) => {
    expect(await refusal(() => load(urdf))).toContain(`arm.urdf:${message}`);
  });

  test("damaged files", async () => {
    await fuzz(ARM, load);
    await fuzz(SHAPES, load);
  });
});
