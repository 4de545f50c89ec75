import type { Job } from "../../../src/jobs/frame/job";
import { resolveOptions } from "../../../src/jobs/frame/options";
import { solveJob } from "../../../src/jobs/solve/job";
import { InputError } from "../../../src/models/errors";
import { readInputs } from "../../../src/table/read-inputs";
import { emptySetup } from "../../../src/table/setup";
import { previewOf } from "../../../src/taskpane/engine/preview";
import { grid, valuesOf } from "../../support/jobs";

function preview(changes: Partial<Job>, setup = emptySetup) {
  const rows = Array.from({ length: 9 }, (_, row) => [`B${row}`, "north", 3, 0.8, 10, 0.05]);
  const grids = [grid([["bank", "region", "equity", "equityVol", "debt", "rate"], ...rows])];
  const { inputs, reading } = readInputs(grids, solveJob, setup);
  return previewOf(
    { ...solveJob, ...changes },
    { inputs: inputs!, grids, options: resolveOptions(solveJob.options, {}) },
    reading,
  );
}

const headersOf = (shown) => shown.table.columns.map(({ header }) => header);

afterEach(() => jest.restoreAllMocks());

test("a row-wise job shows the bank and its own columns, for five rows", () => {
  const shown = preview(
    {},
    { bindings: { horizon: { kind: "constant", text: "2" } }, answers: {} },
  );
  expect(headersOf(shown)).toEqual(["bank", "assets", "assetVol", "dd", "pd", "status", "alert"]);
  expect(shown.kind === "results" && valuesOf(shown.table, "bank")).toEqual([
    "B0",
    "B1",
    "B2",
    "B3",
    "B4",
  ]);
});

test("any other job is tried on all its rows", () => {
  expect(preview({ rowWise: false })).toMatchObject({
    kind: "results",
    headline: "9 of 9 rows solved.",
  });
});

test("a job that takes too long gives way to the columns it will read", () => {
  let now = 0;
  jest.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  const shown = preview({ rowWise: false });
  expect(shown.kind).toBe("inputs");
  expect(headersOf(shown)).toEqual(["bank", "equity", "equityVol", "debt", "rate"]);
});

test("a refusal is shown before the run", () => {
  const run = () => {
    throw new InputError("Too few dates");
  };
  expect(preview({ run })).toEqual({ kind: "refusal", text: "Too few dates" });
});
