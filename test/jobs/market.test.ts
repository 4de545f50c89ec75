import { gridOfTable } from "../support/grid-of-table";
import { marketJob } from "../../src/jobs/market/job";
import type { OptionValues } from "../../src/jobs/frame/options";
import { premiumsJob } from "../../src/jobs/premiums/job";
import { mainTable } from "../../src/jobs/frame/result";
import { runJob } from "../../src/jobs/frame/run";
import type { Cell } from "../../src/table/grid";
import { emptySetup } from "../../src/table/setup";
import { mainRows, tableRows } from "../support/job-rows";
import { grid, runExample, runOn, typed } from "../support/jobs";
import { notesOf } from "../support/results";
import {
  callValue,
  logVolatility,
  periodEnds,
  sd,
  simulatedBank,
  weekdays,
} from "../support/simulated-banks";

const DATES = weekdays(520);
const sound = simulatedBank(1, 520, 120, 0.04);
const weak = simulatedBank(2, 520, 108, 0.08);
const HEADER = ["bank", "date", "equity"];
const rowsOfBank = (name: string, equity: Cell[], dates = DATES): Cell[][] =>
  equity.map((value, t) => [name, dates[t], value]);
const PANEL = [...rowsOfBank("Sound", sound.equity), ...rowsOfBank("Weak", weak.equity)];
const terms = (more = {}) => typed({ debt: "100", rate: "3%", ...more });
const run = (rows: Cell[][], options: OptionValues = {}, more = {}) =>
  runOn(marketJob, [HEADER, ...rows], options, terms(more));
const last = (rows: Cell[][], options: OptionValues = {}, more = {}) =>
  mainRows(run(rows, options, more)).pop()!;

describe("the defaults", () => {
  test("give a row for each bank's last date in a month, over 252 returns", () => {
    const rows = mainRows(run(PANEL));
    expect(Object.keys(rows[0])).toEqual([
      "bank",
      "date",
      "equity",
      "equityVol",
      "debt",
      "rate",
      "assets",
      "assetVol",
      "dd",
      "pd",
      "status",
      "alert",
    ]);
    expect(rows).toHaveLength(48);
    expect(rows[3]).toMatchObject({
      date: "2023-04-28",
      pd: NaN,
      status: "The history has 84 returns so far, and the window needs 252",
    });
    const t = DATES.indexOf(rows[11].date);
    expect(rows[11].equityVol).toBeCloseTo(
      logVolatility(sound.equity.slice(t - 252, t + 1), 252),
      12,
    );
    expect(callValue(rows[11].assets, rows[11].assetVol, 100, 0.03)).toBeCloseTo(
      sound.equity[t],
      8,
    );
  });

  test("account in the headline for the rows before the first window", () => {
    expect(run(PANEL).headline).toBe(
      "26 of 48 rows have a PD, for 2 banks. 22 rows come before the bank's first full window.",
    );
  });

  test("do not depend on the order of the rows", () => {
    const mixed = [PANEL[0], ...PANEL.slice(1).reverse()];
    expect(mainRows(run(mixed))).toEqual(mainRows(run(PANEL)));
  });

  test("summarise each bank and chart its PD", () => {
    const result = run(PANEL);
    const dd = mainRows(result)
      .filter((row) => row.bank === "Weak" && row.status === "ok")
      .map((row) => row.dd)
      .sort((a, b) => a - b);
    expect(tableRows(result, "Distance to default by bank")[1]).toEqual({
      bank: "Weak",
      dates: 13,
      latest: mainRows(result).at(-1)!.dd,
      min: dd[0],
      median: dd[6],
      max: dd[12],
      mean: expect.closeTo(dd.reduce((a, b) => a + b) / 13, 12),
      sd: expect.closeTo(sd(dd), 12),
    });
    expect(result.sheets[1].charts?.[0].series.map(({ name, y }) => [name, y.length])).toEqual([
      ["Weak", 13],
      ["Sound", 13],
    ]);
  });
});

test.each([
  ["daily", 520],
  ["quarterly", 8],
  ["yearly", 2],
])("%s reporting gives %d rows a bank", (reporting, count) => {
  expect(mainRows(run(PANEL, { reporting }))).toHaveLength(2 * count);
});

test.each(["equations", "iterative"])("%s measures default over the horizon given", (method) => {
  const { assets, assetVol, dd, horizon } = last(PANEL, { method }, { horizon: "5", drift: "7%" });
  expect(horizon).toBe(5);
  const drift = (0.07 - assetVol ** 2 / 2) * 5;
  expect(dd).toBeCloseTo((Math.log(assets / 100) + drift) / (assetVol * Math.sqrt(5)), 10);
  // A call at five years is one at a year, with five times the rate and the variance.
  expect(callValue(assets, assetVol * Math.sqrt(5), 100, 0.15)).toBeCloseTo(weak.equity[519], 6);
});

