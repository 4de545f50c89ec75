import { onRanges, report, rowWise } from "../../../src/functions/declare/declaration";
import { choice, number, series } from "../../../src/functions/declare/kinds";
import { libraryOf } from "../../../src/hosts/library/library";
import { anyNumber, positive } from "../../../src/models/rules";
import { column, refusal } from "../../support/functions";

const described = { help: "Help.", examples: [] };
const functions = {
  move: rowWise({
    ...described,
    parameters: {
      from: number(positive).help("Help."),
      by: number(anyNumber).optional(1).help("Help."),
      cap: number(positive).optional().help("Help."),
      way: choice(["up", "down"], "up").help("Help."),
    },
    call: ({ from, by, cap = Infinity, way }) =>
      Math.min(cap, way === "up" ? from + by : from - by),
  }),
  ends: report({
    ...described,
    parameters: {
      values: series(positive).help("Help."),
      weights: series(positive).optional().help("Help."),
    },
    call: ({ values, weights }) => ({
      first: values[0] * (weights?.[0] ?? 1),
      last: values.at(-1)!,
    }),
    labels: ["first", "last"],
    outputHelp: "Help.",
  }),
  first: onRanges({
    ...described,
    parameters: { used: number(positive).help("Help."), unused: number(positive).help("Help.") },
    call: ({ used }) => used,
  }),
};
const library = libraryOf({ functions });
const inCells = (name: keyof typeof functions, ...args: any[]) => functions[name].inCells(...args);

afterEach(() => jest.restoreAllMocks());

test("a row-wise declaration gives cells and a library function, with the same defaults", async () => {
  expect(await inCells("move", column([5, null, -1]))).toEqual([
    [6],
    [""],
    [refusal("from is -1")],
  ]);
  expect(await inCells("move", column([5, 9]), [[2]], [[6]], "DOWN")).toEqual([[3], [6]]);
  expect(library.move({ from: 5 })).toBe(6);
  expect(library.move({ from: 9, by: 2, cap: 6, way: "down" })).toBe(6);
});

test("two long calls of one function that take turns keep their own arguments", async () => {
  let now = 0;
  jest.spyOn(Date, "now").mockImplementation(() => (now += 100));
  const tens = column(new Array(1000).fill(10));
  const [up, down] = await Promise.all([
    inCells("move", tens, [[2]], null, "up"),
    inCells("move", tens, [[3]], null, "down"),
  ]);
  expect([new Set(up.flat()), new Set(down.flat())]).toEqual([new Set([12]), new Set([7])]);
});

test("a report gives its labels or one output, and an optional series may be left out", () => {
  const values = column([2, 3, 4]);
  expect(inCells("ends", values)).toEqual([
    ["first", 2],
    ["last", 4],
  ]);
  expect(inCells("ends", values, [[5]], "FIRST")).toEqual([[10]]);
  expect(library.ends({ values: [2, 3, 4] })).toEqual({ first: 2, last: 4 });
});

test("an argument that the call does not take is still checked", () => {
  expect(inCells("first", [[1]], [[-1]])).toEqual([[refusal("unused is -1")]]);
  expect(() => library.first({ used: 1, unused: -1 })).toThrow("unused is -1");
});

test("an input whose getter calls the same function does not disturb the outer call", () => {
  const input = {
    get from() {
      return library.move({ from: 1, by: 4 });
    },
    by: 10,
  };
  expect(library.move(input)).toBe(15);
});
