import { normalCdf } from "../../math/normal";
import { seededRandom } from "../../math/random";
import { columnLetters } from "../../table/address";
import { dayOf } from "../../table/days";
import type { Example } from "../frame/job";
import { exampleOf, SYNTHETIC_BANKS } from "../frame/tables";

const BANKS = 26;
const YEARS = [2022, 2023, 2024];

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
  const formats = { bank: "text", date: "date", pd: "percent", deposits: "integer" } as const;
  return exampleOf("Example PDs", SYNTHETIC_BANKS, formats, rows);
}
