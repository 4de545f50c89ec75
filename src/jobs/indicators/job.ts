import { mean } from "../../math/summary";
import { InputError } from "../../models/errors";
import { MINIMUM_CAPITAL } from "../../models/indicators/scores";
import * as rules from "../../models/rules";
import { counted, grouped, listed } from "../../table/wording";
import { averagesSheet } from "./averages";
import { indicatorsExample } from "./example";
import { altmanFields, indicatorFields, logitFields } from "./fields";
import { matchingOf } from "./matching";
import { type Measure, measuresOf } from "./measures";
import { isJoined } from "../shared/input-columns";
import type { Job, JobContext } from "../frame/job";
import { withNotes } from "../shared/notes";
import type { JobResult, Note, ResultTable } from "../frame/result";
import { Statuses } from "../frame/statuses";
import { withInputColumns } from "../frame/tables";
import { flowOptions } from "../shared/timeline/period-amounts";

export const indicatorsJob: Job = {
  id: "indicators",
  title: "Calculate bank indicators",
  summary:
    "Income focus, capital buffer, Z-score and the Altman and logit scores, beside each bank's PD and by group and year.",
  action: "Calculate",
  fields: indicatorFields,
  needs: [
    [
      ["incomes"],
      ["capital", "riskWeightedAssets"],
      ["car"],
      ["roa"],
      ["netIncome", "assets"],
      altmanFields.map(({ key }) => key),
      logitFields.map(({ key }) => key).filter((key) => key !== "equityRatio"),
    ],
  ],
  options: [
    {
      kind: "choice",
      key: "negatives",
      label: "A negative income",
      help: "A loss, such as on trading, has no share of the total.",
      choices: [
        { value: "error", label: "Leaves the row without a focus" },
        { value: "absolute", label: "Counts by its size" },
        { value: "drop", label: "Is left out" },
      ],
      default: "error",
    },
    {
      kind: "switch",
      key: "blankIncomeIsZero",
      label: "A blank income is zero",
      help: "Otherwise it is missing, and the row has no focus.",
      default: false,
    },
    {
      kind: "number",
      key: "minimum",
      label: "Minimum capital ratio",
      help: "The buffer is the capital ratio less this.",
      rule: rules.share,
      default: MINIMUM_CAPITAL,
    },
    {
      kind: "number",
      key: "window",
      label: "Periods in a Z-score",
      help: "Each row's Z-score is over this many periods up to its date. Leave it empty for the bank's whole history.",
      rule: { min: 2, max: 1000, whole: true, expected: "a whole number from 2 to 1000" },
    },
    ...flowOptions.map((option) => ({ ...option, advanced: true })),
  ],
  next: ["compare", "regress"],
  example: indicatorsExample,
  run: indicators,
};

function indicators({ inputs, options }: JobContext): JobResult {
  const notes: Note[] = [];
  const measures = measuresOf(inputs, options, notes);
  if (measures.length === 0) throw new InputError(notes.map(({ text }) => text).join("\n"));
  const joinedKey = ["pd", "dd"].find((key) => isJoined(inputs, key));
  const matching = joinedKey === undefined ? undefined : matchingOf(inputs, joinedKey);

  const statuses = new Statuses(inputs.rowCount);
  statuses.require(
    ...measures.map(({ figures }) => figures),
    ...(joinedKey ? [inputs.numbers(joinedKey)] : []),
  );
  const added = measures.map(({ figures: { header, values }, format }) => ({
    header,
    values,
    format,
  }));
  const pd: Measure[] = inputs.has("pd")
    ? [{ title: "Probability of default", format: "probability", figures: inputs.numbers("pd") }]
    : [];
  const names = listed(
    [...added.map(({ header }) => header), ...(joinedKey ? [joinedKey] : [])],
    "and",
    6,
  );
  const rest =
    statuses.okCount < inputs.rowCount ? " The others keep what could be calculated." : "";
  const averages = averagesSheet(inputs, [...measures, ...pd], notes);
  return {
    sheets: [
      {
        name: "Indicators",
        tables: [{ columns: withInputColumns(inputs, [...added, statuses.column()]) }],
      },
      withNotes(averages, notes),
      ...(matching?.sheets ?? []),
    ],
    headline: `${grouped(statuses.okCount)} of ${counted(inputs.rowCount, "row")} ${statuses.okCount === 1 ? "has" : "have"} ${names}.${rest}`,
    notes: matching ? [matching.note, ...notes] : notes,
    failures: statuses.failures(),
    highlights: [overview([...measures, ...pd])],
  };
}

function overview(measures: readonly Measure[]): ResultTable {
  const known = measures.map(({ figures }) =>
    figures.values.filter((value) => !Number.isNaN(value)),
  );
  return {
    title: "All banks",
    columns: [
      { header: "indicator", format: "text", values: measures.map(({ title }) => title) },
      { header: "rows", format: "integer", values: known.map(({ length }) => length) },
      {
        header: "mean",
        format: "decimal",
        rowFormats: measures.map(({ format }) => format),
        values: known.map(mean),
      },
    ],
  };
}
