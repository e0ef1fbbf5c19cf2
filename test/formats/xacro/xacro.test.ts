// biome-ignore-all lint/suspicious/noTemplateCurlyInString: xacro writes its expressions so
import { expect, test } from "vitest";
import { readRobot } from "../../../src/formats/robot/read-robot.ts";
import { expandXacro } from "../../../src/formats/xacro/xacro.ts";
import { parseXml } from "../../../src/formats/xml.ts";
import { disk } from "../../../src/node/disk.ts";
import { box, checkPath, createWorld, loadProblem, loadRobot, plan } from "../../../src/node/index.ts";
import { DATA, describeWithData } from "../../support/shared-data.ts";
import { filesOf, fuzz, refusal, robot } from "../robot/support.ts";

const MAIN = "ws/arm/urdf/arm.xacro";
/** `<x:` stands for `<xacro:`. */
const file = (...lines) => robot(...lines).replace(/(<\/?)x:/g, "$1xacro:");
const print = ({ tag, attributes, text, children }) =>
  `${tag}(${[...[...attributes].map((pair) => pair.join("=")), text, ...children.map(print)].filter(Boolean).join(" ")})`;

async function expand(lines, others = {}, args = {}) {
  const files = { ...filesOf(others), variable: (name) => ({ SIDE: "left", AMENT_PREFIX_PATH: "/a:/ros" })[name] };
  const { root } = await expandXacro(parseXml(file(...lines), MAIN), files, {}, args);
  return root.children.map(print).join(" ");
}

test.each([
  [
    "lazy properties",
    '<x:property name="a" value="${b * 2}"/><x:property name="b" value="2"/><e v="${a} ${a / 2}">${b}</e>',
    "e(v=4 2.0 2)",
  ],
  ["defaults", '<x:property name="a" default="1"/><x:property name="a" default="2"/><e v="${a}"/>', "e(v=1)"],
  [
    "eager properties",
    '<x:property name="a" value="1"/><x:property name="a" value="${a + 1}" lazy_eval="false"/><e v="${a}"/>',
    "e(v=2)",
  ],
  ["quoted numbers", '<x:property name="a" value="\'07\'" lazy_eval="false"/><e v="${a + \'x\'}"/>', "e(v=07x)"],
  ["escapes", '<e v="$${a} $$(b) 5$"/>', "e(v=${a} $(b) 5$)"],
  [
    "conditionals",
    '<x:if value="1"><a/></x:if><x:if value="False"><b v="${no}"/></x:if><x:unless value="${[]}"><c/></x:unless>',
    "a() c()",
  ],
  [
    "default parameters",
    '<x:macro name="m" params="a b:=\'0 0 1\' c:=${1 + 1} d:=\'\'"><e v="${a}|${b}|${c}|${d}"/></x:macro><x:m a="x"/>',
    "e(v=x|0 0 1|2|)",
  ],
  [
    "inherited parameters",
    '<x:property name="a" value="1"/><x:macro name="m" params="a:=^ b:=^|5"><e v="${a + b}"/></x:macro><x:m/><x:m a="2"/>',
    "e(v=6) e(v=7)",
  ],
  [
    "blocks",
    '<x:macro name="m" params="*one **many"><x:insert_block name="many"/><x:insert_block name="one"/></x:macro><x:m><a v="${1 + 1}"/><list><b/><c/></list></x:m>',
    "b() c() a(v=2)",
  ],
  [
    "property blocks",
    '<x:property name="p"><a v="${n}"/></x:property><x:property name="n" value="4"/><x:insert_block name="p"/>',
    "a(v=4)",
  ],
  [
    "scopes",
    '<x:property name="a" value="1"/><x:macro name="m"><x:property name="a" value="2"/><x:property name="b" value="${a}" scope="parent"/></x:macro><x:m/><e v="${a}${b}"/>',
    "e(v=12)",
  ],
  [
    "loops",
    '<x:macro name="m" params="n"><x:if value="${n}"><x:m n="${n - 1}"/><e v="${n}"/></x:if></x:macro><x:call macro="${\'m\'}" n="3"/>',
    "e(v=1) e(v=2) e(v=3)",
  ],
  [
    "computed names",
    '<x:element xacro:name="${\'e\' * 2}"><x:attribute name="k${1}" value="v"/></x:element>',
    "ee(k1=v)",
  ],
  ["the environment", '<e v="$(env SIDE) $(optenv NONE a b)"/>', "e(v=left a b)"],
])("%s", async (_, source, expected) => {
  expect(await expand([source])).toBe(expected);
});

