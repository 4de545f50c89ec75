import { joining, read, text } from "../support";

const HEADER = "No|Bank|Equity|Volatility|Debt|Rate";
const BANKS = ["1|Alpha|10|0.3|90|0.05", "2|Beta|20|0.4|150|0.05"];
const banksOf = (lines: string[], given = {}) => [...new Set(read(text(lines), given).banks())];

describe("a row called Min, Max or Sum", () => {
  test.each(["Max", "MIN", "SUM"])("is a bank called %s, and that is said", (name) => {
    const lines = [HEADER, ...BANKS, `3|${name}|14|0.35|120|0.05`];
    expect(banksOf(lines)).toEqual(["Alpha", "Beta", name]);
    expect(read(text(lines)).said("table.namesakes")).toContain(`included: row 4 "${name}"`);
    expect(banksOf(lines, { answers: { "table.namesakes": "skip" } })).toEqual(["Alpha", "Beta"]);
  });

  test("is left out when it is what it says", () => {
    const summaries = ["|Min|10|0.3|90|0.05", "|Max|20|0.4|150|0.05", "|Sum|30|0.35|240|0.05"];
    expect(banksOf([HEADER, ...BANKS, ...summaries])).toEqual(["Alpha", "Beta"]);
  });

  test("is a bank though it is the largest", () => {
    expect(banksOf([HEADER, ...BANKS, "3|Max|50|0.5|400|0.05"])).toContain("Max");
  });

  test("is a bank above a sum that counts it", () => {
    const lines = [HEADER, ...BANKS, "3|Max|14|0.35|120|0.05", "|Sum|44||360|"];
    expect(banksOf(lines)).toEqual(["Alpha", "Beta", "Max"]);
  });

  test("in a panel may be a bank, or each year's summary", () => {
    const panel = ["Bank|Year|Equity", "A1|2014|1", "A1|2015|5", "B1|2014|2", "B1|2015|7"];
    expect(banksOf([...panel, "Sum|2014|3", "Sum|2015|12"])).toEqual(["A1", "B1"]);
    expect(banksOf([...panel, "Max|2014|4", "Max|2015|7"])).toEqual(["A1", "B1", "Max"]);
  });
});

describe("a column called so is told in the same way", () => {
  test("with one column per bank", () => {
    const lines = ["Date|BCA|MAX|BRI|Sum", "2014-12-31|1|2|5|8", "2015-12-31|2|3|7|12"];
    expect(banksOf(lines, { spec: joining })).toEqual(["BCA", "MAX", "BRI"]);
  });

  test("with fields down the sheet", () => {
    const lines = ["Item|BCA|SUM|BRI|Max", "Equity|1|2|5|5", "Debt|10|30|70|70"];
    expect(banksOf(lines)).toEqual(["BCA", "SUM", "BRI"]);
  });
});
