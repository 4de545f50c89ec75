import type { Field } from "../../../table/field";
import * as shared from "../fields";

export const optionalBank = {
  ...shared.bank,
  absent: "the table is one bank's",
} as const satisfies Field;

export const bookAssets = {
  ...shared.assets,
  label: "Book assets",
  help: "Total assets in the accounts.",
  // In a result of cashflow, "assets" is the model's value of them.
  preferred: ["bookAssets"],
  constant: false,
} as const satisfies Field;

export const liabilities = {
  ...shared.debt,
  ...shared.liabilitiesTerm,
  key: "liabilities",
  label: "Liabilities",
  help: "Total liabilities in the accounts, deposits included: the default point.",
  joinable: true,
} as const satisfies Field;

export const carriedDeposits = {
  ...shared.deposits,
  help: "Carried into the result, for setting premiums.",
  joinable: true,
  absent: "not carried",
} as const satisfies Field;
