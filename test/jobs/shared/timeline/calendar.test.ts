import { inputsOf } from "../../../../src/jobs/frame/inputs";
import * as fields from "../../../../src/jobs/shared/fields";
import { previousRows } from "../../../../src/jobs/shared/timeline/calendar";
import { type DatedInputs, timelinesOf } from "../../../../src/jobs/shared/timeline/timelines";
import { vocabulary } from "../../../../src/jobs/shared/vocabulary";
import { readInputs } from "../../../../src/table/read-inputs";
import { grid } from "../../../support/jobs";

function link(...rows: string[]) {
  const table = grid([["bank", "date"], ...rows.map((row) => row.split(" "))]);
  const spec = { fields: [fields.bank, fields.date], vocabulary, needs: [] };
  const answers = new Set(rows).size < rows.length ? { "table.repeats": "all" } : {};
  const { inputs } = readInputs([table], spec, { bindings: {}, answers });
  const timelines = timelinesOf(inputsOf(spec, inputs!) as DatedInputs);
  const { previous, period } = previousRows(timelines);
  return { previous: [...previous], period, repeated: [...rows.keys()].filter(timelines.fault) };
}

test("rows in any order are linked within a bank, and not across a gap", () => {
  expect(
    link("A 2020-06-30", "B 2020-09-30", "A 2020-03-31", "A 2020-12-31", "B 2020-12-31"),
  ).toMatchObject({ previous: [2, -1, -1, -1, 1], period: "3 months" });
});

test("a year that every bank skips is a gap, and banks may close their years on different dates", () => {
  expect(
    link("A 2010-12-31", "A 2011-12-31", "A 2013-12-31", "B 2010-03-31", "B 2011-03-31"),
  ).toMatchObject({ previous: [-1, 0, -1, -1, 3], period: "1 year" });
});

test("month ends may wander", () => {
  expect(link("A 2021-01-29", "A 2021-03-01", "A 2021-03-31", "A 2021-05-31").previous).toEqual([
    -1, 0, 1, -1,
  ]);
});

test("a weekend is no gap, but a day on which another bank traded is", () => {
  expect(
    link(
      "A 2024-01-04",
      "A 2024-01-05",
      "A 2024-01-08",
      "A 2024-01-09",
      "B 2024-01-04",
      "B 2024-01-08",
    ).previous,
  ).toEqual([-1, 0, 1, 2, -1, -1]);
});

test("a missed week is a gap", () => {
  expect(
    link("A 2024-01-05", "A 2024-01-12", "A 2024-01-19", "A 2024-01-25", "A 2024-02-09").previous,
  ).toEqual([-1, 0, 1, 2, -1]);
});

test("a date that a bank has twice links to nothing", () => {
  expect(
    link("A 2010-12-31", "A 2011-12-31", "A 2012-12-31", "A 2012-12-31", "A 2013-12-31"),
  ).toMatchObject({ previous: [-1, 0, -1, -1, -1], repeated: [2, 3] });
});

test("daily rows in any order follow each other over a weekend", () => {
  expect(link("A 2024-01-08", "A 2024-01-04", "A 2024-01-09", "A 2024-01-05").previous).toEqual([
    3, -1, 0, 1,
  ]);
});