test("a thinned chart keeps the highest PD", () => {
  const result = run(rowsOfBank("Weak", weak.equity), { reporting: "daily", window: 30 });
  const [{ y }] = result.sheets[1].charts![0].series;
  expect(y.length).toBeLessThan(400);
  expect(Math.max(...y)).toBe(Math.max(...mainRows(result).map((row) => row.pd || 0)));
});

describe("the methods", () => {
  test.each(["equations", "iterative", "mle"])("%s recovers a simulated bank", (method) => {
    const row = last(rowsOfBank("Sound", sound.equity), { method, window: 500 });
    expect(Math.abs(row.assetVol / 0.04 - 1)).toBeLessThan(0.12);
    expect(row.assets / sound.assets[519]).toBeCloseTo(1, 3);
  });

  test("naive is Bharath and Shumway's formula", () => {
    const { equity, equityVol, assets, assetVol } = last(PANEL, { method: "naive" });
    expect(assets).toBe(equity + 100);
    expect(assetVol).toBeCloseTo((equity * equityVol + 100 * (0.05 + equityVol / 4)) / assets, 12);
  });

  test("side by side, each equals its own run, and progress only rises", () => {
    const steps: number[] = [];
    const all = mainRows(
      runJob(marketJob, [grid([HEADER, ...PANEL])], terms(), { method: "all" }, (done) =>
        steps.push(done),
      ),
    );
    for (const [method, header] of [
      ["equations", "pd"],
      ["iterative", "pdIterative"],
      ["mle", "pdMle"],
      ["naive", "pdNaive"],
    ]) {
      expect(all.map((row) => row[header])).toEqual(
        mainRows(run(PANEL, { method })).map((row) => row.pd),
      );
    }
    expect(steps).toEqual([...steps].sort((a, b) => a - b));
    expect(new Set(steps).size).toBeGreaterThan(4);
  });

  test("side by side, one method's failure leaves the PD and is explained", () => {
    const rows = [
      [...HEADER, "debt"],
      ...rowsOfBank("A", sound.equity).map((row, t) => [...row, t < 400 ? null : 100]),
    ];
    const result = runOn(marketJob, rows, { method: "all" }, typed({ rate: "3%" }));
    expect(mainRows(result).pop()).toMatchObject({
      status: "ok",
      pdMle: NaN,
      otherMethods: expect.stringContaining("mle: The window is incomplete"),
    });
    expect(notesOf(result, "warning")).toContain("Iterative (KMV) has no figure on 6 more rows");
  });

  test("side by side, means are over the dates that every method could fit", () => {
    const rows = rowsOfBank("A", sound.equity).map((row, t) => [...row, t < 200 ? null : 100]);
    const options = { method: "all", winsorize: 0.1 };
    const result = runOn(marketJob, [[...HEADER, "debt"], ...rows], options, typed({ rate: "3%" }));
    // Debt begins on day 200, so a series fit has a whole window at the last four month ends.
    const fitted = mainRows(result).slice(-4);
    expect(tableRows(result, "Mean distance")[0]).toMatchObject({
      dates: 4,
      equations: expect.closeTo(fitted.reduce((total, { dd }) => total + dd, 0) / 4, 10),
    });
    expect(mainRows(result).some((row) => row.equityVol < row.observedEquityVol)).toBe(true);
    expect(notesOf(result, "warning")).toContain("are winsorised at 10%");
  });

  test("dividends enter the two equations, and other methods say that they ignore them", () => {
    const { equity, assets, assetVol, assetPayout } = last(PANEL, {}, { dividends: "0.5" });
    expect(assetPayout).toBeCloseTo(0.5 / (equity + 100), 14);
    const kept = Math.exp(-assetPayout);
    expect(callValue(assets * kept, assetVol, 100, 0.03) + (1 - kept) * assets).toBeCloseTo(
      equity,
      8,
    );
    expect(notesOf(run(PANEL, { method: "mle" }, { dividends: "0.5" }), "warning")).toContain(
      "Dividends were not used",
    );
  });
});

test("Wibowo's preset clips both figures at their pooled percentiles and adds his drift", () => {
  const [{ options, constants }] = marketJob.presets!;
  const result = run(PANEL, options, constants);
  const rows = mainRows(result).filter((row) => row.status === "ok");
  // Among 26 figures, the 95th percentile is three quarters of the way from the 24th to the 25th.
  const ceiling = (values: number[]) =>
    values.sort((a, b) => a - b)[23] + 0.75 * (values[24] - values[23]);
  const shares = (key: string) => rows.map((row) => row[key] / (row[key] + 100));
  expect(Math.max(...rows.map((row) => row.equityVol))).toBeCloseTo(
    ceiling(rows.map((row) => row.observedEquityVol)),
    12,
  );
  expect(Math.max(...shares("equity"))).toBeCloseTo(ceiling(shares("observedEquity")), 12);
  const { assets, assetVol, dd } = rows[0];
  expect(dd).toBeCloseTo((Math.log(assets / 100) + 0.06) / assetVol - assetVol / 2, 8);
  expect(notesOf(result, "warning")).toMatch(/straight line.*later data[^]*winsorised.*later data/);
});

