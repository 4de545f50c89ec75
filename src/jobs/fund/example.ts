import { seededRandom } from "../../math/random";
import { pdOfLogOdds } from "../../models/log-odds";
import { columnLetters } from "../../table/address";
import type { Example } from "../frame/job";
import { exampleOf, SYNTHETIC_BANKS } from "../frame/tables";

const BANKS = 15;

/** A few banks hold most of the deposits, and small banks fail more often. */
export function fundExample(): Example {
  const random = seededRandom(2005);
  const rows = Array.from({ length: BANKS }, (_, index) => {
    const deposits = Math.round(900_000 / (index + 1) ** 1.2);
    const pd = pdOfLogOdds(-6.6 + 0.5 * Math.log(index + 1) + 0.9 * random.normal());
    const insured = Math.round(deposits * (0.45 + 0.3 * random.uniform()));
    const premium = Math.round(deposits * (pd > 0.01 ? 0.003 : 0.0015));
    return [
      `Bank ${columnLetters(index)}`,
      Number(pd.toPrecision(3)),
      deposits,
      insured,
      0.3,
      premium,
    ];
  });
  const formats = {
    bank: "text",
    pd: "probability",
    deposits: "money",
    insuredDeposits: "money",
    lossRate: "percent",
    premium: "money",
  } as const;
  return {
    ...exampleOf("Example members", SYNTHETIC_BANKS, formats, rows),
    options: {
      correlation: 0.25,
      confidence: 0.995,
      openingFund: 40_000,
      depositGrowth: 0.05,
      fundReturn: 0.04,
    },
  };
}