test("a given argument beats its default, also inside an expression", async () => {
  const source = '<x:arg name="a" default="1"/><x:arg name="b" default="$(arg a)0"/><e v="${$(arg b) + 1}"/>';
  expect([await expand([source]), await expand([source], {}, { a: "7" })]).toEqual(["e(v=11)", "e(v=71)"]);
});

test("includes are found beside their file, in neighbouring packages, and in a sourced workspace", async () => {
  const others = {
    "ws/hand/urdf/hand.xacro": file(
      '<x:include filename="parts/size.xacro"/><x:macro name="hand"><h v="${size}"/></x:macro>',
    ),
    "ws/hand/urdf/parts/size.xacro": file(
      '<x:property name="size" value="2"/><x:property name="next" value="$(dirname)/next.xacro" scope="global"/>',
    ),
    "ws/hand/urdf/parts/next.xacro": file("<next/>"),
    "/ros/share/eye/eye.xacro": file("<eye/>"),
  };
  const lines = [
    '<x:include filename="$(find hand)/urdf/hand.xacro" ns="tool"/><x:property name="size" value="9"/>',
    '<x:tool.hand/><e v="${size} ${tool.size}"/><x:include filename="${next}"/>',
    '<x:include filename="none.xacro" optional="true"/><x:include filename="$(find eye)/eye.xacro"/>',
  ];
  expect(await expand(lines, others)).toBe("h(v=2) e(v=9 2) next() eye()");
});

test("a package's own file does not stand in for that of another package", async () => {
  const others = {
    "ws/arm/urdf/common.xacro": file("<own/>"),
    "ws/arm/package.xml": "<package><name>arm</name></package>",
  };
  const message = await refusal(() => expand(['<x:include filename="$(find hand)/urdf/common.xacro"/>'], others));
  expect(message).toMatch(/arm.xacro:2: found no urdf\/common.xacro of package "hand".*--package hand=DIR/);
});

test("load_yaml keeps types, converts units, and takes the last of a repeated key", async () => {
  const yaml = "j: {turn: !degrees 90, half: !radians pi/2, n: 1, n: 2, f: 2.0, list: [a, true], none: }";
  const line =
    '<x:property name="j" value="${xacro.load_yaml(\'../j.yaml\')[\'j\']}"/><e v="${j.turn} ${j.half} ${j.n} ${j.f} ${j.list} ${j.none}"/>';
  expect(await expand([line], { "ws/arm/j.yaml": yaml })).toBe(
    `e(v=${Math.PI / 2} ${Math.PI / 2} 2 2.0 ['a', True] None)`,
  );
});

test.each([
  [
    '3: in ${lenght}: unknown property "lenght". Did you mean "length"?',
    '<x:property name="length" value="1"/>',
    '<e v="${lenght}"/>',
  ],
  ["2: in ${1 / 0}: division by zero", '<x:property name="a" value="${1 / 0}"/>', '<e v="${a}"/>'],
  ['2: in ${a}: property "a" is defined by itself', '<x:property name="a" value="${a}"/>', '<e v="${a}"/>'],
  [
    `2: in \${b}: unknown property "b" (there are none) (in macro "m", called at ${MAIN}:3)`,
    '<x:macro name="m"><e v="${b}"/></x:macro>',
    "<x:m/>",
  ],
  ['3: macro "m" needs the parameter "a"', '<x:macro name="m" params="a"/>', "<x:m/>"],
  ['3: macro "m": unknown parameter "b"', '<x:macro name="m" params="a:=1"/>', '<x:m b="1"/>'],
  ['3: macro "m" has no block parameter left for <e>', '<x:macro name="m"/>', "<x:m><e/></x:m>"],
  ['2: unknown macro "arm"', "<x:arm/>"],
  ["2: in $(arg r): the argument has no value; pass --arg r=VALUE", '<e v="$(arg r)"/>'],
  ['2: <xacro:if> value="maybe" must be true or false', '<x:if value="maybe"/>'],
  ["2: in ${: the bracket is never closed", '<e v="${1"/>'],
  ["2: no such file: ws/arm/urdf/none.xacro", '<x:include filename="none.xacro"/>'],
  ["2: macros, blocks or includes are nested too deep", '<x:macro name="m"><x:m/></x:macro>', "<x:m/>"],
  [
    "2: in ${[range(9999) for i in range(9999)]}: the expansion takes more",
    '<e v="${[range(9999) for i in range(9999)]}"/>',
  ],
])("refuses with %s", async (message, ...lines) => {
  expect(await refusal(() => expand(lines))).toContain(`${MAIN}:${message}`);
});

