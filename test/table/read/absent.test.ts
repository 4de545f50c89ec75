import { isAbsent } from "../../../src/models/errors";
import { blankFault } from "../../../src/models/rules";
import { joining, read, text } from "../support";

const main = text(["bank|equity", "Alpha|10", "Beta|20", "Gamma|30", "Delta|40"], "main.csv");

test("a blank is absent however its message is worded", () => {
  expect(isAbsent({ ...blankFault("debt"), cause: "kosong", message: "kosong" })).toBe(true);
});

test.each(["deposits.csv", "what is blank", "who has no row in 2014"])(
  "a blank and an unmatched row are absent, and a bad cell is not, in a table called %p",
  (name) => {
    const other = text(["bank|deposits", "Alpha|", "Gamma|many", "Delta|5"], name);
    const deposits = read([main, other], { spec: joining }).inputs().numbers("deposits");
    expect([0, 1, 2, 3].map((row) => isAbsent(deposits.fault(row)))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  },
);

test("several rows for one bank are not absent, though the table's name ends as a blank's cause", () => {
  const rows = ["bank|date|deposits", "Alpha|2014-12-31|5", "Alpha|2015-12-31|6"];
  const inputs = read([main, text(rows, "what is blank")], { spec: joining }).inputs();
  const fault = inputs.numbers("deposits").fault(0);
  expect(fault?.cause).toBe("deposits has several rows in what is blank");
  expect(isAbsent(fault)).toBe(false);
});
