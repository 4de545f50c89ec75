import { seededRandom } from "../../math/random";
import { dayOf } from "../../table/days";
import type { Cell } from "../../table/grid";
import type { Example } from "../frame/job";
import { exampleOf } from "../frame/tables";

const MONTHS = 48;
/** `capital` is book equity over assets, on the first date and the last. */
const BANKS = [
  { name: "Bank A", assets: 64_000, assetVol: 0.05, capital: [0.13, 0.15] },
  { name: "Bank B", assets: 21_000, assetVol: 0.07, capital: [0.12, 0.11] },
  { name: "Bank C", assets: 4_200, assetVol: 0.09, capital: [0.14, 0.08] },
];

export function bookExample(): Example {
  const random = seededRandom(2013);
  const rows = BANKS.flatMap(({ name, assets: opening, assetVol, capital: [first, last] }) => {
    let assets = opening;
    return Array.from({ length: MONTHS }, (_, t): Cell[] => {
      assets *= Math.exp(0.07 / 12 + (assetVol * random.normal()) / Math.sqrt(12));
      const liabilities =
        assets * (1 - first - ((last - first) * t) / (MONTHS - 1) + 0.002 * random.normal());
      const balances = [assets, liabilities, 0.85 * liabilities].map(Math.round);
      return [name, dayOf(2021, t + 2, 0), ...balances, 0.05];
    });
  });
  const formats = {
    bank: "text",
    date: "date",
    assets: "money",
    liabilities: "money",
    deposits: "money",
    rate: "percent",
  } as const;
  const source = "Synthetic banks, with simulated monthly balance sheets.";
  return exampleOf("Example balance sheets", source, formats, rows);
}