const ARM = file(
  '<x:arg name="reach" default="0.4"/><x:arg name="tip" default="hand"/><link name="base"/>',
  '<x:macro name="rod" params="name parent length:=^|1 *origin">',
  '<link name="${name}"><collision><geometry><sphere radius="${round(length / 10, 2)}"/></geometry></collision></link>',
  '<joint name="to_${name}" type="continuous"><parent link="${parent}"/><child link="${name}"/><x:insert_block name="origin"/></joint>',
  "</x:macro>",
  '<x:rod name="$(arg tip)" parent="base"><origin xyz="0 0 $(arg reach)"/></x:rod>',
);

test("a problem file gives arguments to its URDF and its SRDF, and a misspelt one draws a warning", async () => {
  const files = {
    "arm.xacro": ARM,
    "arm.srdf.xacro": file('<group name="$(arg group)"><joint name="to_$(arg tip)"/></group>'),
    "p.yaml":
      "robot: {type: urdf, urdf: arm.xacro, srdf: arm.srdf.xacro, args: {reach: 2, tip: claw, group: all, raech: 3}}\nstart: [0]\ngoal: [1]",
  };
  const { robot, warnings } = await loadProblem("p.yaml", { files });
  expect(robot.groups).toEqual({ all: ["to_claw"] });
  expect(robot.linkPose("claw", { to_claw: 0 }).position).toEqual([0, 0, 2]);
  expect(warnings).toEqual(['arm.xacro: passed over the unknown argument "raech". Did you mean "reach"?']);
});

test("a fault of the expanded URDF names the line of the xacro", async () => {
  const load = () => loadRobot("arm.xacro", { files: { "arm.xacro": ARM }, args: { reach: "far" } });
  expect(await refusal(load)).toMatch(/^arm.xacro:7: .*"far"/);
});

test("a damaged file is read or refused in one line", () =>
  fuzz(ARM, (text) => readRobot(filesOf({ "arm.xacro": text }), "arm.xacro")));

describeWithData("real xacro", () => {
  test("the ABB's gives the same model as the URDF beside it", async () => {
    const read = (extension) =>
      readRobot(disk, `${DATA}/robots/abb_irb2400/abb_irb2400_support/urdf/irb2400.${extension}`);
    const [{ model }, { model: expected }] = [await read("xacro"), await read("urdf")];
    expect(JSON.stringify(model)).toBe(JSON.stringify(expected));
  });

  test("the UR10e has its maker's sizes and limits, and plans round a post", async () => {
    const robot = await loadRobot(`${DATA}/robots/ur10e_xacro/ur_description/urdf/ur.urdf.xacro`, {
      args: { ur_type: "ur10e" },
    });
    expect(robot.linkPose("tool0", { elbow_joint: 0 }).position[0]).toBeCloseTo(0.6127 + 0.57155, 6);
    expect(robot.joints.map(({ upper }) => upper / Math.PI)).toEqual([2, 2, 1, 2, 2, 2]);
    const world = createWorld([box({ size: [0.1, 0.1, 1], position: [0.8, 0.1, 0.3] })]);
    const [start, goal] = [-1, 1].map((pan) => [pan, -0.6, 0.8, -1, 1, 0]);
    const problem = { robot, world, start, goal };
    expect(checkPath(problem, { waypoints: [start, goal] }).valid).toBe(false);
    expect(checkPath(problem, plan(problem)).valid).toBe(true);
  });

  test("the Robotiq's macros mount a gripper on a link", async () => {
    const folder = `${DATA}/robots/robotiq_2f85_xacro/kortex_description`;
    const macros = "grippers/robotiq_2f_85/urdf/robotiq_2f_85_macro.xacro";
    const main = file(
      `<x:include filename="$(find kortex_description)/${macros}"/><link name="wrist"/><x:load_gripper parent="wrist" prefix="g_"/>`,
    );
    const files = {
      ...disk,
      read: (address) => (address === "main.xacro" ? new TextEncoder().encode(main) : disk.read(address)),
    };
    const { model } = await readRobot(files, "main.xacro", { packages: { kortex_description: folder } });
    const moving = model.joints.filter(({ type }) => type !== "fixed");
    expect(moving.map(({ name, mimic }) => mimic?.joint ?? name)).toEqual(Array(6).fill("g_finger_joint"));
    expect(await refusal(() => readRobot(disk, `${folder}/${macros}`))).toContain("only defines macros");
  });
});
