import { marketJob } from "../../../src/jobs/market/job";
import type { Cell } from "../../../src/table/grid";
import { mainRows, rowsOf } from "../../support/job-rows";
import { runOn, typed } from "../../support/jobs";
import { chartTitled, notesOf } from "../../support/results";
import { sd, simulatedBank, weekdays } from "../../support/simulated-banks";

const DATES = weekdays(500);
const CALM = simulatedBank(1, 500, 112, 0.02).equity;

/** A table from whole columns, with a row for every date in the result. */
function run(columns: Record<string, Cell[]>, options = {}, constants = {}) {
  const rows = DATES.map((date, t) => [date, ...Object.values(columns).map((cells) => cells[t])]);
  const setup = typed({ rate: "3%", ...(columns.debt ? {} : { debt: "100" }), ...constants });
  const all = { window: 100, reporting: "daily", ...options };
  return runOn(marketJob, [["date", ...Object.keys(columns)], ...rows], all, setup);
}
/** The first and last dates, by index, whose alerts hold the text; and how many do. */
function span(result: ReturnType<typeof run>, text: string) {
  const found = mainRows(result).flatMap(({ alert }, t) =>
    String(alert).includes(text) ? [t] : [],
  );
  return [found[0], found.at(-1), found.length];
}
const from = (start: number, factor: number, values = CALM) =>
  values.map((value, t) => (t >= start ? value * factor : value));

test("a calm bank has none", () => {
  const result = run({ equity: CALM });
  expect(mainRows(result).filter(({ alert }) => alert)).toEqual([]);
  expect(result.headline).not.toContain("alert");
});

test("a share issue is named with its date, on every row whose window holds it", () => {
  const equity = from(200, 1.6);
  const result = run({ equity });
  expect(span(result, `rise on ${DATES[200]}`)).toEqual([200, 299, 100]);
  const returns = equity.slice(101, 201).map((value, t) => Math.log(value / equity[100 + t]));
  const share = 1 - (98 * sd(returns.slice(0, 99)) ** 2) / (99 * sd(returns) ** 2);
  expect(mainRows(result)[200].alert).toBe(
    `jump: the ${Math.round(100 * Math.expm1(returns[99]))}% rise on ${DATES[200]} makes ${Math.round(100 * share)}% of the variance`,
  );
  expect(result.headline).toContain("100 rows have an alert.");
});

test("an adjusted price clears it for the two equations, but not for a fit to equity itself", () => {
  const columns = { equity: from(200, 1.6), adjustedPrice: CALM };
  expect(span(run(columns), "jump")[2]).toBe(0);
  expect(span(run(columns, { method: "iterative" }), "jump")).toEqual([200, 299, 100]);
});

test("a price stuck at a floor, and the tiny PD that it gives beside thin capital", () => {
  const equity = DATES.map((_, t) => (t < 150 ? 200 - t : t % 7 === 0 ? 51 : 50));
  const last = mainRows(run({ equity }, {}, { debt: "5000" })).pop()!;
  expect(last.pd).toBeLessThan(1e-6);
  expect(last.alert).toMatch(/^thin capital: .*; price floor: /);
  const flatAbove = equity.map((price, t) => (t === 450 ? 49 : price));
  expect(mainRows(run({ equity: flatAbove })).pop()!.alert).toBe(null);
});

test("a suspended share's missing PD is bad news", () => {
  const equity = CALM.map((value, t) => (t > 400 ? 1.02 * CALM[400] : value));
  const row = mainRows(run({ equity }))[420];
  expect(row).toMatchObject({ pd: NaN, alert: expect.stringMatching(/^stale price: /) });
});

test("a failed bank's zeros have an alert for a year, and zeros before a listing none", () => {
  const equity = from(200, 0).map((value, t) => (t < 20 ? 0 : value));
  // 52 weeks and a weekend after the last price, which is a Friday's.
  expect(span(run({ equity }), "no equity")).toEqual([200, 459, 260]);
});

test("book equity at or below zero is insolvent, whatever the shares are worth", () => {
  const bookEquity = DATES.map((_, t) => (t < 400 ? 8 : -1));
  expect(span(run({ equity: CALM, bookEquity }), "insolvent")).toEqual([400, 499, 100]);
});

