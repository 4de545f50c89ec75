import { seededRandom } from "../../math/random";
import { columnLetters } from "../../table/address";
import { dayOf } from "../../table/days";
import type { Example } from "../frame/job";
import { exampleOf, SYNTHETIC_BANKS } from "../frame/tables";

const BANKS = 12;
const HALF_YEARS = 8;

/** Half-yearly accounts, as Asnawi has, with share prices too, so that every model can be priced. */
export function fairExample(): Example {
  const random = seededRandom(1977);
  const rows = Array.from({ length: BANKS }, (_, index) => {
    const stress = random.uniform();
    const size = Math.exp(10 + 0.8 * random.normal());
    const depositShare = 0.7 + 0.15 * random.uniform();
    const charged = stress < 0.4 ? 0.0015 : stress < 0.75 ? 0.002 : 0.0025;
    return Array.from({ length: HALF_YEARS }, (_, period) => {
      const assets = Math.round(size * Math.exp(0.03 * period + 0.01 * random.normal()));
      const debt = Math.round(assets * (0.91 + 0.04 * stress));
      return [
        `Bank ${columnLetters(index)}`,
        dayOf(2021, 7 + 6 * period, 0),
        assets,
        Math.round(assets * depositShare * (1 + (0.015 + 0.02 * stress) * random.normal())),
        debt,
        Math.round((assets - debt) * Math.exp(0.08 * random.normal())),
        Number((0.35 + 0.35 * stress + 0.02 * random.normal()).toFixed(3)),
        0.045,
        charged,
      ];
    });
  }).flat();
  const formats = {
    bank: "text",
    date: "date",
    assets: "integer",
    deposits: "integer",
    debt: "integer",
    equity: "integer",
    equityVol: "percent",
    rate: "percent",
    premiumRate: "percent",
  } as const;
  return exampleOf("Example accounts", SYNTHETIC_BANKS, formats, rows);
}
