import { excelWorkbook } from "../../../src/hosts/excel/excel-workbook";
import { paneVisibility } from "../../../src/hosts/excel/changes";
import { WorkbookError } from "../../../src/taskpane/workbook";
import { useExcelHost } from "../../support/excel-host";
import { area, series } from "./support";

const host = useExcelHost();

test("nothing is read while Excel will not report changes", async () => {
  host.fail({ member: "WorksheetCollection._RegisterCalculatedEvent", times: 2 });
  const watched = excelWorkbook();
  const stop = watched.onChange(() => undefined);
  while (host.book.subscribed.size === 0) await watched.sheetNames();
  await watched.sheetNames();
  await expect(watched.read(area("Sheet1", 0, 0, 1, 1))).rejects.toBeInstanceOf(WorkbookError);
  expect((await watched.read(area("Sheet1", 0, 0, 1, 1))).rows).toEqual([[null]]);
  expect(host.book.subscribed).toContain("Calculated");
  stop();
});

test("whatever changes a grid is reported, until the listener stops", async () => {
  host.open({ sheets: [{ name: "A" }, { name: "B" }] });
  const watched = excelWorkbook();
  const stopped = jest.fn();
  let heard!: (change: unknown) => void;
  const next = () => new Promise((resolve) => (heard = resolve));
  watched.onChange(stopped)();
  const stop = watched.onChange((change) => heard(change));
  while (host.book.subscribed.size === 0) await watched.sheetNames();
  await watched.sheetNames();

  host.select("B");
  expect(await next()).toEqual({ kind: "activated", sheet: "B" });
  for (const event of [
    "DataChanged",
    "Calculated",
    "FormatChanged",
    "RowHiddenChanged",
    "RowSorted",
    "ColumnSorted",
  ] as const) {
    host.raise(event, "A");
    expect(await next()).toEqual({ kind: "edited", sheet: "A" });
  }
  host.book.remove(host.book.find("A")!);
  expect(await next()).toEqual({ kind: "edited", sheet: "" });
  expect(stopped).not.toHaveBeenCalled();
  stop();
});

describe("with the pane closed", () => {
  const page = new EventTarget();
  const heard: string[] = [];
  let stop: () => void;
  let workbook: ReturnType<typeof excelWorkbook>;
  /** Long enough for an event to arrive, and for a request that it starts to be answered. */
  const settle = async () => {
    await new Promise((resolve) => setTimeout(resolve));
    for (let round = 0; round < 4; round++) await workbook.loadSetting("none");
  };

  beforeEach(async () => {
    host.open({ sheets: [{ name: "A", rows: series(80_001, () => [1]) }, { name: "B" }] });
    heard.length = 0;
    workbook = excelWorkbook(undefined, paneVisibility(true, page));
    stop = workbook.onChange(({ kind, sheet }) => heard.push(`${kind} ${sheet}`));
    await settle();
    host.showPane(false);
    await settle();
  });
  afterEach(() => stop());

  test.each([
    ["Excel says that it is open", () => host.showPane(true)],
    ["it is used, though Excel said nothing", () => page.dispatchEvent(new Event("pointermove"))],
  ])("changes cost no request, and are reported in order once %s", async (_, open) => {
    const before = host.useCount("Workbook.Worksheets");
    for (const sheet of ["B", "A", "B"]) {
      host.select(sheet);
      host.raise("Calculated", "A");
    }
    await settle();
    expect([heard, host.useCount("Workbook.Worksheets")]).toEqual([[], before]);
    open();
    await settle();
    expect(heard).toEqual(["activated A", "activated B", "edited A"]);
  });

  test("a read that is under way still hears of an edit", async () => {
    const progress = (done: number) => done < 0.5 && host.setCell("A", "A1", 2);
    await workbook.read(area("A", 0, 0, 80_001, 1), { progress });
    await settle();
    expect(heard).toEqual(["edited A"]);
  });
});