test("a vendor's zeros for the accounts of a bank that is gone are no insolvency", () => {
  const result = run({
    equity: from(100, 0),
    debt: from(
      100,
      0,
      CALM.map(() => 100),
    ),
    bookEquity: from(100, 0),
  });
  expect(span(result, "insolvent")[2]).toBe(0);
});

describe("a split that the shares report on another date", () => {
  const ones = CALM.map(() => 1);
  const pds = (result: ReturnType<typeof run>) =>
    mainRows(result)
      .slice(100)
      .map(({ pd }) => Math.log(pd));
  const iterative = { method: "iterative" };

  test.each([
    ["late", 5, 230, [200, 229, 30]],
    ["early", 5, 180, [180, 199, 20]],
    ["late, for a reverse split", 0.1, 230, [200, 229, 30]],
  ])("%s, is corrected where an adjusted price shows it", (_, ratio, reported, corrected) => {
    const columns = {
      price: from(200, 1 / ratio),
      adjustedPrice: from(0, 1 / ratio),
      shares: from(reported, ratio, ones),
    };
    const result = run(columns, iterative);
    expect(pds(result)).toEqual(
      pds(run({ equity: CALM }, iterative)).map((log) => expect.closeTo(log, 5)),
    );
    expect(span(result, `corrected for that of ${DATES[200]}`)).toEqual(corrected);
  });

  test("has no fitted PD until the shares have followed", () => {
    const result = run(
      { price: from(450, 0.2), adjustedPrice: from(0, 0.2), shares: ones },
      iterative,
    );
    expect(span(result, "split: the shares do not follow")).toEqual([450, 499, 50]);
    expect(
      mainRows(result)
        .slice(449, 451)
        .map(({ pd }) => pd > 0),
    ).toEqual([true, false]);
  });

  test("is never corrected without an adjusted price, as it may be a crash and a share issue", () => {
    const result = run({ price: from(200, 0.2), shares: from(230, 5, ones) });
    expect(span(result, `do not follow the price on ${DATES[200]}`)).toEqual([200, 329, 130]);
    expect(mainRows(result)[210].equity).toBeCloseTo(0.2 * CALM[210], 12);
  });

  test("on the same date needs no alert", () => {
    const columns = {
      price: from(200, 0.2),
      adjustedPrice: from(0, 0.2),
      shares: from(200, 5, ones),
    };
    expect(run(columns, iterative).headline).not.toContain("alert");
  });
});

test("steps in debt that make most of a fitted volatility are warned of", () => {
  const debt = DATES.map((_, t) => (t % 63 === 0 ? 100 * 1.08 ** (t / 63) : null));
  const warnings = (options: object, own = debt) =>
    notesOf(run({ equity: CALM, debt: own }, options), "warning");
  expect(warnings({ method: "iterative" })).toMatch(
    /Steps in debt .* 400 rows of 1 bank .*--debt-fill linear/,
  );
  expect(warnings({ method: "iterative", debtFill: "linear" })).not.toContain("Steps in debt");
  expect(warnings({})).not.toContain("Steps in debt");
  const small = debt.map((value, t) => value && 100 + t / 1000);
  expect(warnings({ method: "iterative" }, small)).not.toContain("Steps in debt");
});

test("the riskiest bank is the one that is riskiest now, and one long gone comes last", () => {
  const wild = simulatedBank(2, 500, 104, 0.1).equity;
  const banks = {
    Mended: CALM.map((value, t) => (t < 350 ? value * (t % 2 ? 1.1 : 1) : value)),
    Sinking: CALM.map((value, t) => (t < 450 ? value : value * (t % 2 ? 1.08 : 1))),
    Gone: wild.slice(0, 150),
  };
  const rows = Object.entries(banks).flatMap(([bank, equity]) =>
    equity.map((value, t) => [bank, DATES[t], value]),
  );
  const result = runOn(
    marketJob,
    [["bank", "date", "equity"], ...rows],
    { window: 100 },
    typed({ debt: "100", rate: "3%" }),
  );
  const [first, second, third] = rowsOf(result.highlights[0]);
  expect([first.bank, second.bank, third.bank]).toEqual(["Sinking", "Mended", "Gone"]);
  expect(first["mean PD"]).toBeLessThan(second["mean PD"]);
  expect(third["latest PD"]).toBeGreaterThan(second["latest PD"]);
  expect(chartTitled(result, "Probability").series.map(({ name }) => name)).toEqual([
    "Sinking",
    "Mended",
    "Gone",
  ]);
});
