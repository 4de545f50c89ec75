import { indicatorsJob } from "../../../src/jobs/indicators/job";
import { premiumsJob } from "../../../src/jobs/premiums/job";
import { read, sheet, text, withColumn } from "../support";

describe('decimals under "(%)"', () => {
  const header = "Bank|Equity|Volatility (%)|Rate (%)|Drift (%)";

  test("are asked about in every column, once one cannot be in percent", () => {
    const table = text([header, "A1|7|0.31|0.05|0.06", "B1|9|0.42|0.05|0.07"]);
    expect(read(table).questions).toEqual(["equityVol.unit", "rate.unit", "drift.unit"]);
    const answers = { "equityVol.unit": "decimal" };
    expect(read(table, { answers }).questions).toEqual(["rate.unit", "drift.unit"]);
  });

  test("do not put a column of plain percentages in doubt", () => {
    expect(read(text([header, "A1|7|0.31|4.5|6"])).questions).toEqual(["equityVol.unit"]);
  });

  test("are shown by a column that the job does not read", () => {
    const table = text(["Bank|Volatility (%)|PD (%)|Deposits", "A1|0.31|0.02|90"]);
    expect(read(table, { spec: premiumsJob }).questions).toEqual(["pd.unit"]);
  });

  test("are not seen in a volatility that has kept its format", () => {
    const rows = [header.split("|"), ["A1", 7, 0.31, 0.05, 6]];
    const table = read(sheet(rows, { columnFormats: [null, null, "0%"] }));
    expect(table.numbers("rate")).toEqual([0.0005]);
  });

  test("are seen in a capital ratio of 0.15%", () => {
    const table = text(["Bank|CAR (%)", "A1|0.15", "B1|0.21"]);
    expect(read(table, { spec: indicatorsJob }).questions).toEqual(["car.unit"]);
  });

  test("are warned of where nothing shows them", () => {
    const table = read(withColumn("PD (%)", [0.02, 0.3]));
    expect(table.numbers("pd")).toEqual([0.0002, 0.003]);
    expect(table.warnings).toContain("headed as percent, so 0.02 is 0.02%");
    expect(read(withColumn("PD (%)", [0.02, 3])).warnings).toBe("");
  });
});
