import type { Field } from "../../../table/field";
import * as shared from "../fields";

export const optionalBank: Field = { ...shared.bank, absent: "the table is one bank's" };

export const bookAssets: Field = {
  ...shared.assets,
  label: "Book assets",
  help: "Total assets in the accounts.",
  // In a result of cashflow, "assets" is the model's value of them.
  preferred: ["bookAssets"],
  constant: false,
};

export const liabilities: Field = {
  ...shared.debt,
  key: "liabilities",
  label: "Liabilities",
  help: "Total liabilities in the accounts, deposits included: the default point.",
  joinable: true,
};

export const carriedDeposits: Field = {
  ...shared.deposits,
  help: "Carried into the result, for setting premiums.",
  joinable: true,
  absent: "not carried",
};
