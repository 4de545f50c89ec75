import { jobs } from "../../../src/jobs/catalog";
import { vocabulary } from "../../../src/jobs/shared/vocabulary";
import type { Field, TableSpec } from "../../../src/table/field";
import { read, sheet } from "../support";

describe.each(jobs.map((job) => [job.id, job.fields as readonly Field[]] as const))(
  "%s",
  (_, fields) => {
    test("has one field each for banks and dates", () => {
      const keys = (role: string) =>
        fields.filter((one) => one.role === role).map((one) => one.key);
      expect([keys("bank"), keys("date")]).toEqual([["bank"], ["date"]]);
    });

    test("tells percentages by the same sizes as a job that only sees its columns", () => {
      const known = fields.flatMap((field) =>
        vocabulary.filter(({ key }) => key === field.key).map((term) => ({ field, term })),
      );
      expect(known.map(({ field }) => [field.key, field.percent])).toEqual(
        known.map(({ term }) => [term.key, term.percent]),
      );
    });
  },
);

test("a field is read by what it declares, whatever its key", () => {
  const field = { label: "Wait", help: "", kind: "number" } as const;
  const years = (declared: Field) => {
    const spec: TableSpec = { fields: [declared], vocabulary: [], needs: [] };
    return read(sheet([["Wait (months)"], [18]]), { spec }).numbers(declared.key);
  };
  expect(years({ ...field, key: "delay", isDuration: true })).toEqual([1.5]);
  expect(years({ ...field, key: "horizon" })).toEqual([18]);
});
