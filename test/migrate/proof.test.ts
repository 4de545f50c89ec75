import fc from "fast-check";
import { normalCdf } from "../../src/math/normal";
import { auditBook } from "../../src/migrate/audit-book";
import { planCopies } from "../../src/migrate/plan-copies";
import { BANKS, downRows, textbook } from "./support/models";
import { bookOf, type Cells } from "./support/workbooks";

const audited = (cells: Cells) => auditBook(bookOf({ sheets: [textbook(cells)] }));

/** The textbook sheet's squared error, by JavaScript's own arithmetic. */
function squaredError(changes: Cells): number {
  const { cells } = textbook(changes);
  const value = (address: string): number => {
    const content = cells[address];
    if (typeof content !== "string") return content as number;
    const code = content.slice(1).replace(/B\d+/g, 'value("$&")').replaceAll("^", "**");
    const names = { value, LN: Math.log, EXP: Math.exp, SQRT: Math.sqrt, NORMSDIST: normalCdf };
    return new Function(...Object.keys(names), `return ${code}`)(...Object.values(names));
  };
  return value("B14");
}

test("any bank is recognised, and the sheet's own error vanishes at the answer", async () => {
  const between = (low: number, high: number) =>
    fc.integer({ min: 0, max: 1000 }).map((step) => low * (high / low) ** (step / 1000));
  const bank = fc.tuple(
    between(1e-2, 1e15),
    between(1e-3, 50),
    between(0.05, 3),
    fc.integer({ min: -2, max: 25 }),
    between(0.02, 30),
  );
  const property = fc.asyncProperty(bank, async ([debt, ratio, equityVol, percent, horizon]) => {
    const inputs = { B1: debt * ratio, B2: equityVol, B3: debt, B4: percent / 100, B5: horizon };
    const audit = await audited(inputs);
    const [{ verdict, exact, formula, notes }] = audit.findings;
    expect([verdict, formula, notes[0]]).toEqual([
      "differs",
      'MERTON.SOLVE(B1,B2,B3,B4,B5,B4,0,"assets")'.replaceAll("B4", percent ? "B4" : "N(B4)"),
      expect.anything(),
    ]);
    expect(squaredError({ ...inputs, B7: exact.assets, B8: exact.assetVol })).toBeLessThan(1e-14);
    expect((await planCopies(audit)).copies).toHaveLength(1);
  });
  await fc.assert(property, { seed: 6, numRuns: 25 });
});

test("no slip of one symbol is passed as Merton's model", async () => {
  const swaps = {
    "+": "-",
    "-": "+",
    "*": "/",
    "/": "*",
    B3: "B1",
    B4: "B2",
    B5: "1",
    B7: "B3",
    B8: "B2",
    B10: "B11",
    B11: "B10",
    "2": "3",
    SQRT: "",
  };
  const slips = ["B10", "B11", "B12", "B13"].flatMap((address) => {
    const formula = textbook().cells[address] as string;
    return [...formula.matchAll(/B\d+|SQRT|[-+*/2]/g)].flatMap(({ 0: symbol, index }) =>
      symbol in swaps
        ? {
            [address]:
              formula.slice(0, index) + swaps[symbol] + formula.slice(index + symbol.length),
          }
        : [],
    );
  });
  expect(slips.length).toBeGreaterThan(40);
  // With one year, and a safe bank, most slips leave today's answer as it is.
  for (const slip of slips) {
    const [{ verdict }] = (await audited({ ...slip, B2: 0.15, B5: 1 })).findings;
    expect([slip, verdict]).toEqual([slip, "unsupported"]);
  }
});

test("a long audit reports its progress, lets other work run, and can be cancelled", async () => {
  const banks = Array.from({ length: 400 }, (_, i) => BANKS[i % BANKS.length]);
  const book = bookOf({
    sheets: [downRows(banks, { adj: "E403:F403", opt: "K403", goal: "min" })],
  });
  let now = 0;
  const clock = jest.spyOn(Date, "now").mockImplementation(() => now++);
  const controller = new AbortController();
  const shares: number[] = [];
  const progress = (done: number) => {
    shares.push(done);
    if (done > 0.4) setTimeout(() => controller.abort(new Error("cancelled")));
  };
  await expect(auditBook(book, [], { signal: controller.signal, progress })).rejects.toThrow(
    "cancelled",
  );
  clock.mockRestore();
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect(shares.at(-1)).toBeLessThan(0.7);
});
