import { solveJob } from "../../../src/jobs/solve/job";
import { read, text } from "../support";

const [HEADER, BCA, BRI] = ["Bank|Equity|Volatility|Debt", "BCA|1|0.1|10", "BRI|3|0.3|30"];
const TABLE = [HEADER, BCA, BRI];
const solve = (lines: string[], answers = {}) => read(text(lines), { spec: solveJob, answers });

describe("a labelled rate and horizon", () => {
  test.each<[string, string[]]>([
    ["below", [...TABLE, "", "Risk-free rate|5%", "Horizon|2"]],
    ["right below", [...TABLE, "Rate (%)|5||", "Horizon (years)|2||"]],
    ["below on one row", [...TABLE, "", "Rate|5%|Horizon|2"]],
    ["below under a heading", [...TABLE, "", "Assumptions", "Rate:|0.05", "Horizon:|2 years"]],
    ["below as symbols", [...TABLE, "", "Parameter|Value", "r|0.05", "T|2"]],
    ["below with symbols", [...TABLE, "", "Risk-free rate (r)|5%", "Time to maturity (T)|2"]],
    ["below in other words", [...TABLE, "", "Rate|5%", "Forecast horizon|104|weeks"]],
    ["below with units", [...TABLE, "", "Rate|5|%", "Horizon|24|months"]],
    ["below over their values", [...TABLE, "", "Rate|Horizon", "0.05|2"]],
    ["below in one cell each", [...TABLE, "Rate = 5%", "Horizon: 2"]],
    ["in a footnote", [...TABLE, "", "Note: rate = 5%, horizon = 2 years."]],
    ["to the right", [HEADER, `${BCA}||Rate|5%`, `${BRI}||Horizon|2`]],
    ["to the right with no gap", [HEADER, `${BCA}|Rate:|5%`, `${BRI}|Horizon:|2`]],
    ["beside the header", [`${HEADER}||Rate|5%`, `${BCA}||Horizon|2`, BRI]],
    ["beside, past the end", [HEADER, `${BCA}||Inputs`, `${BRI}||r|5%`, "|||||T|2"]],
    ["beside over their values", [`${HEADER}||Rate|Horizon`, `${BCA}||5%|2`, BRI]],
    ["to the left", [`Rate|5%||${HEADER}`, `Horizon|2||${BCA}`, `|||${BRI}`]],
    ["above over their values", ["Rate|Horizon", "0.05|2", "", ...TABLE]],
    ["above in one cell", ["Rate: 5%, horizon: 2 years", "", ...TABLE]],
    ["above with units", ["Rate|5|%", "Horizon|24|months", "", ...TABLE]],
    [
      "below fields that run down",
      ["Item|BCA|BRI", "Equity|1|3", "Volatility|0.1|0.3", "Debt|10|30", "", "r|5%", "T|2"],
    ],
  ])("serve every row from %s", (_, lines) => {
    const table = solve(lines);
    expect([table.banks(), ...["debt", "rate", "horizon"].map(table.numbers)]).toEqual([
      ["BCA", "BRI"],
      [10, 30],
      [0.05, 0.05],
      [2, 2],
    ]);
    expect(Object.keys(table.carried())).toHaveLength(4);
  });

  test("are said with their cells, and can be set aside or read as data", () => {
    const lines = ["Rate|5%", ...TABLE, "", "Horizon|2"];
    expect(solve(lines).said("horizon.above")).toBe(
      'Horizon read as 2 for every row, from "Horizon" in A6',
    );
    expect(solve(lines, { "horizon.above": "none" }).inputs().has("horizon")).toBe(false);
    expect(solve(lines, { "table.settings": "keep" }).banks()).toContain("Horizon");
  });

  test("are found halfway down the side of a long table", () => {
    const rows = Array.from({ length: 200 }, (_, row) => (row === 100 ? `${BCA}||T|2` : BCA));
    expect(
      solve(["Rate|5%", HEADER, ...rows])
        .inputs()
        .numbers("horizon").constant,
    ).toBe(2);
  });

  test("are asked about when two differ", () => {
    expect(solve(["Rate|5%", ...TABLE, "", "Rate|4%"]).questions).toEqual(["rate.above"]);
  });

  test('are asked about when "(%)" stands by a decimal', () => {
    expect(solve(["Rate (%)|0,05", "", ...TABLE]).questions).toEqual(["rate.above"]);
  });

  test("are asked about when one could be the last bank, with only its equity filled in", () => {
    const lines = ["Rate|5%", ...TABLE, "Horizon|4||"];
    expect(solve(lines).questions).toEqual(["table.settings"]);
    expect(solve(lines, { "table.settings": "skip" }).numbers("horizon")).toEqual([4, 4]);
    const asBank = solve(lines, { "table.settings": "keep" });
    expect([asBank.numbers("equity"), asBank.inputs().has("horizon")]).toEqual([[1, 3, 4], false]);
  });

  test("give way to a column", () => {
    const table = solve([`${HEADER}|Rate`, `${BCA}|0.03`, "", "Risk-free rate|5%"]);
    expect(table.numbers("rate")).toEqual([0.03]);
  });
});

describe("is no labelled value:", () => {
  test.each([
    [[...TABLE, "Horizon|2|0.2|20"]],
    [[...TABLE, "Horizon Bank|2||"]],
    [[...TABLE, "RF|2||"]],
    [[...TABLE, "Horizon|2|n/a|n/a"]],
    [[HEADER, BCA, "Horizon|2||", BRI]],
    [["Bank|Equity", "BCA|1", "Horizon|2"]],
    [["Bank|Equity", "BCA|1", "", "BRI|3", "SBI|2"]],
    [["|Equity", "BCA|1", "T|2"]],
    [["Year|Bank|Equity", "2014|BCA|1", "2014|Horizon|2"]],
  ])("a bank in %j", (lines) => {
    const table = read(text(lines));
    expect(table.numbers("equity")).toContain(2);
    expect(table.said("table.settings")).toBeUndefined();
  });

  test("one bank's figure where fields run down", () => {
    const table = read(text(["Item|BCA|BRI", "Equity|1|3", "Debt|10|30", "Horizon|2|"]));
    expect(table.numbers("horizon")).toEqual([2, NaN]);
  });

  test("a remark on one bank", () => {
    const table = read(text([`${HEADER}|Remark`, `${BCA}|Horizon: 2`, BRI]));
    expect(table.inputs().has("horizon")).toBe(false);
  });
});
