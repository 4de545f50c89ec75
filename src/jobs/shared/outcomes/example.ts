import { normalCdf } from "../../../math/normal";
import { seededRandom } from "../../../math/random";
import { logistic } from "../../../models/log-odds";
import { dayOf } from "../../../table/days";
import type { Cell } from "../../../table/grid";
import type { Example } from "../../frame/job";
import { exampleOf } from "../../frame/tables";

const BANKS = 150;
const HALF_YEARS = 8;

/** Banks that fail as their capital wears thin, with a PD that ranks them roughly and is too high. */
export function failuresExample(name: string): Example {
  const random = seededRandom(2008);
  const rows = Array.from({ length: BANKS }, (_, index) => {
    const assets = Math.round(Math.exp(8 + random.normal()));
    const usualReturn = 0.004 + 0.011 * random.normal();
    let capital = 0.085 + 0.02 * random.normal();
    const own: Cell[][] = [];
    let failureDay: number | null = null;
    for (let half = 0; half < HALF_YEARS && failureDay === null; half++) {
      const roa = usualReturn + 0.006 * random.normal();
      capital += (roa > 0 ? 0.3 * roa : roa) / 2 + 0.003 * random.normal();
      const dd = capital / 0.06 + 0.3 * random.normal();
      const day = dayOf(2021, 7 + 6 * half, 0);
      const amounts = [assets, capital * assets, (0.9 - capital) * assets].map(Math.round);
      own.push([
        `Bank ${index + 1}`,
        day,
        ...amounts,
        ...[roa, normalCdf(-dd)].map((share) => Number(share.toPrecision(3))),
      ]);
      if (random.uniform() < logistic(0.6 - 70 * capital - 50 * roa))
        failureDay = day + 1 + Math.floor(180 * random.uniform());
    }
    return own.map((row) => [...row, failureDay]);
  }).flat();
  const formats = {
    bank: "text",
    date: "date",
    assets: "integer",
    bookEquity: "integer",
    deposits: "integer",
    roa: "percent",
    pd: "probability",
    "failure date": "date",
  } as const;
  const source = "Synthetic banks: their accounts, PDs and failures are simulated.";
  return { ...exampleOf(name, source, formats, rows), options: { asOf: "2025-06-30" } };
}
