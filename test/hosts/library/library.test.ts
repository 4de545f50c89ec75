import * as library from "../../../src/index";
import { storedFormula } from "../../../src/hosts/files/stored-formula";
import { seededRandom } from "../../../src/math/random";
import { expectClose } from "../../support/close";
import { CellError, column, declarations } from "../../support/functions";

// The worksheet functions are held to published figures. The library is held to them, value for
// value and refusal for refusal.

const { merton, panel, premium, cpr, bank, InputError, NoSolutionError } = library;

// SOLVENT.ECHO reports on Excel, so it has no place in the library.
const declared = [...declarations].filter(([name]) => name !== "SOLVENT.ECHO");

const random = seededRandom(5);
const walk = (start: number) =>
  Array.from({ length: 24 }, () => (start *= Math.exp(0.05 * random.normal())));
const banks = Array.from({ length: 24 }, (_, row) => "ABCD"[row % 4]);

const VALUES: Record<string, unknown> = {
  ...{
    equity: 3,
    equityVol: 0.8,
    debt: 10,
    rate: 0.05,
    horizon: 2,
    drift: 0.07,
    assetPayout: 0.01,
  },
  ...{ assets: 12, assetVol: 0.2, targetPd: 0.01, shortTerm: 5, longTerm: 3, weight: 0.4 },
  ...{ deposits: 9, jumpRate: 0.5, jumpLoss: 0.1, jumpVol: 0.05, coinsurance: 0.2, maxJumps: 3 },
  ...{ forbearance: 0.95, pd: 0.4, schedule: "rating", scale: "wijoyo", flatRate: 0.003 },
  ...{
    cashFlow: 1.5,
    theta: 0.5,
    rho: 0.6,
    residualSd: 0.3,
    periodsPerYear: 12,
    marketPremium: 0.06,
  },
  ...{ capital: 11, riskWeightedAssets: 90, minimum: 0.1, lower: 0.1, upper: 0.8 },
  ...{ workingCapital: 0.1, retainedEarnings: 0.2, ebit: 0.3, equityToDebt: 0.4, sales: 0.5 },
  ...{
    values: walk(10),
    a: walk(1),
    b: walk(1),
    market: walk(50),
    income: walk(5),
    expense: walk(3),
  },
  ...{
    roa: walk(0.01),
    equityRatio: walk(0.1),
    incomes: [5, -2, 1],
    cashFlows: walk(1),
    y: walk(4),
    banks,
  },
  ...{
    returns: "simple",
    method: "range",
    negatives: "drop",
    weighted: true,
    model: "random",
    errors: "cluster",
  },
  ...{ ratios: [0.1, 0.2], coefficients: [-1, 2, 3], x: { x1: walk(2) } },
  ...{ scores: walk(1), failed: banks.map((_, row) => Number(row % 3 === 0)), failures: 7 },
  ...{ correlation: 0.1, confidence: 0.9, meanPd: 0.02, auc: 0.8 },
  ...{ equityShock: -0.3, volShock: 0.2, exposure: 70, lossRate: 0.33, fund: 40 },
};
/** Here `banks` is a count, and not each row's name. */
const COUNTING_BANKS = ["BACKTEST.BINOMIAL", "BACKTEST.JEFFREYS", "CALIBRATE.UPPER"];
const AS_SERIES: Record<string, string[]> = {
  "MERTON.ITERATE": ["equity", "debt"],
  "MERTON.MLE": ["equity", "debt"],
  "MERTON.DRIFT": ["assets"],
  "JUMPPUT.JUMPSIZE": ["deposits", "assets"],
  "PREMIUM.SUMMARY": ["pd", "deposits"],
  "PREMIUM.NEUTRAL": ["pd", "deposits"],
  "CPR.CASHFLOW": ["assets", "deposits"],
  "CALIBRATE.SHIFT": ["pd"],
  "FUND.LOSS": ["exposure"],
  "FUND.SHARES": ["pd", "exposure"],
};
const WORDS = ["returns", "method", "negatives", "model", "errors"];

function asArgument(name: string, value: unknown) {
  if (value === undefined || WORDS.includes(name)) return value;
  if (name === "ratios") return [value];
  if (name === "x") return column(Object.values(value as object)[0]);
  return column([value].flat());
}

function leaves(value: unknown): unknown[] {
  const isBranch = typeof value === "object" && value !== null && !(value instanceof CellError);
  return isBranch ? Object.values(value).flatMap(leaves) : [value];
}

