import { extent, median } from "../../math/summary";
import { pick } from "../../math/vectors";
import { InputError } from "../../models/errors";
import type { Inputs } from "../../table/inputs";
import { counted, listed } from "../../table/wording";
import { inOneSpelling, inOrder, labelsNamed, rowsByLabel } from "../shared/groups";
import { info, warning } from "../shared/notes";
import type { Options } from "../frame/options";
import type { Failure, Format, Note } from "../frame/result";
import { Statuses } from "../frame/statuses";

const MOST_GROUPS = 12;
const PD_HEADER = /(?:^|[^a-z])po?ds?(?:[^a-z]|$)|probab/i;

export interface Group {
  readonly name: string;
  readonly values: Float64Array;
  /** Empty when there is no bank column. */
  readonly banks: readonly { readonly name: string; readonly values: Float64Array }[];
  /** One for each bank. */
  readonly medians: Float64Array;
}

export interface Groups {
  /** The headers of the two columns. */
  readonly measure: string;
  readonly groupedBy: string;
  readonly groups: readonly Group[];
  /** The values of all groups. */
  readonly all: Float64Array;
  readonly bankCount: number;
  /** Some bank has several rows in one group. */
  readonly repeated: boolean;
  readonly format: Format;
  readonly log: boolean;
  readonly notes: readonly Note[];
  readonly failures: readonly Failure[];
}

export function readGroups(inputs: Inputs, options: Options): Groups {
  const measure = inputs.numbers("measure");
  const notes: Note[] = [];
  const labels = inOneSpelling(inputs.texts("group"), notes);
  const banks = inputs.has("bank") ? inputs.texts("bank") : undefined;
  const statuses = new Statuses(inputs.rowCount);
  statuses.require(measure, labels, ...(banks ? [banks] : []));
  const rowsOf = rowsByLabel(labels.values.map((label, row) => (statuses.isOk(row) ? label : "")));

  const found = inOrder(rowsOf.keys());
  const asked = options.has("groups") ? labelsNamed("groups", options.text("groups"), found) : [];
  const names = asked.length > 0 ? asked : found;
  checkGroupCount(names, asked.length > 0 ? "groups" : labels.header, measure.header);

  const groups = names.map((name): Group => {
    const rows = rowsOf.get(name) ?? [];
    const values = pick(measure.values, rows);
    const places = rowsByLabel(banks ? rows.map((row) => banks.values[row]) : []);
    const members = inOrder(places.keys()).map((bank) => ({
      name: bank,
      values: pick(values, places.get(bank) ?? []),
    }));
    return {
      name,
      values,
      banks: members,
      medians: Float64Array.from(members, (bank) => median(bank.values)),
    };
  });
  const all = pick(
    measure.values,
    names.flatMap((name) => rowsOf.get(name) ?? []),
  );
  const { min, max } = extent(all);
  if (min === max)
    throw new InputError(
      `${measure.header} is ${min} in every row, so there is nothing to compare`,
    );

  const isPd = PD_HEADER.test(measure.header) && min >= 0;
  const scale = options.text("scale");
  const wantsLog = scale === "log" || (scale === "auto" && isPd);
  const memberships = rowsByLabel(groups.flatMap((group) => group.banks.map((bank) => bank.name)));
  const shared = [...memberships].filter(([, places]) => places.length > 1).map(([bank]) => bank);

  const warn = (text: string): number => notes.push(warning(text));
  if (statuses.okCount < inputs.rowCount)
    warn(
      `${counted(inputs.rowCount - statuses.okCount, "row")} with a missing or unusable value had no part in the comparison.`,
    );

  if (shared.length > 0)
    warn(
      `The tests take the groups to be separate, but more than one group holds ${listed(shared)}.`,
    );
  if (wantsLog && min <= 0)
    warn(`The charts are on a linear scale, because ${measure.header} goes down to ${min}.`);
  if (names.length < found.length)
    notes.push(
      info(`Left out, as asked: ${listed(found.filter((name) => !names.includes(name)))}.`),
    );
  return {
    measure: measure.header,
    groupedBy: labels.header,
    groups,
    all,
    bankCount: memberships.size,
    repeated: groups.some((group) => group.banks.some((bank) => bank.values.length > 1)),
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
  if (names.length <= MOST_GROUPS) return;
  throw new InputError(
    `${source} gives ${names.length} groups (${listed(names, "and", 3)}), and at most ${MOST_GROUPS} can be compared. Choose another column, or name the groups to compare`,
  );
}
