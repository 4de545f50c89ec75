// The built bundle, as Excel meets it: associated with office.js and called through its dispatcher.
import { runInNewContext } from "node:vm";
import { builtFiles } from "../../support/built-functions";
import { useExcelHost } from "../../support/excel-host";
import { richValueOf } from "../../support/excel-host/calculation";
import { argumentsFor } from "../../support/excel-host/function-calls";
import type { FunctionEntry } from "../../support/excel-host/spec";
import { series } from "./support";

const built = builtFiles();
const { bundle } = built;
const metadata: { functions: FunctionEntry[] } = built.metadata;
const host = useExcelHost(() => bundle, { dataTypes: true });

/** The cells that a formula gives, or the one error that fails it whole. */
async function call(name: string, ...args: unknown[]) {
  const entry = metadata.functions.find((item) => item.name === name)!;
  const outcome = await host.call(entry.id, argumentsFor(entry, args));
  return "value" in outcome ? outcome.value : outcome;
}

const errorCell = (code: string, message = "") =>
  expect.objectContaining({
    valueType: "CustomFunctionError",
    code,
    ...(message && { message: expect.stringContaining(message) }),
  });

test("as it loads, with no DOM, the bundle associates exactly the ids of functions.json", () => {
  const associated: [string, unknown][] = [];
  const CustomFunctions = { associate: (id: string, work: unknown) => associated.push([id, work]) };
  runInNewContext(bundle, { CustomFunctions, setTimeout, clearTimeout });
  expect(associated.map(([id]) => id).sort()).toEqual(
    metadata.functions.map(({ id }) => id).sort(),
  );
  expect(associated.map(([id, work]) => [id, (work as () => void).length]).sort()).toEqual(
    metadata.functions.map(({ id, parameters }) => [id, parameters.length]).sort(),
  );
});

test("functions.json lets errors in by the one flag, and puts optional parameters last", () => {
  // Excel 2021 crashes on allowErrorForDataTypeAny beside it.
  expect(metadata).toEqual({ allowCustomDataForDataTypeAny: true, functions: expect.any(Array) });
  for (const { name, parameters } of metadata.functions) {
    const kinds = parameters.map(({ optional }) => (optional ? "o" : "r")).join("");
    expect(`${name} ${kinds}`).toMatch(/^[A-Z]+\.[A-Z]+ r*o*$/);
  }
});

// The dispatcher pauses between batches of results, so each test makes its calls together.

test("results and errors reach the cells", async () => {
  const error = richValueOf({ error: "#DIV/0!" });
  const pdOf = (equity: unknown) =>
    call("MERTON.SOLVE", equity, 0.8, 10, 0.05, undefined, undefined, undefined, "pd");
  const [hull, mixed, tiny, long] = await Promise.all([
    call("MERTON.SOLVE", 3, 0.8, 10, 0.05),
    pdOf([[3], [-1], [error], ["text"]]),
    call("MERTON.PD", Math.exp(2.005), 0.1, 1, 0),
    pdOf(series(30_000, () => [3])),
  ]);
  // Hull, Options, Futures, and Other Derivatives: assets 12.40, volatility 21.23%, PD 12.7%.
  const pd = expect.closeTo(0.127, 3);
  expect(hull).toEqual([
    [expect.closeTo(12.4, 2), expect.closeTo(0.2123, 4), expect.closeTo(1.1408, 4), pd],
  ]);
  expect(mixed).toEqual([
    [pd],
    [errorCell("#VALUE!", "equity")],
    [errorCell("#DIV/0!")],
    [errorCell("#VALUE!", "equity")],
  ]);
  // The distance to default is 20, and scipy's norm.cdf(-20) is 2.7536241186e-89.
  expect(tiny[0][0] / 2.7536241186e-89).toBeCloseTo(1, 9);
  expect([long.length, long[29_999]]).toEqual([30_000, [pd]]);
});

test("no function answers bad input with a null, which Excel shows as 0, or an unexplained error", async () => {
  const faults = await Promise.all(
    metadata.functions.flatMap(({ name, parameters }) =>
      [0, null, "", "text", 1e308].map(async (value) => {
        const result = await call(
          name,
          ...parameters.filter(({ optional }) => !optional).map(() => value),
        );
        const cells = Array.isArray(result) ? result.flat() : [result];
        const isSound =
          cells.length > 0 &&
          cells.every((cell) => cell !== null && (typeof cell !== "object" || cell.message));
        return isSound ? [] : [{ name, value, result }];
      }),
    ),
  );
  expect(faults.flat()).toEqual([]);
});

test("rich values are read as what their cells show", async () => {
  const pdOf = (...assets: unknown[]) =>
    call(
      "MERTON.PD",
      assets.map((cell) => [cell]),
      0.25,
      100,
      0.05,
    );
  const stock = (entity: string) => richValueOf({ entity });
  const flows = [4, 5, 5.2, 4.7, 1, 3, 2, 2.5].map((flow) => [flow]);
  const banks = [..."AAAABBBB"];
  const [pds, byStock, byText] = await Promise.all([
    pdOf(
      richValueOf({ formatted: 140 }),
      { type: "Double", basicValue: 140, properties: {} },
      { type: "Empty", basicValue: "" },
      stock("140"),
      { type: "WebImage", basicType: "Error", basicValue: "#VALUE!" },
      { type: "Error", errorType: "NotAvailable", basicValue: "#NV" },
      richValueOf({ error: "#REF!" }),
      { type: "Error", errorType: "Busy", basicValue: "#BUSY!" },
    ),
    call(
      "CPR.FIT",
      flows,
      banks.map((bank) => [stock(bank)]),
    ),
    call(
      "CPR.FIT",
      flows,
      banks.map((bank) => [bank]),
    ),
  ]);
  // The normal tail at (ln 1.4 + 0.05 − 0.25²/2)/0.25.
  const pd = expect.closeTo(0.0776745, 7);
  expect(pds.flat()).toEqual([
    pd,
    pd,
    "",
    errorCell("#VALUE!", 'assets is the data type "140"; give one of its fields'),
    errorCell("#VALUE!", "assets is a picture"),
    errorCell("#N/A"),
    errorCell("#VALUE!", "assets is the error #REF!"),
    errorCell("#VALUE!", "assets is the error #BUSY!"),
  ]);
  // Every Stocks cell has #VALUE! for its basic value, which would make one bank of them all.
  expect(byStock.map(([bank]) => bank)).toEqual(["bank", "A", "B"]);
  expect(byStock).toEqual(byText);
});

describe.each([
  ["a timer that never fires", { MessageChannel, setTimeout: () => undefined }],
  ["no MessageChannel", { setTimeout }],
])("in a runtime with %s", (_, globals) => {
  test("a long call lets other work run, and finishes", async () => {
    const calls = {};
    const CustomFunctions = { associate: (id: string, work: unknown) => (calls[id] = work) };
    let now = 0;
    runInNewContext(bundle, { ...globals, CustomFunctions, Date: { now: () => (now += 100) } });
    let hasYielded = false;
    setImmediate(() => (hasYielded = true));
    const pds = await calls["MERTON_PD"](
      series(2000, () => [140]),
      [[0.25]],
      [[100]],
      [[0.05]],
    );
    expect([hasYielded, pds[1999][0]]).toEqual([true, expect.closeTo(0.0776745, 7)]);
  });
});