describe("a history with trouble in it", () => {
  const statusesOf = (rows: Cell[][], options = {}) =>
    mainRows(run(rows, { window: 20, reporting: "daily", ...options })).map((row) => row.status);
  const withCell = (place: number, cell: Cell) =>
    rowsOfBank(
      "A",
      sound.equity.slice(0, 80).map((value, t) => (t === place ? cell : value)),
    );

  test("a failed bank's zeros get a status, and the month is not reported from an earlier day", () => {
    const result = run(
      rowsOfBank(
        "A",
        sound.equity.map((value, t) => (t < 510 ? value : 0)),
      ),
    );
    expect(mainRows(result).pop()).toMatchObject({
      date: "2024-12-27",
      pd: NaN,
      status: "equity is 0; it must be above zero",
    });
    expect(result.failures[0]).toMatchObject({
      cause: "equity must be above zero",
      sourceRows: [520],
    });
  });

  test("one bad price spoils exactly the windows that hold it", () => {
    const statuses = statusesOf(withCell(30, 0));
    expect(statuses.flatMap((status, t) => (t >= 20 && status !== "ok" ? t : []))).toEqual(
      Array.from({ length: 21 }, (_, i) => 30 + i),
    );
    expect(statuses[50]).toContain("On 2023-02-13, equity is 0");
  });

  test("a blank is a holiday", () => {
    expect(statusesOf(withCell(30, null)).slice(29, 32)).toEqual([
      "ok",
      expect.stringContaining("blank"),
      "ok",
    ]);
    expect(mainRows(run(withCell(42, null), { window: 20 }))[1].date).toBe("2023-02-28");
    expect(mainRows(run(withCell(41, null), { window: 20 }))[1].date).toBe("2023-02-27");
  });

  test("a gap spoils the windows that span it, unless it is allowed", () => {
    const rows = rowsOfBank("A", sound.equity.slice(0, 80)).filter((_, t) => t < 30 || t >= 45);
    expect(statusesOf(rows).slice(49, 51)).toEqual([
      "The dates jump from 2023-02-10 to 2023-03-06, inside the window",
      "ok",
    ]);
    expect(statusesOf(rows, { maxGap: 30 })[49]).toBe("ok");
  });

  test("weekly prices among daily ones are not scaled as daily", () => {
    const rows = rowsOfBank("A", sound.equity).filter((_, t) => t < 400 || t % 5 === 0);
    expect(statusesOf(rows).pop()).toContain("too many dates are missing");
  });

  test("daily prices among weekly ones are not scaled as weekly", () => {
    const rows = rowsOfBank("A", sound.equity).filter((_, t) => t > 480 || t % 5 === 0);
    const statuses = statusesOf(rows);
    expect(statuses[96]).toBe("ok");
    expect(statuses.pop()).toContain("most of the bank's dates are weekly");
  });

  test("a last price that is repeated after trading stops gives no PD, unless that is allowed", () => {
    const rows = rowsOfBank("A", sound.equity.slice(0, 60).fill(sound.equity[30], 30, 45));
    const frozen = expect.stringContaining("has not moved since 2023-02-13");
    expect(statusesOf(rows).slice(40, 46)).toEqual(["ok", frozen, frozen, frozen, frozen, "ok"]);
    expect(statusesOf(rows, { maxGap: 30 })[44]).toBe("ok");
  });

  test("a price that never moves, a row with no date and a history that is too short are named", () => {
    expect(statusesOf(rowsOfBank("A", new Array(30).fill(9))).pop()).toContain("has not moved");
    expect(statusesOf([...withCell(0, 20), ["A", null, 20]]).pop()).toContain("blank");
    expect(notesOf(run(withCell(0, 20)), "warning")).toContain("a shorter window");
  });

  test("equity in another unit than debt is warned of", () => {
    expect(
      notesOf(
        run(
          rowsOfBank(
            "A",
            sound.equity.map((value) => value * 1000),
          ),
        ),
        "warning",
      ),
    ).toContain("one money unit");
  });
});

