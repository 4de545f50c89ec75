import { seededRandom } from "../../math/random";
import { dayOf } from "../../table/days";
import type { Cell } from "../../table/grid";
import type { Example } from "../frame/job";
import { exampleOf } from "../frame/tables";

const QUARTERS = 48;
const RHO = 0.85;
/** `margin` is the long-run cash flow of a quarter, and `shock` its surprise, per unit of deposits. */
const BANKS = [
  { name: "Bank A", deposits: 90_000, margin: 0.003, shock: 0.0009 },
  { name: "Bank B", deposits: 41_000, margin: 0.0022, shock: 0.0012 },
  { name: "Bank C", deposits: 16_000, margin: 0.0026, shock: 0.0016 },
  { name: "Bank D", deposits: 8_500, margin: 0.0018, shock: 0.0013 },
  { name: "Bank E", deposits: 3_900, margin: 0.003, shock: 0.0014 },
  { name: "Bank F", deposits: 2_200, margin: 0.0016, shock: 0.0011 },
];

export function cashflowExample(): Example {
  const random = seededRandom(2021);
  const rows = BANKS.flatMap(({ name, deposits: opening, margin, shock }) => {
    let deposits = opening;
    let cashFlow = margin;
    return Array.from({ length: QUARTERS }, (_, t): Cell[] => {
      deposits *= Math.exp(0.015 + 0.03 * random.normal());
      cashFlow = margin + RHO * (cashFlow - margin) + shock * random.normal();
      const flows = [(0.018 + cashFlow) * deposits, 0.018 * deposits].map((amount) =>
        Number(amount.toFixed(1)),
      );
      const balances = [1.25 * deposits, deposits, 1.12 * deposits].map(Math.round);
      return [name, dayOf(2013, 3 * t + 4, 0), ...flows, ...balances, 0.06];
    });
  });
  const formats = {
    bank: "text",
    date: "date",
    income: "money",
    expense: "money",
    assets: "money",
    deposits: "money",
    liabilities: "money",
    rate: "percent",
  } as const;
  const source = `Synthetic banks, whose quarterly cash flows were simulated with a rho of ${RHO}.`;
  return exampleOf("Example cash flows", source, formats, rows);
}
