import { read, text } from "../support";

describe("a unit with a multiplier", () => {
  test.each([
    ["(100 million)", 700],
    ["(100m)", 700],
    ["(RMB100 million)", 700],
    ["(x100 million)", 700],
    ["(100 millions of yen)", 700],
    ["in hundreds of millions", 700],
    ["(ratusan juta)", 700],
    ["(10^8)", 700],
    ["(tens of millions)", 70],
    ["(1000 million)", 7000],
    ["(10 bn)", 70_000],
    ["(10 thousand)", 0.07],
    ["(ten thousand)", 0.07],
    ["(10,000 yuan)", 0.07],
    ["2010 million", 7],
  ])("7 %s is %d million", (unit, millions) => {
    const table = read(text([`Bank|Equity (m)|Debt ${unit}`, "A1|1|7"]));
    expect(table.numbers("debt")).toEqual([millions]);
  });

  test.each([
    [["Unit: RMB 100 million", "Bank|Equity (m)|Debt"]],
    [["In units of 100 million", "Bank|Equity (m)|Debt"]],
    [["Listed banks (100 million yen)", "Bank|Equity (m)|Debt"]],
    [["Bank|Equity|Debt", "|million yen|100 million yen"]],
  ])("is read in %j", (top) => {
    expect(read(text([...top, "A1|1|7"])).numbers("debt")).toEqual([700]);
  });

  test("is named so that the next job reads it back", () => {
    const { moneyUnit } = read(text(["Equity (100 million)", "3"])).inputs();
    const next = read(text([`Equity (m)|Debt (${moneyUnit})`, "1|7"]));
    expect(next.numbers("debt")).toEqual([700]);
  });

  test("that has no name is asked about", () => {
    expect(read(text(["Equity (10 trillion)", "3"])).questions).toEqual(["equity.unit"]);
  });
});

describe("an amount is no unit", () => {
  test.each([
    [["Banks with assets of USD 100 million", "Bank|Equity"]],
    [["Limit: Rp 100 juta", "Bank|Equity"]],
    [["Bank|Equity (over 2 billion)"]],
    [["Bank|Equity ($100k or more)"]],
  ])("in %j", (top) => {
    const bindings = {
      equity: { kind: "column", table: "data.csv", column: top.at(-1)!.split("|")[1] },
    } as const;
    expect(read(text([...top, "A1|7"]), { bindings }).inputs().moneyUnit).toBeUndefined();
  });

  test("in the row of the first bank", () => {
    const table = read(text(["Bank|Equity|Debt", "A1|10m|100m", "B1|20m|300m"]));
    expect(table.numbers("debt")).toEqual([100, 300]);
  });

  test("in a date", () => {
    const bindings = { debt: { kind: "column", table: "data.csv", column: "Dec-10 m" } } as const;
    expect(read(text(["Equity (m)|Dec-10 m", "1|7"]), { bindings }).numbers("debt")).toEqual([7]);
  });
});
