import { expectClose } from "../support/close";
import { CellError, column, refusal, worksheetFunction } from "../support/functions";

const mertonBarrier = worksheetFunction("MERTON.BARRIER");
const mertonCapital = worksheetFunction("MERTON.CAPITAL");
const mertonPd = worksheetFunction("MERTON.PD");
const mertonSolve = worksheetFunction("MERTON.SOLVE");

// Hull's example, from mpmath.
const HULL = [12.395387188639658, 0.21230471342320786, 1.1408256553288199, 0.12697124106279664];
const hull = HULL.map((value) => expect.closeTo(value, 10));
const range = (value: unknown) => (Array.isArray(value) || value === undefined ? value : [[value]]);
const solve = (...args: unknown[]) =>
  mertonSolve(...(args.map(range) as Parameters<typeof mertonSolve>));
const pick = (equity: unknown, equityVol: unknown, output: string) =>
  mertonSolve(
    range(equity)!,
    range(equityVol)!,
    [[10]],
    [[0.05]],
    undefined,
    undefined,
    undefined,
    output,
  );

describe("shapes", () => {
  test("a column of banks gives a row each, and a row of banks a column each", async () => {
    expect(await solve(column([3, 3]), 0.8, 10, 0.05)).toEqual([hull, hull]);
    expect(await solve([[3, 3]], 0.8, 10, 0.05)).toEqual(hull.map((value) => [value, value]));
  });

  test("a grid needs an output, named in any letter case", async () => {
    expect(await solve(column([3, 3]), [[0.8, 0.8]], 10, 0.05)).toEqual([[refusal("output")]]);
    const pds = [hull[3], hull[3]];
    expect(await pick(column([3, 3, 3]), [[0.8, 0.8]], " PD")).toEqual([pds, pds, pds]);
    expect(await pick(3, 0.8, "beta")).toEqual([
      [refusal('output is "beta"; it must be one of assets')],
    ]);
  });

  test("ranges that do not fit are named", async () => {
    expect(await solve(column([3, 3]), column([0.8, 0.8, 0.8]), 10, 0.05)).toEqual([
      [refusal("equityVol is 3 × 1 cells but equity is 2 × 1 cells")],
    ]);
  });
});

describe("bad values", () => {
  test.each([
    [[-1.99, 0.8, 10, 0.05], "equity is -1.99; it must be above zero"],
    [["n/a", 0.8, 10, 0.05], 'equity is "n/a"; it must be a number'],
    [["1,234", 0.8, 10, 0.05], 'equity is "1,234"'],
    [["0x10", 0.8, 10, 0.05], 'equity is "0x10"'],
    [[true, 0.8, 10, 0.05], "equity is TRUE"],
    [[3, 80, 10, 0.05], "equityVol is 80; it must be above zero and at most 10. Did you mean 80%?"],
    [[3, 0.8, 0, 0.05], "debt is 0"],
    [[3, 0.8, 10, 5], "Did you mean 5%?"],
    [[3, 0.8, 10, null], "rate is blank"],
    [[3, 0.8, 10, 0.05, 0], "horizon is 0"],
    [[3, 0.8, 10, 0.05, 1, 0.05, -0.01], "assetPayout is -0.01"],
  ])("%j is refused: %s", async (args, message) => {
    expect(await solve(...args)).toEqual([Array(4).fill(refusal(message))]);
  });

  test("numbers kept as text, and Excel's formatted numbers, are numbers", async () => {
    const formatted = { type: "FormattedNumber", basicValue: 10, numberFormat: "0.0" };
    expect(await solve("3", " 80% ", formatted, "5e-2")).toEqual([hull]);
  });

  test("a bad bank, an error cell and an unsolvable bank each spoil only their own row", async () => {
    const divided = new CellError("#DIV/0!");
    const equity = column([3, -1, divided, { type: "Error", basicValue: "#N/A" }, 1e-18, 3]);
    expect((await pick(equity, 0.8, "pd")).flat()).toEqual([
      hull[3],
      refusal("equity"),
      divided,
      refusal("", "#N/A"),
      refusal("No solution", "#N/A"),
      hull[3],
    ]);
  });

  test("a result too large to hold is an error, never a number", async () => {
    expect(await mertonCapital([[1e-300]], [[1]], [[10]], [[1]], [[0]], [[1000]])).toEqual([
      [refusal("too large", "#N/A")],
    ]);
  });
});

describe.each([null, "", 0])("a blank that arrives as %j", (blank) => {
  const gap = (value: number) => column([value, blank]);

  test("gives an empty row where every range is blank", async () => {
    expect(await solve(gap(3), gap(0.8), gap(10), gap(0.05))).toEqual([hull, ["", "", "", ""]]);
    expect(await solve(blank, blank, blank, blank)).toEqual([["", "", "", ""]]);
    expect(await mertonBarrier(gap(100), gap(60))).toEqual([[130], [""]]);
  });

  test("is refused in a row that holds something else", async () => {
    expect((await pick(gap(3), column([0.8, 0.8]), "pd")).flat()).toEqual([
      hull[3],
      refusal("equity"),
    ]);
  });
});

test("a rate of zero in the only range is a rate", async () => {
  const [[atZero]] = await mertonPd([[Math.exp(0.12)]], [[0.2]], [[1]], column([0, 0.05]));
  expectClose(atZero, 0.3085375387259869); // N(−0.5)
});

test("a long call lets Excel's timers run", async () => {
  let now = 0;
  const clock = jest.spyOn(Date, "now").mockImplementation(() => (now += 30));
  let ranMeanwhile = false;
  setTimeout(() => (ranMeanwhile = true), 0);
  const rows = await solve(column(Array(2000).fill(3)), 0.8, 10, 0.05);
  clock.mockRestore();
  expect(ranMeanwhile).toBe(true);
  expect([rows.length, rows[1999]]).toEqual([2000, hull]);
});

describe("blanks beside optional arguments", () => {
  test("a blank in a column of drifts is refused, since the other banks have one", async () => {
    const [first, second] = await solve(column([3, 3]), 0.8, 10, 0.05, 1, column([0.05, ""]));
    expect([first, second]).toEqual([hull, Array(4).fill(refusal("drift is blank"))]);
  });

  test.each([null, "", 0])(
    "a formula filled down onto blanks of %j stays blank, defaults and all",
    async (blank) => {
      const cell = [[blank]];
      expect(await solve(cell, cell, cell, cell, 1, cell, 0)).toEqual([["", "", "", ""]]);
    },
  );
});
