import { incomeFocus, NEGATIVES } from "../models/indicators/income-focus";
import { anyNumber } from "../models/rules";
import { readChoice } from "./edge/arguments";
import { cellsOf, errorCell, isBlank, readNumber } from "./edge/cells";
import { spill } from "./edge/spill";

const nameOf = (place: number): string => `incomes (item ${place + 1})`;

/**
 * Income focus: the sum of the squared shares of a bank's sources of income. It is 1 for a single
 * source, and falls as income is diversified.
 * @customfunction HHI_FOCUS HHI.FOCUS
 * @param incomes One bank's incomes in a row or a column, or a block with a bank in each row.
 * @param [negatives="error"] What to do with a loss: "error" (the default), "absolute" or "drop".
 * @remarks This is the Herfindahl-Hirschman index, on a scale to 1. A blank counts as no income from
 * that source, and a bank whose incomes are all blank or 0 gives a blank.
 * @example =HHI.FOCUS({60,30,10}) gives 0.46
 */
export function hhiFocus(incomes: unknown[][], negatives?: string): unknown[][] {
  return spill(() => {
    const treatment = readChoice("negatives", negatives, NEGATIVES, "error");
    const cells = cellsOf(incomes);
    const banks = cells[0].length === 1 ? [cells.flat()] : cells;
    return banks.map((bank) => {
      try {
        const amounts = bank.map((cell, place) => {
          if (typeof cell === "number" && Number.isFinite(cell)) return cell;
          return isBlank(cell) ? 0 : readNumber(nameOf(place), cell, anyNumber);
        });
        return [
          amounts.every((amount) => amount === 0) ? "" : incomeFocus(amounts, treatment, nameOf),
        ];
      } catch (error) {
        return [errorCell(error)];
      }
    });
  });
}
