import { expect, test } from "vitest";
import { BUILTINS } from "../../../src/formats/xacro/python/builtins.ts";
import { compile } from "../../../src/formats/xacro/python/expression.ts";
import { namesOf, str } from "../../../src/formats/xacro/python/values.ts";
import { refusal } from "../robot/support.ts";

const run = (source) => str(compile(source, () => undefined)(namesOf({ n: 3n, x: 0.5, side: "left" }, BUILTINS)));

/** Each answer is what Python 3 prints. */
const ANSWERS = `
1 + 2 * n => 7
n / 3 => 1.0
-2 ** 2 => -4
2 ** -1 => 0.5
2 ** 3 ** 2 => 512
10 - n - 2 => 5
[-7 // 2, -7 % 3, 7.5 % -2, 7.5 // 2, 1 // 0.1] => [-4, 2, -0.5, 3.0, 9.0]
[1e-5, 1e16, 0.0001, -0.0, 1., .5, 0x10, 1_000] => [1e-05, 1e+16, 0.0001, -0.0, 1.0, 0.5, 16, 1000]
[round(2.5), round(3.5), round(-0.5), round(2.675, 2), round(0.125, 2), round(1250, -2)] => [2, 4, 0, 2.67, 0.12, 1200]
[radians(180) == pi, math.floor(-x), atan2(0, -1), sqrt(4), abs(-n), int(-2.7), float('2')] => [True, -1, 3.141592653589793, 2.0, 3, -2, 2.0]
[1 < n < 2, 1 < n <= 3, n == 3.0, '3' == n, True + True, not n > 5] => [False, True, True, False, 2, True]
[0 or '' or side, n and 0, None is None, n is not None, True & False, 6 | 1] => ['left', 0, True, True, False, 7]
n or missing => 3
-1 if side == "right" else 1 if n else 0 => 1
['ef' in side, n not in [1, 2], 'a' in dict(a=1)] => [True, True, True]
[side[0], side[-1], side[1:3], side[::-1], side[:99], [1, 2, 3][1:]] => ['l', 't', 'ef', 'tfel', 'left', [2, 3]]
side + '_' + str(n) * 2 => left_33
'%s_%02d at %.2f, %e' % (side, n, x, x) => left_03 at 0.50, 5.000000e-01
' '.join(str(float(v) * 2) for v in '1  2 3'.split() if v != '2') => 2.0 6.0
[a * b for a, b in zip([1, 2], [3, 4])] => [3, 8]
[[i, j] for i in range(2) for j in range(i, 2)] => [[0, 0], [0, 1], [1, 1]]
list(map(lambda v: v + x, range(5, 0, -2))) => [5.5, 3.5, 1.5]
[min(n, x), max([1, 5, 2]), sum([1, 2]), len(side), sorted([2, 3, 1], reverse=True)] => [0.5, 5, 3, 4, [3, 2, 1]]
['a.b.c'.split('.', 1), '__a_'.strip('_'), side.upper().replace('E', 'e'), '-7'.zfill(4)] => [['a', 'b.c'], 'a', 'LeFT', '-007']
[dict(a=1).get('b', 2), dict([['k', [n]]])['k'][0], [4, 5].pop(0), isinstance(n, int)] => [2, 3, 4, True]
dict(a=None, **dict(b=(n))) => {'a': None, 'b': 3}`;

test.each(
  ANSWERS.trim()
    .split("\n")
    .map((line) => line.split(" => ")),
)("%s is %s", (source, answer) => {
  expect(run(source)).toBe(answer);
});

test.each([
  ["sied", 'unknown property "sied". Did you mean "side"?'],
  ["n +", "expected a value, got the end"],
  ["(n", 'expected ")", got the end'],
  ["n n", 'expected the end, got "n"'],
  ["n / 0", "division by zero"],
  ["side * x", "expected a whole number, got the float 0.5"],
  ["sqrt(-1)", "not defined for (-1)"],
  ["[1][1]", "has no item 1"],
  ["9 ** 9 ** 9", "no finite real number"],
  ["side * 10 ** 9", "beyond a million"],
  ["side.constructor", 'unknown method of a str "constructor"'],
  ["sin.constructor('return 1')()", 'has no member "constructor"'],
  ["math.__proto__", 'unknown name "__proto__"'],
  ["process", 'unknown property "process"'],
])("%s is refused", async (source, cause) => {
  expect(await refusal(() => run(source))).toContain(cause);
});
