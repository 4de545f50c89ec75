import { median } from "../../math/summary";
import { cashFlowsPerDeposit } from "../../models/cashflow/net-worth";
import { type Fault, InputError } from "../../models/errors";
import type { NumberInput } from "../../table/inputs";
import { required } from "../frame/inputs";
import type { Note } from "../frame/result";
import { blankNumbers } from "../frame/tables";
import { columnOf, faultIn, valueAt, type ValueColumn } from "../shared/columns";
import { info } from "../shared/notes";
import type { Calendar } from "../shared/timeline/calendar";
import { periodAmounts } from "../shared/timeline/period-amounts";
import type { CashflowInputs, CashflowOptions } from "./declaration";

/** With fewer pairs of cash flows, a bank's theta and residual sd are too rough to use. */
export const MIN_PAIRS = 3;
/** No bank earns or loses so little or so much in a usual year, per unit of deposits. */
const PLAUSIBLE_SIZE = { min: 0.0002, max: 0.5 };

/** For each period alone, per unit of deposits. Adds to `notes` how they were read. */
export function cashFlowsOf(
  inputs: CashflowInputs,
  calendar: Calendar,
  options: CashflowOptions,
  notes: Note[],
): ValueColumn {
  const { cashFlow, cashFlowRatio, deposits } = inputs;

  const amountsOf = (input: NumberInput): ValueColumn => {
    refuseLongerPeriods(input, calendar);
    return periodAmounts(input, calendar, options, notes);
  };
  const cells = new Array<number | Fault | undefined>(inputs.rowCount).fill(undefined);
  const rows = calendar.banks.flatMap((bank) => bank.rows);

  if (cashFlow) {
    const amounts = amountsOf(cashFlow);
    for (const row of rows)
      cells[row] = faultIn([amounts, deposits], row) ?? amounts.values[row] / deposits.values[row];
    notes.push(
      info(`Cash flow per unit of deposits is ${amounts.header} over ${deposits.header}.`),
    );
  } else if (cashFlowRatio) {
    const ratios = amountsOf(cashFlowRatio);
    for (const row of rows) cells[row] = valueAt(ratios, row);
    notes.push(info(`Cash flow per unit of deposits is ${ratios.header}.`));
  } else {
    const [income, expense] = [required(inputs.income), required(inputs.expense)].map(amountsOf);
    const assets = required(inputs.assets);
    const values = cashFlowsPerDeposit(
      {
        income: income.values,
        expense: expense.values,
        assets: assets.values,
        deposits: deposits.values,
      },
      calendar.banks.map((bank) => bank.rows),
    );
    for (const row of rows)
      cells[row] = faultIn([income, expense, assets, deposits], row) ?? values[row];
    notes.push(
      info(
        "Cash flow per unit of deposits is income over assets, times the bank's first ratio of assets to deposits, less expense over deposits.",
      ),
    );
  }
  const perDeposit = columnOf("cashFlow", cells);
  refuseUnlikelySize(perDeposit, calendar);
  return perDeposit;
}

/** Each row's cash flow one period earlier. A bank with too few such pairs has none, and is not fitted. */
export function lagsOf(cashFlows: Float64Array, { banks, previous }: Calendar): Float64Array {
  const lags = blankNumbers(cashFlows.length);
  for (const { rows } of banks) {
    const paired = rows.filter((row) => !Number.isNaN(cashFlows[row] + cashFlows[previous[row]]));
    if (paired.length >= MIN_PAIRS) for (const row of paired) lags[row] = cashFlows[previous[row]];
  }
  if (lags.every(Number.isNaN)) {
    throw new InputError(
      `No bank has ${MIN_PAIRS} cash flows that follow another; give a longer history`,
    );
  }
  return lags;
}

/** A join repeats a year's figure in each of its quarters, which suits a balance but not an income. */
function refuseLongerPeriods({ key, source }: NumberInput, { frequency }: Calendar): void {
  const precision = source.dates?.precision;
  const days = precision && { day: 1, month: 28, quarter: 90, year: 365 }[precision];
  if (days !== undefined && days <= frequency.longestStep) return;
  throw new InputError(
    `${key} needs a figure of its own for each period, as the dates are ${frequency.name}`,
  );
}

function refuseUnlikelySize({ values }: ValueColumn, { frequency }: Calendar): void {
  const size =
    median(values.filter((value) => !Number.isNaN(value)).map(Math.abs)) * frequency.periodsPerYear;
  if (!(size < PLAUSIBLE_SIZE.min || size > PLAUSIBLE_SIZE.max)) return;
  throw new InputError(
    `A year's cash flow is typically ${size.toPrecision(2)} times deposits, which no bank's is. Check that both are in one money unit; a cash flow that is already over deposits goes in "Cash flow over deposits" (--cash-flow-ratio)`,
  );
}
