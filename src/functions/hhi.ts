import { incomeFocus, NEGATIVES, type Negatives } from "../models/indicators/income-focus";
import { anyNumber } from "../models/rules";
import { custom } from "./declare/declaration";
import { choice, sample } from "./declare/kinds";
import { type Argument, cellsOf, errorCell, isBlank, readNumber } from "./edge/cells";
import { type Cells, spill } from "./edge/spill";

export const hhi = {
  focus: custom({
    help: `Income focus: the sum of the squared shares of a bank's sources of income. It is 1 for a
      single source, and falls as income is diversified.`,
    remarks: `This is the Herfindahl-Hirschman index, on a scale to 1. A blank counts as no income
      from that source, and a bank whose incomes are all blank or 0 gives a blank.`,
    examples: ["=HHI.FOCUS({60,30,10}) gives 0.46"],
    parameters: {
      incomes: sample(anyNumber).help(`One bank's incomes in a row or a column, or a block with a
        bank in each row.`),
      negatives: choice(NEGATIVES, "error").help(`What to do with a loss: "error" (the default),
        "absolute" or "drop".`),
    },
    call: ({ incomes, negatives }) =>
      incomeFocus([...incomes], negatives, (place) => `incomes[${place}]`),
    inCells: ({ ranges, read }) => spill(() => focusOfEachBank(ranges.incomes, read("negatives"))),
  }),
};

/** A cell counts a bank's incomes from 1 and a program from 0, so each calls the model itself. */
function focusOfEachBank(incomes: Argument, negatives: Negatives): Cells {
  const nameOf = (place: number): string => `incomes (item ${place + 1})`;
  const cells = cellsOf(incomes);
  const banks = cells[0].length === 1 ? [cells.flat()] : cells;
  return banks.map((bank) => {
    try {
      const amounts = bank.map((cell, place) => {
        if (typeof cell === "number" && Number.isFinite(cell)) return cell;
        return isBlank(cell) ? 0 : readNumber(nameOf(place), cell, anyNumber);
      });
      return [
        amounts.every((amount) => amount === 0) ? "" : incomeFocus(amounts, negatives, nameOf),
      ];
    } catch (error) {
      return [errorCell(error)];
    }
  });
}