test("the frequency is read for each bank", () => {
  const everyDay = Array.from({ length: 60 }, (_, t) =>
    new Date(Date.UTC(2023, 0, t + 1)).toISOString().slice(0, 10),
  );
  const equity = sound.equity.slice(0, 60);
  const result = run(
    [
      ...rowsOfBank("Monthly", equity, periodEnds(60, 1)),
      ...rowsOfBank("Filled", equity, everyDay),
    ],
    { window: 59 },
  );
  const vols = mainRows(result)
    .filter((row) => row.status === "ok")
    .map((row) => row.equityVol);
  expect(vols).toEqual(
    [12, 365].map((periods) => expect.closeTo(logVolatility(equity, periods), 12)),
  );
  expect(notesOf(result, "warning")).toContain("monthly (12 to the year) for 1 bank");
});

test("an adjusted price gives the volatility where a share issue would distort it", () => {
  const issued = rowsOfBank(
    "A",
    sound.equity.map((value, t) => (t < 400 ? value : 2.5 * value)),
  );
  expect(notesOf(run(issued), "warning")).toContain("give an adjusted price");
  const rows = [[...HEADER, "adj close"], ...issued.map((row, t) => [...row, sound.equity[t]])];
  expect(mainRows(runOn(marketJob, rows, {}, terms())).pop()).toMatchObject({
    equity: 2.5 * sound.equity[519],
    equityVol: expect.closeTo(logVolatility(sound.equity.slice(-253), 252), 12),
  });
});

test("the example, with every method beside the first, feeds premiums its PD and deposits", () => {
  const result = runExample(marketJob, { method: "all" });
  expect(result.failures).toEqual([]);
  const premiums = runJob(premiumsJob, [gridOfTable("Market", mainTable(result))], emptySetup, {});
  expect(premiums.reading.bindings).toMatchObject({
    pd: { column: "pd" },
    deposits: { column: "deposits" },
  });
  expect(mainRows(premiums).map((row) => row.status)).toEqual(["ok", "ok", "ok"]);
});

test("the default window is doubted where the prices are not daily", () => {
  const fridays = DATES.filter((_, t) => t % 5 === 0);
  const weekly = rowsOfBank("Sound", sound.equity.slice(0, fridays.length), fridays);
  expect(notesOf(run(weekly), "warning")).toContain(
    "252 weekly returns is about 5 years long; 52 make a year",
  );
  expect(notesOf(run(weekly, { window: 52 }), "warning")).not.toContain("years long");
});

describe("prices and shares", () => {
  // A three-for-two split on day 300.
  const rows = (reportedOn: number) =>
    sound.equity.map((value, t) => [
      DATES[t],
      t < 300 ? value : value / 1.5,
      t < reportedOn ? 1 : 1.5,
    ]);
  const warnings = (reportedOn: number) =>
    notesOf(
      runOn(marketJob, [["date", "price", "shares"], ...rows(reportedOn)], {}, terms()),
      "warning",
    );

  test("are doubted where a split reaches the shares later than the price", () => {
    expect(warnings(340)).toContain("A step in the number of shares counts as a return");
  });

  test("are compared with a column of equity, in any money unit", () => {
    const withEquity = (factor: number) => {
      const table = sound.equity.map((value, t) => [DATES[t], value, (factor * value) / 4, 4]);
      return notesOf(
        runOn(marketJob, [["date", "equity", "price", "shares"], ...table], {}, terms()),
        "warning",
      );
    };
    expect([withEquity(1), withEquity(1000)]).toEqual(["", ""]);
    expect(withEquity(1.6)).toContain("not price times shares");
  });

  test("are not where both change together", () => {
    expect(warnings(300)).toBe("");
  });
});

test("dividends that are single payments, or per share, are doubted", () => {
  const warnings = (paid: (t: number) => number) => {
    const rows = sound.equity.map((value, t) => [DATES[t], value, paid(t)]);
    return notesOf(
      runOn(marketJob, [["date", "equity", "dividends"], ...rows], {}, terms()),
      "warning",
    );
  };
  expect(warnings((t) => (t % 63 === 10 ? 0.2 : 0))).toContain("single payments");
  expect(warnings(() => 1e-6)).toContain("per share");
  expect(warnings((t) => (t < 400 ? 0.8 : 0))).toBe("");
  expect(warnings((t) => (t < 400 ? 0 : 0.8))).toBe("");
  expect(warnings(() => 0.001)).toContain("per share");
});

test("periods a year that the dates contradict get a warning", () => {
  expect(notesOf(run(PANEL, { periodsPerYear: 12 }), "warning")).toContain(
    "daily (12 to the year). Check",
  );
  expect(notesOf(run(PANEL, { periodsPerYear: 250 }), "warning")).toBe("");
});

test("rows before the first window are failures only for a bank that never reaches one", () => {
  expect(run(PANEL).failures).toEqual([]);
  expect(run([...PANEL, ...rowsOfBank("New", [10, 11, 12])]).failures).toMatchObject([
    { cause: "too short a history", rows: [PANEL.length + 2] },
  ]);
});
