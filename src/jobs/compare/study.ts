import { extent, median } from "../../math/summary";
import { pick } from "../../math/vectors";
import { InputError } from "../../models/errors";
import {
  compareSamples,
  type Comparison,
  type Pair,
} from "../../models/statistics/compare-samples";
import { counted, listed } from "../../table/wording";
import type { Failure, Format, Note } from "../frame/result";
import { Statuses } from "../frame/statuses";
import { compact } from "../frame/tables";
import { parseLabelList, rowsByLabel, sortLabels, withOneSpelling } from "../shared/groups";
import { info, warning } from "../shared/notes";
import type { CompareInputs, CompareOptions } from "./declaration";

const MAX_GROUPS = 12;
const PD_HEADER = /(?:^|[^a-z])po?ds?(?:[^a-z]|$)|probab/i;

export interface Group {
  readonly name: string;
  readonly values: Float64Array;
  /** Empty when there is no bank column. */
  readonly banks: readonly { readonly name: string; readonly values: Float64Array }[];
  /** Each bank's median. */
  readonly medians: Float64Array;
}

export interface Study {
  /** The headers of the two columns. */
  readonly measure: string;
  readonly groupedBy: string;
  readonly groups: readonly Group[];
  /** The values of all groups. */
  readonly all: Float64Array;
  readonly bankCount: number;
  /** The significance level. */
  readonly level: number;
  readonly byRow: Comparison;
  /** On each bank's median, where some bank has several rows in one group. */
  readonly byBank?: Comparison;
  readonly format: Format;
  readonly log: boolean;
  readonly notes: readonly Note[];
  readonly failures: readonly Failure[];
}

export function studyOf(inputs: CompareInputs, options: CompareOptions): Study {
  const { measure, bank: banks } = inputs;
  const notes: Note[] = [];
  const labels = withOneSpelling(inputs.group, notes);
  const statuses = new Statuses(inputs.rowCount);
  statuses.require(measure, labels, banks);
  const rowsOf = rowsByLabel(labels.values.map((label, row) => (statuses.isOk(row) ? label : "")));

  const found = sortLabels(rowsOf.keys());
  const asked = options.groups === undefined ? [] : parseLabelList("groups", options.groups, found);
  const names = asked.length > 0 ? asked : found;
  checkGroupCount(names, asked.length > 0 ? "groups" : labels.header, measure.header);

  const groups = names.map((name): Group => {
    const rows = rowsOf.get(name) ?? [];
    const values = pick(measure.values, rows);
    const indexes = rowsByLabel(banks ? rows.map((row) => banks.values[row]) : []);
    const members = sortLabels(indexes.keys()).map((bank) => ({
      name: bank,
      values: pick(values, indexes.get(bank) ?? []),
    }));
    const medians = Float64Array.from(members, (bank) => median(bank.values));
    return { name, values, banks: members, medians };
  });
  const usedRows = names.flatMap((name) => rowsOf.get(name) ?? []);
  const all = pick(measure.values, usedRows);
  const { min, max } = extent(all);
  if (min === max)
    throw new InputError(
      `${measure.header} is ${min} in every row, so there is nothing to compare`,
    );

  const isPd = PD_HEADER.test(measure.header) && min >= 0;
  const { scale, significance: level } = options;
  const wantsLog = scale === "log" || (scale === "auto" && isPd);
  const memberships = rowsByLabel(groups.flatMap((group) => group.banks.map((bank) => bank.name)));
  const shared = [...memberships].filter(([, indexes]) => indexes.length > 1).map(([bank]) => bank);

  const unusable = inputs.rowCount - statuses.okCount;
  const leftOut = found.filter((name) => !names.includes(name));
  notes.push(
    ...compact([
      unusable > 0 &&
        warning(
          `${counted(unusable, "row")} with a missing or unusable value had no part in the comparison.`,
        ),
      shared.length > 0 &&
        warning(
          `The tests take the groups to be separate, but more than one group holds ${listed(shared)}.`,
        ),
      wantsLog &&
        min <= 0 &&
        warning(`The charts are on a linear scale, because ${measure.header} goes down to ${min}.`),
      leftOut.length > 0 && info(`Left out, as asked: ${listed(leftOut)}.`),
    ]),
  );
  const samples = groups.map((group) => group.values);
  const bankMedians = groups.map((group) => group.medians);
  const hasRepeats = groups.some((group) => group.banks.some((bank) => bank.values.length > 1));
  return {
    measure: measure.header,
    groupedBy: labels.header,
    groups,
    all,
    bankCount: memberships.size,
    level,
    byRow: compareSamples(samples, level),
    byBank: hasRepeats ? compareSamples(bankMedians, level) : undefined,
    format: isPd && max <= 1 && !measure.header.includes("%") ? "probability" : "coefficient",
    log: wantsLog && min > 0,
    notes,
    failures: statuses.failures(),
  };
}

function checkGroupCount(names: readonly string[], source: string, measure: string): void {
  if (names.length === 0)
    throw new InputError(`No row has both a number for ${measure} and a ${source}`);
  if (names.length === 1)
    throw new InputError(`${source} gives one group, ${names[0]}; a comparison needs two or more`);
  if (names.length <= MAX_GROUPS) return;
  throw new InputError(
    `${source} gives ${names.length} groups (${listed(names, "and", 3)}), and at most ${MAX_GROUPS} can be compared. Choose another column, or name the groups to compare`,
  );
}

/** The name of the test that decides. */
export function decidingTest({ normal, samples }: Comparison): string {
  if (samples.length === 2) return normal ? "t-test" : "Mann-Whitney";
  return normal ? "ANOVA" : "Kruskal-Wallis";
}

/** The indexes of a pair's groups, the higher first. */
export function higherFirst({ first, second, statistic }: Pair): number[] {
  return statistic > 0 ? [first, second] : [second, first];
}
