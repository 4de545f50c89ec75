import { excelWorkbook } from "../../../src/hosts/excel/excel-workbook";
import { Migration } from "../../../src/taskpane/migrate/migration";
import { expectAudit } from "../../migrate/support/expect-audit";
import { textbook } from "../../migrate/support/models";
import { HOST_SHAPES, pointingsOf } from "../../migrate/support/shapes";
import { specOf } from "../../migrate/support/workbooks";
import { type ExcelSpec, LOCALES, useExcelHost } from "../../support/excel-host";

const host = useExcelHost();

function opened(book = { sheets: [textbook()] }, excel: ExcelSpec = {}) {
  host.open({ ...specOf(book), excel });
  return new Migration(excelWorkbook());
}

const IN_EACH_LOCALE = HOST_SHAPES.flatMap((shape) =>
  [LOCALES.english, LOCALES.indonesian].map((locale) => ({ ...shape, locale })),
);

test.each(IN_EACH_LOCALE)("$title, in $locale.name", async (shape) => {
  const migration = opened(shape, { locale: shape.locale });
  expect(await migration.check(pointingsOf(shape))).toBe(true);
  expectAudit(migration.store.get().audit!, shape);
  if (!shape.edits) return;

  const original = host.sheet("Model");
  await migration.preview();
  await migration.replace();
  expect(migration.store.get().notice?.level).toBe("success");
  expect(host.sheet("Model")).toEqual(original);
  const { formulas, rows } = host.sheet("Model live");
  for (const [address, content] of Object.entries(shape.edits)) {
    const value = rows[Number(address.slice(1)) - 1][address.charCodeAt(0) - 65];
    expect(formulas[address]?.slice(1) ?? value).toBe(content);
  }
});

test("a copy is not audited again as if it were stale", async () => {
  const migration = opened();
  await migration.preview();
  await migration.replace();
  await migration.check();
  const { findings, alreadyLive } = migration.store.get().audit!;
  expect([findings.map(({ sheet }) => sheet), alreadyLive]).toEqual([["Model"], 1]);
});

test("nothing is written when the model has changed since the preview", async () => {
  const migration = opened();
  await migration.preview();
  host.open(specOf({ sheets: [textbook({ B12: "=B7-B3" })] }));
  await migration.replace();
  expect(host.sheetNames()).toEqual(["Model"]);
  expect(migration.store.get()).toMatchObject({
    notice: { level: "warning" },
    plan: { copies: [] },
  });
});

test("a cancelled replacement leaves nothing behind", async () => {
  const migration = opened();
  await migration.preview();
  const replacing = migration.replace();
  migration.cancel();
  expect(await replacing).toBe(false);
  expect(host.sheetNames()).toEqual(["Model"]);
  expect(migration.store.get().notice?.text).toBe("Cancelled. Nothing was changed.");
});

test("a slip in the pointing is explained and not kept", async () => {
  const migration = opened({ sheets: [textbook({}, null)] });
  expect(await migration.point({ sheet: "Model", changing: "B7,B", equations: ["B14"] })).toBe(
    false,
  );
  expect(migration.store.get()).toMatchObject({
    pointings: [],
    notice: { level: "error", text: expect.stringMatching(/"B7,B" cannot be read/) },
  });
});

test("the example has three good rows and two stale ones", async () => {
  const migration = opened({ sheets: [{ cells: {} }] });
  await migration.insertExample();
  const { findings } = migration.store.get().audit!;
  expect(findings.map(({ label, verdict }) => `${label} ${verdict}`)).toEqual([
    "Bank A matches",
    "Bank B matches",
    "Bank C differs",
    "Bank D matches",
    "Bank E differs",
  ]);
});

test("an audit whose formats Excel refuses is written, and the refusal told", async () => {
  const migration = opened(undefined, { refusedFormats: "%" });
  expect(await migration.saveAudit()).toBe(true);
  expect(host.sheetNames()).toContain("Migration audit");
  expect(migration.store.get().notice).toEqual({
    level: "warning",
    text: expect.stringMatching(/The audit is on.*refused to use the number format/),
  });
});

test("with manual calculation, the user is told that a copy awaits F9", async () => {
  const migration = opened(undefined, { manualCalculation: true });
  await migration.preview();
  await migration.replace();
  expect(migration.store.get().notice).toEqual({
    level: "warning",
    text: expect.stringMatching(/"Model live".*press F9/),
  });
});
