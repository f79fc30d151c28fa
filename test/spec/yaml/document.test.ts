import { expect, it } from "vitest";
import { errorsOf, lastReading, read, refusal } from "../support.js";

const head = "variables: [u, v]\n";

it.each([
  ["A:\n  x:\n  - - u\n    - v\n  - [0, 1]"],
  ["A: {x: [[\"u\", 'v'], [0*min(u, 0), 1]]}"],
  ["A: [  # rows\n  [u, v],  # first: the top\n  [0, 1],\n]"],
  ["A: [u, v; ...\n0, 1];"],
  ["A: [u, v\n    0, 1]"],
  ["A: [u v; % top\n    0 1]"],
  ["A: |  # rows\n  u v\n  0 1\n"],
  ["A: |  # rows\u2028of A\n  u v\n  0 1\n"],
  ["A:  # rows\u2028of A\n  x: [[u, v], [0*min(u, 0), 1]]"],
  ["A: &unused [[u, v], [0, 1]]"],
  ["A: >-\n  [[u, v],\n  [0, 1]]\n"],
  ['A: "\\begin{bmatrix} u & v \\\\ 0 & \\frac{2}{2} \\end{bmatrix}"'],
  ["A:\u00a0\n\u00a0\u00a0x:\u00a0[[u,\u00a0v], [0, 1]] \t"],
  ["A:\r  x: [[u, v], [0, 1]]\r"],
  ["A: [[u, v], [0, 1]]\nC:\nP: ~\nB: ''\n..."],
  ["A: [[u, v], [0, 1]]\n---\n"],
])("reads the matrix in %j", (text) => expect(lastReading(head + text)).toBe("[[u, v], [0, 1]]"));

it("reads markers, anchors and merge keys", () => {
  const text = `\ufeff%YAML 1.2\n---\n${head}claims:\n  a: &a {holds: u > 0, when: u > 1}\n  b:\n    <<: *a\n    when: []`;
  expect(read(text).claims.map(({ holds, when }) => [holds.length, when.length])).toEqual([
    [1, 1],
    [1, 0],
  ]);
});

it("merges in the place of the key, and lets the earlier map win", () => {
  const text = `${head}define:\n  a: u\n  <<: [{b: a, a: 2}, {b: 3, c: b}]\n  d: c\nclaims: {c: {holds: d > 0}}`;
  const { definitions } = read(text).interior;
  expect([...definitions].map(([name, { args }]) => `${name} ${args[0].name}`)).toEqual(["a u", "b a", "c b", "d c"]);
});

it("takes an alias for the last anchor that started", () => {
  expect(read(`${head}define: &a {w: &a v}\nA: 1\nname: *a`).name).toBe("v");
});

it.each(["[u, v]", "u, v", "u v", "{u, v}", "[u; v]", "[u,  # speed\n  v]", "\n- u\n- 'v'"])(
  "reads the names in %j",
  (names) => {
    expect(read(`variables: ${names}\nA: 0`).variables).toEqual(["u", "v"]);
  },
);

it("reads a spec that is still in its Markdown fence", () => {
  expect(lastReading("```yaml\nvariables: u\nA: u\n```\n")).toBe("[[u]]");
});

it("keeps a minus sign that YAML would take for a dash", () => {
  expect(lastReading("variables: u\nA: - u")).toBe("[[-u]]");
  expect(refusal("variables: u\nA: 1\nU:\n  - - u")).toContain("minus sign");
  expect(refusal("variables: u\nA: 1\nassume:\n  - - u > 0")).toContain("minus sign");
  expect(refusal(`${head}A: 1\nassume:\n  - u > 0\n    - v > 0`)).toContain("line up the dashes");
});

it.each([
  ["A: 'u +\n  w'", "3:3"],
  ['A: "\\u0075 +\\t\\\n  \\ w"', "3:5"],
  ["A: |\n  u +\n    w", "4:5"],
  ["A: u +\n  w", "3:3"],
])("points at the name in %j", (text, place) => expect(errorsOf(head + text)[0].split(" ")[0]).toBe(place));

it.each([
  ["A: [[u, v], [0, 1]\nP: 1", "2:4 This `[` is never closed"],
  ["A: {x: [[(u, v], [0, 1]]}", "2:10 This `(` is never closed"],
  ["A: 'u", "2:4 This quotation"],
  ["A: 'u' + v", "2:8 Text follows"],
  ["A: {x:u}", "space after the colon"],
  ["A: {x: 0,5*u}", "`0.5`"],
  ["// speed\nA: 1", "Use `#`"],
  ["A: !u v", "tag"],
  ["A: &a [*a]", "anchor"],
  ["P: &a 1\nA: &a [*a]", "3:8 The alias"],
  ["A: &u + v", "2:4 `&u` is a YAML anchor"],
  ["A: 1\nassume: &u>0\n", "3:9 `&u>0` is a YAML anchor"],
  ["A: 1\nassume:\n  - &u -v > 0\n  - &u v > 0\n  - *u", "4:5 `&u` is a YAML anchor"],
  ["A: !my:str u", "tag"],
  ["A: 1\nC: !u ~", "tag"],
  ["<<: {A: 1, A: 2}", "2:12 `A` is given twice"],
  ["<<: {A: 1}\n<<: {A: 2}", "3:1 `<<` is given twice"],
  ['A: "\\nu"', "single quotes"],
  ["A: 1\n---\nA: 2", "second YAML document"],
  ["A: 1\nname: Euler: 2D", "Quote"],
  ["A: 1\nSigam:", "not a key"],
])("refuses %j", (text, words) => expect(refusal(head + text)).toContain(words));

const claim = (holds) => `${head}claims:\n  c:\n    holds: ${holds}\n`;

it.each([
  [claim('"u^2 >= 0  # plain\n      and v > 0"'), "4:23"],
  [claim("'u^2 >= 0, # plain\r\n      v > 0'"), "4:23"],
  [claim('"u^2 >= 0; % plain\n      v > 0"'), "4:23"],
  ['variables: "u # depth\n  v"\nA: 1', "1:15"],
])("refuses the comment that would hide a line of %j", (text, place) =>
  expect(errorsOf(text)[0]).toMatch(`${place} This comment would hide the next line`),
);

it.each([
  ['"u^2 >= 0 # plain\\n and v > 0"'],
  ['"u^2 >= 0 # plain\n\n      and v > 0"'],
  ['"u^2 >= 0\n      and v > 0 # last\n      "'],
  ["|\n      u^2 >= 0 # plain\n      and v > 0"],
  [">\n      u^2 >= 0 # plain\n      and v > 0"],
])("keeps both relations of %j", (holds) => expect(lastReading(claim(holds))).toBe("u^2 >= 0, v > 0"));
