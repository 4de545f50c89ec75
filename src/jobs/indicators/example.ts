import { seededRandom } from "../../math/random";
import type { Example } from "../frame/job";
import { exampleOf, SYNTHETIC_BANKS } from "../frame/tables";

/** Each group's usual share of income that is not interest. */
const OTHER_INCOME = { Private: 0.3, Regional: 0.12, State: 0.45 };
const [BANKS_A_GROUP, YEARS, FIRST_YEAR] = [6, 8, 2017];

/** Banks that lean less on interest as the years pass. */
export function indicatorsExample(): Example {
  const random = seededRandom(1968);
  const rounded = (value: number): number => Number(value.toFixed(4));
  const rows = Object.entries(OTHER_INCOME).flatMap(([group, usualShare]) =>
    Array.from({ length: BANKS_A_GROUP }, (_, bank) => {
      const [size, strength] = [Math.exp(10 + 0.8 * random.normal()), random.uniform()];
      return Array.from({ length: YEARS }, (_, year) => {
        const assets = size * 1.07 ** year;
        const share = usualShare + 0.01 * year + 0.08 * (random.uniform() - 0.5);
        const equityRatio = rounded(0.07 + 0.06 * strength + 0.015 * random.uniform());
        const incomes = [1 - share, 0.6 * share, 0.4 * share].map((part) => 0.08 * assets * part);
        const amounts = [...incomes, 1.05 * equityRatio * assets, 0.65 * assets].map(Math.round);
        const roa = rounded(0.008 + 0.012 * strength + 0.004 * random.normal());
        const pd = rounded(0.04 * Math.exp(-2.5 * strength + 0.3 * random.normal()));
        return [`${group} ${bank + 1}`, FIRST_YEAR + year, group, ...amounts, roa, equityRatio, pd];
      });
    }).flat(),
  );
  const formats = {
    bank: "text",
    year: "general",
    group: "text",
    "interest income": "integer",
    "fee income": "integer",
    "trading income": "integer",
    capital: "integer",
    rwa: "integer",
    roa: "percent",
    equityRatio: "percent",
    pd: "percent",
  } as const;
  return exampleOf("Example incomes", SYNTHETIC_BANKS, formats, rows);
}
