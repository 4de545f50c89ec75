import * as fields from "../../../src/jobs/shared/fields";
import type { Field } from "../../../src/table/field";
import type { Binding } from "../../../src/table/setup";
import { startsFolded, sourceGroups } from "../../../src/taskpane/form/field-sources";

const main = {
  name: "Banks",
  headers: ["none", "Cap"],
  samples: ["", "3"],
  rowCount: 1,
  wide: false,
};

function sources(field: Field, binding: Binding = { kind: "none" }) {
  const groups = sourceGroups(field, binding, {
    main,
    sheetNames: ["Banks", "Rates"],
    mayBeWhole: false,
  });
  return groups.flatMap((group) => group.sources);
}

const labels = (...given: Parameters<typeof sources>) =>
  sources(...given).map(({ label }) => label);

test("a field is offered only what it can take", () => {
  expect(labels(fields.bank)).toEqual(["None", "none", "Cap"]);
  expect(labels({ ...fields.horizon, joinable: true })).toEqual([
    "None (1 year)",
    "Type a value",
    "none",
    "Cap",
    "Sheet “Rates”",
  ]);
  expect(labels(fields.debt)).toContain("Short- and long-term debt");
});

test("a header cannot be mistaken for another entry", () => {
  expect(new Set(sources(fields.bank).map(({ value }) => value)).size).toBe(3);
});

test("a remembered column or sheet that is gone is shown as such", () => {
  expect(labels(fields.bank, { kind: "column", table: "Banks", column: "Name" })).toContain(
    "Name (not found)",
  );
  expect(labels(fields.rate, { kind: "wide", table: "Old" })).toContain("Sheet “Old” (not found)");
});

test("another way to meet a need is folded away once the need is met", () => {
  const needs = [[["debt"], ["assets", "bookEquity"]]];
  expect(startsFolded(fields.assets, needs, (key) => key === "debt")).toBe(true);
  expect(startsFolded(fields.assets, needs, () => false)).toBe(false);
  expect(startsFolded(fields.horizon, needs, (key) => key === "debt")).toBe(false);
});
