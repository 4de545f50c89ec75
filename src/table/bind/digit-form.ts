import { isoDate } from "../days";
import type { Findings } from "../findings";
import { createMemo } from "../memo";
import { isDateFormat, type TableColumn } from "../shape/table";
import { spread } from "../text/cells";
import { readDate } from "../text/date-cell";
import type { DateText } from "../text/date-text";
import {
  DIGIT_FORMS,
  type DigitForm,
  digitsOf,
  isLikelyDate,
  readDigits,
} from "../text/digit-dates";
import { listed } from "../wording";
import type { Source } from "./source";

/** "usual" is what a cell says by itself: a serial number, yyyymm or yyyymmdd. */
export type Form = DigitForm | "usual";

interface Forms {
  /** Those that read the most of the column. */
  readonly fitting: readonly Form[];
  readonly proposed?: Form;
  readonly example: string;
}

/** A prime, so that the sample does not fall in step with a panel's dates. */
const SAMPLE = 499;
const LABELS: Partial<Record<Form, string>> = {
  unix: "Unix time in UTC",
  "unix-east": "Unix time of midnight east of UTC",
};
const found = /* @__PURE__ */ createMemo<Forms | undefined>();

/** How the column's cells of bare digits are read. Undefined while it is asked. */
export function chooseDigitForm(
  { id, name, field, table, column }: Source,
  findings: Findings,
): Form | undefined {
  const { date1904 } = table.grid;
  const forms = found(column, "", () => formsOf(column, date1904));
  if (!forms) return "usual";
  const { fitting, proposed, example } = forms;
  const labelOf = (form: Form): string => {
    if (form !== "usual") return LABELS[form] ?? form;
    if (readDate(example)?.isSerial) return "serial numbers";
    return example.length === 8 ? "yyyymmdd" : "yyyymm";
  };
  const reads = (form: Form): string => {
    const date = readAs(form, example, date1904);
    return `${labelOf(form)}${date ? ` (${example} is ${isoDate(date.dmy)})` : ""}`;
  };
  return findings.decide({
    id: `${id}.digits`,
    field: field.key,
    choices: new Map(fitting.map((form) => [form, `As ${reads(form)}`])),
    proposed,
    doubt: `${name} has ${example}, which could be ${listed(fitting.map(labelOf), "or")}. Which is it?`,
    settled: (form) => `${name} read as ${reads(form)}`,
  });
}

function readAs(form: Form, digits: string, date1904?: boolean): DateText | undefined {
  if (form !== "usual") return readDigits(digits, form);
  // No serial number is written with a leading zero.
  return digits.startsWith("0") ? undefined : readDate(digits, { date1904 });
}

/** Undefined when there is nothing to say: the usual reading has no rival. */
function formsOf({ cells, format }: TableColumn, date1904?: boolean): Forms | undefined {
  const sample = [...new Set(spread(cells, SAMPLE).flatMap((cell) => digitsOf(cell) ?? []))];
  const dates = new Map(
    (["usual", ...DIGIT_FORMS] as const).map((form) => [
      form,
      sample.map((digits) => readAs(form, digits, date1904)),
    ]),
  );
  const countOf = (form: Form, test = isLikelyDate): number =>
    dates.get(form)?.filter(test).length ?? 0;
  const most = Math.max(...DIGIT_FORMS.map((form) => countOf(form)));
  if (most === 0 || countOf("usual") > most) return undefined;

  // Two forms that give the same days, as 01012014 does, are one.
  const daysOf = (form: Form): string => String(dates.get(form)?.map((date) => date?.dmy));
  const rivals = DIGIT_FORMS.filter((form) => countOf(form) === most).filter(
    (form, at, all) => all.findIndex((other) => daysOf(other) === daysOf(form)) === at,
  );
  const example = sample[dates.get(rivals[0])?.findIndex(isLikelyDate) ?? 0];
  if (countOf("usual", Boolean) < most)
    return { fitting: rivals, proposed: rivals.length === 1 ? rivals[0] : undefined, example };

  const fitting = ["usual" as const, ...rivals];
  if (countOf("usual") < most) return { fitting, example };
  const isSerial = readDate(example)?.isSerial;
  // One or two serial numbers often pass for another form by chance.
  if (isSerial && (isDateFormat(format) || sample.length < 3)) return undefined;
  // Any month from 2001 to 2012 passes for a day of 2020, but a run of Januaries is less likely.
  const isDoubtful =
    rivals.includes("yymmdd") && (isSerial ?? sample.every((digits) => digits.endsWith("01")));
  return { fitting, proposed: isDoubtful ? undefined : "usual", example };
}