describe.each(declared)("%s", (name, declaration) => {
  const parameters = Object.keys(declaration.parameters);
  const [prefix, short] = name.toLowerCase().split(".");
  const members = Object.entries((library as Record<string, unknown>)[prefix] ?? {});
  const inLibrary = members.find(([key]) => key.toLowerCase() === short)?.[1] as (
    input: object,
  ) => unknown;
  const values = COUNTING_BANKS.includes(name) ? { ...VALUES, banks: 30 } : VALUES;
  const input = Object.fromEntries(
    parameters.map((key) => [
      key,
      AS_SERIES[name]?.includes(key) ? walk(values[key] as number) : values[key],
    ]),
  );
  const inCells = async (given: typeof input) =>
    leaves(await declaration.inCells(...parameters.map((key) => asArgument(key, given[key]))));

  /** Every fraction in the cells is in the library's result; or both refuse. */
  async function expectAlike(given: typeof input) {
    const cells = await inCells(given);
    if (cells.some((cell) => cell instanceof CellError))
      return expect(() => inLibrary(given)).toThrow(library.ModelError);
    const figures =
      cells.length === 1
        ? cells
        : cells.filter((cell) => typeof cell === "number" && !Number.isInteger(cell));
    const bounds = name === "PREMIUM.SUMMARY" ? [0.35, 0.5, 0.65, 0.85] : [];
    expect([...leaves(inLibrary(given)), ...bounds]).toEqual(expect.arrayContaining(figures));
  }

  test("has a sample in this file's VALUES for each parameter", () => {
    expect(parameters.filter((key) => !(key in VALUES))).toEqual([]);
  });

  test("has its prefix in src/index.ts, and in OWN_PREFIX of stored-formula.ts", () => {
    expect(inLibrary).toBeInstanceOf(Function);
    expect(storedFormula(`${name}(1)`)).toBe(`_xldudf_${name.replace(".", "_")}(1)`);
  });

  test("gives the same figures in the library", async () => {
    expect(await inCells(input)).not.toContainEqual(expect.any(CellError));
    await expectAlike(input);
  });

  test("and refuses the same values, and has the same defaults", async () => {
    for (const [key, value] of Object.entries(input)) {
      if (key === "x" || value === banks) continue;
      for (const other of [-1e3, -0.5, 0.25, 1.5, 35, NaN, "much"]) {
        await expectAlike({
          ...input,
          [key]: Array.isArray(value) ? value.map((item, at) => (at === 1 ? other : item)) : other,
        });
      }
      if (!Array.isArray(value)) await expectAlike({ ...input, [key]: undefined });
    }
  });
});

const hull = { equity: 3, equityVol: 0.8, debt: 10, rate: 0.05 };

test("Hull's example has a PD of 12.7%", () => {
  expectClose(merton.solve(hull).pd, 0.126971, 1e-5);
});

test.each([
  [
    () => merton.solve({ ...hull, equityVol: 80 }),
    "equityVol is 80; it must be above zero and at most 10. Did you mean 80%?",
  ],
  [() => merton.solve({ ...hull, horizn: 5 } as never), "horizn is not an input here"],
  [() => merton.solve({ ...hull, debt: "10" } as never), 'debt is "10"; it must be a number'],
  [() => merton.solve({ ...hull, horizon: null } as never), "horizon is missing"],
  [() => merton.solve(3 as never), "it must be an object of named values"],
  [
    () => merton.iterate({ equity: [3, 4, 5], debt: [10, 10], rate: 0, periodsPerYear: 12 }),
    "debt has 2 values but equity has 3",
  ],
  [
    () => merton.vol({ values: [3, 0, 5], periodsPerYear: 12 }),
    "values[1] is 0; it must be above zero",
  ],
  [
    () => premium.rate({ pd: 0.1, schedule: { bounds: [0, 0.5], rates: [0.001] } }),
    "rates has 1 values but bounds has 2",
  ],
  [
    () => premium.rating({ pd: 0.1, scale: { bounds: [0], labels: [" "] } }),
    "labels[0] must be text",
  ],
  [() => cpr.fit({ cashFlows: [1, 2], banks: ["A", ""] }), 'banks[1] is ""'],
  [() => panel.fit({ y: [1], x: [[1]] as never, banks: ["A"] }), "x must be an object"],
])("a mistake is refused by name: %#", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

test("no infinity is returned", () => {
  expect(() => bank.buffer({ capital: 1e300, riskWeightedAssets: 1e-300 })).toThrow(
    NoSolutionError,
  );
});

test("a schedule can be given in full, and a panel may have gaps", () => {
  const schedule = { bounds: [0, 0.1], rates: [0.001, 0.004] };
  expectClose(
    premium.summary({ pd: Float64Array.of(0.01, 0.2), deposits: 1000, schedule }).total.premium,
    5,
  );
  const size = walk(1);
  const { terms, dropped } = panel.fit({
    y: size.map((x, row) => (row === 3 ? null : 2 * x + (row % 4))),
    x: { size },
    banks,
  });
  expect([terms[1].term, dropped]).toEqual(["size", 1]);
  expectClose(terms[1].coefficient, 2, 1e-9);
});

test("banks that differ only in case are one bank, as in the worksheet functions", () => {
  // The two banks have slopes of 1.98 and 2.02 on the same x, so the common slope is 2.
  const fit = panel.fit({
    y: [1, 3, 5.1, 6.9, 11, 13, 14.9, 17.1],
    x: { x: [0, 1, 2, 3, 0, 1, 2, 3] },
    banks: ["A", "a", "A ", "a", "B", "b", "B", "b"],
  });
  expect(fit.banks).toBe(2);
  expectClose(fit.terms[1].coefficient, 2, 1e-9);
});
