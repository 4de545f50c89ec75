import { type Fault, InputError } from "../../models/errors";
import { type Panel, panelOf } from "../../models/statistics/panel";
import type { Variable } from "../../models/statistics/variable";
import type { TextColumn } from "../../table/inputs";
import { bankKey } from "../../table/text/bank-names";
import { counted, listed } from "../../table/wording";
import type { Failure, Note } from "../frame/result";
import { Statuses } from "../frame/statuses";
import { parseLabelList, sortLabels, withOneSpelling } from "../shared/groups";
import { info, warning } from "../shared/notes";
import { previousRows } from "../shared/timeline/calendar";
import { timelinesOf } from "../shared/timeline/timelines";
import type { RegressInputs, RegressOptions } from "./declaration";

const MAX_LABELS = 100;
/** With fewer dates a bank than this, the bias of a lagged outcome under fixed effects matters. */
const LONG_PANEL = 30;
const NO_EARLIER_PERIOD: Fault = {
  cause: "the bank has no row for the earlier period that a lag needs",
  message: "The bank has no row for the earlier period",
};

/** The regression's rows and columns, as the user's choices make them. */
export interface Design {
  readonly panel: Panel<string>;
  /** Indexes in `panel.x` of each regressor that has a square, and of that square. */
  readonly squares: readonly (readonly [number, number])[];
  readonly notes: readonly Note[];
  readonly failures: readonly Failure[];
}

export function readDesign(inputs: RegressInputs, options: RegressOptions): Design {
  const { outcome, bank: banks, squares: squared, lags: lagged } = inputs;
  const notes: Note[] = [];
  const labels = inputs.dummies.map((column) => withOneSpelling(column, notes));
  const byHeader = new Map(
    [...inputs.regressors, ...squared].map((column) => [column.header, column]),
  );
  const plain = [...byHeader.values()];
  if ([...plain, ...labels].some(({ header }) => header === outcome.header)) {
    throw new InputError(
      `${outcome.header} is the outcome, so it cannot explain itself; untick it, or use its lag`,
    );
  }
  const statuses = new Statuses(inputs.rowCount);
  statuses.require(outcome, banks, ...plain, ...labels);

  const x: Variable[] = [];
  const squares: [number, number][] = [];
  for (const { header, values } of plain) {
    x.push({ name: header, values });
    if (!squared.some((column) => column.header === header)) continue;
    squares.push([x.length - 1, x.length]);
    x.push({ name: `${header}²`, values: values.map((value) => value * value) });
  }

  if (lagged.length > 0) x.push(...lagsOf(inputs, options.lagCount, statuses, notes));
  x.push(...dummiesOf(labels, options.base, statuses, notes));

  const failures = statuses.failures();
  if (statuses.okCount === 0) {
    throw new InputError(`No row can be used: ${listed(failures.map(({ cause }) => cause))}`);
  }
  const usable = banks.values.map((bank, row) => (statuses.isOk(row) ? bank : ""));
  const panel = panelOf({ name: outcome.header, values: outcome.values }, x, usable);
  if (panel.dropped > 0) {
    const causes = failures.map(({ cause, rows }) => `${cause} (${rows.length})`);
    notes.push(info(`${counted(panel.dropped, "row")} dropped: ${causes.join("; ")}.`));
  }
  const dates = panel.rows.length / panel.banks.length;
  if (dates < LONG_PANEL && lagged.some(({ header }) => header === outcome.header)) {
    notes.push(
      warning(
        `With about ${counted(Math.round(dates), "date")} a bank, fixed effects understate the coefficient of the lagged outcome (Nickell's bias), and the pooled and random models overstate it if banks differ.`,
      ),
    );
  }
  return { panel, squares, notes, failures };
}

function lagsOf(
  inputs: RegressInputs,
  lagCount: number,
  statuses: Statuses,
  notes: Note[],
): Variable[] {
  const { date } = inputs;
  if (!date)
    throw new InputError(
      "Lags need a date, to tell which row comes before which; choose the date column",
    );
  const timelines = timelinesOf({ ...inputs, date });
  statuses.require(timelines);
  const { previous, period } = previousRows(timelines);
  notes.push(
    info(`A lag is ${period}. None crosses from one bank to another, or a gap in its dates.`),
  );
  return inputs.lags.flatMap((column) => {
    let sources = previous.map((_, row) => row);
    return Array.from({ length: lagCount }, (_, i) => {
      const name = `${column.header} (lag ${i + 1})`;
      sources = sources.map((source) => (source < 0 ? -1 : previous[source]));
      const values = Float64Array.from(sources, (source, row) => {
        const fault = source < 0 ? NO_EARLIER_PERIOD : column.fault(source);
        if (!fault) return column.values[source];
        statuses.fail(row, source < 0 ? fault : { ...fault, cause: `${name} is missing` });
        return NaN;
      });
      return { name, values };
    });
  });
}

/** Labels are taken from the rows that will be used, so that no dummy is empty. */
function dummiesOf(
  columns: readonly TextColumn[],
  baseLabels: string | undefined,
  statuses: Statuses,
  notes: Note[],
): Variable[] {
  if (columns.length === 0 || statuses.okCount === 0) return [];
  const found = columns.map(({ values }) =>
    sortLabels(new Set(values.filter((_, row) => statuses.isOk(row)))),
  );
  const bases = baseLabels === undefined ? [] : parseLabelList("base", baseLabels, found.flat());
  return columns.flatMap(({ header, values }, i) => {
    const labels = found[i];
    if (labels.length < 2 || labels.length > MAX_LABELS) {
      throw new InputError(
        `${header} has ${counted(labels.length, "label")} (${listed(labels, "and", 3)}), and dummies need from 2 to ${MAX_LABELS}; untick it`,
      );
    }
    const base =
      bases.flatMap((name) => labels.filter((label) => bankKey(label) === bankKey(name)))[0] ??
      labels[0];
    notes.push(info(`The dummies of ${header} are measured against ${base}.`));
    return labels
      .filter((label) => label !== base)
      .map((label) => ({
        name: `${header}: ${label}`,
        values: Float64Array.from(values, (value) => Number(value === label)),
      }));
  });
}
