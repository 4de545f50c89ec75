import { seededRandom } from "../../math/random";
import { equityValue } from "../../models/merton/claims";
import { termsOf } from "../../models/merton/terms";
import { calendarDate, dayOf } from "../../table/days";
import type { Cell } from "../../table/grid";
import type { Example } from "../frame/job";
import { exampleOf } from "../frame/tables";

const RATE = 0.04;
/** `slide` is the yearly fall in assets through the middle year. */
const BANKS = [
  { name: "Bank A", assets: 52_000, leverage: 0.87, assetVol: 0.045, slide: 0 },
  { name: "Bank B", assets: 18_000, leverage: 0.9, assetVol: 0.05, slide: 0.02 },
  { name: "Bank C", assets: 7_500, leverage: 0.91, assetVol: 0.055, slide: 0.09 },
];
const [FIRST_DAY, LAST_DAY] = [dayOf(2021, 12, 31), dayOf(2024, 12, 31)];

function isWeekday(day: number): boolean {
  // Day 0 was a Thursday.
  return (day + 3) % 7 < 5;
}

/** Three years of daily prices, with the accounts on the last trading day of each quarter. */
export function marketExample(): Example {
  const random = seededRandom(2017);
  const days = Array.from({ length: LAST_DAY - FIRST_DAY + 1 }, (_, i) => FIRST_DAY + i).filter(
    isWeekday,
  );
  const quarterOf = (day: number): number => Math.ceil(calendarDate(day).month / 3);
  const rows = BANKS.flatMap(({ name, assets: opening, leverage, assetVol, slide }) => {
    let assets = opening;
    return days.map((day, t): Cell[] => {
      const growth = RATE - (calendarDate(day).year === 2023 ? slide : 0);
      assets *= Math.exp(growth / 252 + (assetVol * random.normal()) / Math.sqrt(252));
      const debt = Math.round(opening * leverage * Math.exp((RATE * t) / 252));
      const equity = Number(equityValue(assets, assetVol, termsOf(debt, RATE)).toFixed(1));
      const isQuarterEnd = quarterOf(day) !== quarterOf(days[t + 1] ?? day + 1);
      const accounts = isQuarterEnd ? [debt, Math.round(0.8 * debt)] : [null, null];
      return [name, day, equity, ...accounts, RATE];
    });
  });
  const formats = {
    bank: "text",
    date: "date",
    equity: "money",
    debt: "money",
    deposits: "money",
    rate: "percent",
  } as const;
  const source =
    "Synthetic banks, simulated from Merton's model. Debt and deposits are given at quarter ends alone.";
  return exampleOf("Example prices", source, formats, rows);
}
