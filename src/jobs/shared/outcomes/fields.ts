import { PD_FLOOR } from "../../../models/merton/default-risk";
import * as rules from "../../../models/rules";
import type { Field } from "../../../table/field";
import type { NumberInput } from "../../../table/inputs";
import type { Option } from "../../frame/options";
import * as fields from "../fields";

// What the jobs that set PDs against failures both read.

export const outcomeFields = [
  { ...fields.bank, absent: "each row is a bank" },
  fields.date,
  {
    key: "failures",
    label: "Failure dates",
    help: "A list of failed banks with their dates, as the FDIC publishes it, or a column of such dates.",
    kind: "date",
    headers: "failure date, fail date, date failure, closing date, closure date, default date",
    joinable: true,
    joinsByBank: true,
  },
  {
    key: "failed",
    label: "Failed",
    help: "In place of failure dates: 1 where the bank failed within the horizon, and 0 where it did not.",
    kind: "text",
    headers: "defaulted, default, gagal",
  },
  {
    ...fields.horizon,
    help: "Years after a row's date within which a failure counts.",
    advanced: true,
  },
] as const satisfies readonly Field[];

const ACCOUNT = { constant: false, neverAsks: true, advanced: true } as const;

/** Any of these that give equity over assets. Book equity comes first, so that it takes a plain "Equity". */
export const capitalFields = [
  { ...fields.bookEquity, ...ACCOUNT, help: "Equity in the accounts, for equity over assets." },
  { ...fields.bookAssets, ...ACCOUNT },
  {
    ...fields.liabilities,
    ...ACCOUNT,
    help: "In place of book equity or book assets.",
    joinable: false,
  },
  {
    key: "marketEquity",
    label: "Market equity",
    help: "The value of all shares, where there is no book equity.",
    kind: "money",
    rule: rules.positive,
    headers: "market cap, market capitalization | equity",
    ...ACCOUNT,
  },
  { ...fields.equityRatio, ...ACCOUNT, help: "Book equity over assets, in place of those two." },
] as const satisfies readonly Field[];

export const asOfOption = {
  kind: "date",
  key: "asOf",
  label: "Outcomes known to",
  help: "The failures are taken to be complete to this date, and later ones are not used. If left empty, the date of the last failure.",
} as const satisfies Option;

/** The column of calibrate's result that has the last date whose failures its fit used. */
export const FITTED_TO = "fittedTo";

/** PDs from elsewhere are often rounded, and to drop the zeros would drop the safest banks. */
export const modelPd = {
  ...fields.pd,
  help: "From 0 to 100%.",
  rule: rules.share,
} as const satisfies Field;

/** A PD of 0 ranks as the lowest that there is. */
export function zerosAtFloor(pd: NumberInput): NumberInput {
  return { ...pd, values: pd.values.map((one) => Math.max(one, PD_FLOOR)) };
}
