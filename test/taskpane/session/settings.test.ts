import { solveJob } from "../../../src/jobs/solve/job";
import { firstChoices } from "../../../src/taskpane/session/choices";
import { loadSettings, remember, replaceSettings } from "../../../src/taskpane/session/settings";
import { MemoryWorkbook } from "../../support/pane";
// Users' workbooks hold this format. Never edit the file: add one for each new version.
import versionOne from "./settings-version-1.json";

const KEY = "solvent.job.solve";

function workbookWith(text?: string) {
  const workbook = new MemoryWorkbook({ Banks: [] });
  if (text !== undefined) workbook.settings.set(KEY, text);
  return workbook;
}

const changed = (from: string, to: string) => JSON.stringify(versionOne).replace(from, to);

test("version 1 is read, and is what is written", async () => {
  const settings = await loadSettings(workbookWith(JSON.stringify(versionOne)), solveJob);
  expect(settings).toEqual({ sheets: versionOne.sheets });
  const fresh = workbookWith();
  await remember(fresh, solveJob, settings.sheets[0]);
  expect(JSON.parse(fresh.settings.get(KEY)!)).toEqual(versionOne);
});

test.each([
  ["a later format", changed('"version":1', '"version":2'), "newer version"],
  ["an option that this release lacks", changed('"write"', '"colour"'), "newer version"],
  ["cut-off text", JSON.stringify(versionOne).slice(0, 40), "cannot be read"],
  ["empty text", "", "cannot be read"],
  ["null", "null", "cannot be read"],
  ["an unknown kind of binding", changed('"wide"', '"tall"'), "cannot be read"],
  ["a range that is not text", changed('"setup"', '"range":1,"setup"'), "cannot be read"],
  ["a constant that is not text", changed('"2"', "2"), "cannot be read"],
])("%s is reported and left alone until the user gives it up", async (_, text, problem) => {
  const workbook = workbookWith(text);
  const latest = { sheet: "Banks", ...firstChoices(solveJob) };
  expect(await remember(workbook, solveJob, latest)).toEqual({
    sheets: [],
    problem: expect.stringContaining(problem),
  });
  expect(workbook.settings.get(KEY)).toBe(text);
  await replaceSettings(workbook, solveJob, [latest]);
  expect(await loadSettings(workbook, solveJob)).toEqual({ sheets: [latest] });
});

test("the ten sheets last run are kept, each once", async () => {
  const workbook = workbookWith();
  for (const sheet of "ABCDEFGHIJKC")
    await remember(workbook, solveJob, { sheet, ...firstChoices(solveJob) });
  const { sheets } = await loadSettings(workbook, solveJob);
  expect(sheets.map(({ sheet }) => sheet).join("")).toBe("CKJIHGFEDB");
});
