import { normalCdf } from "../../math/normal";
import { seededRandom } from "../../math/random";
import { columnLetters } from "../../table/address";
import { dayOf } from "../../table/days";
import type { Example } from "../frame/job";
import { exampleOf, SYNTHETIC_BANKS } from "../frame/tables";
import { ASSESSMENT } from "./declaration";

const BANKS = 26;
const YEARS = [2022, 2023, 2024];

/** Bank, year, PD and deposits: one that collapses, one that loses its PD, and one that has closed. */
const TROUBLED = [
  ["Bank AA", 2022, 0.12, 310_000],
  ["Bank AA", 2023, 0.15, 325_000],
  ["Bank AA", 2024, 0.91, 280_000],
  ["Bank AB", 2022, 0.58, 96_000],
  ["Bank AB", 2023, 0.74, 91_000],
  ["Bank AB", 2024, null, 83_000],
  ["Bank AC", 2022, 0.88, 54_000],
] as const;

/** PDs about as high as Wijoyo's, so that his cuts suit them; as in his sample, large banks are safer. */
export function premiumsExample(): Example {
  const random = seededRandom(2021);
  const rows = Array.from({ length: BANKS }, (_, index) => {
    const size = random.normal();
    const risk = 0.1 - 0.3 * size + 0.55 * random.normal();
    return YEARS.map((year, elapsed) => [
      `Bank ${columnLetters(index)}`,
      dayOf(year, 12, 31),
      Number(normalCdf(risk + 0.12 * random.normal()).toFixed(4)),
      Math.round(Math.exp(13 + size + 0.07 * elapsed + 0.02 * random.normal())),
    ]);
  }).flat();
  const troubled = TROUBLED.map(([bank, year, ...figures]) => [
    bank,
    dayOf(year, 12, 31),
    ...figures,
  ]);
  const formats = { bank: "text", date: "date", pd: "percent", deposits: "integer" } as const;
  return {
    ...exampleOf("Example PDs", SYNTHETIC_BANKS, formats, [...rows, ...troubled]),
    options: ASSESSMENT.options,
  };
}
