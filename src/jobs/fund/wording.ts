import type { MainTable } from "../../table/inputs";
import { rateText } from "../shared/insured/rates";

/** In full, as 99.99% must not be rounded to 100%. */
export function confidenceText(confidence: number): string {
  return `${Number((confidence * 100).toFixed(6))}%`;
}

/** To three digits, which is what the method gives. */
export function aboutMoney(amount: number, { moneyUnit }: MainTable): string {
  const notation = amount > 0 && amount < 1e-6 ? "scientific" : "standard";
  const digits = amount.toLocaleString("en-US", { maximumSignificantDigits: 3, notation });
  return moneyUnit ? `${digits} ${moneyUnit}` : digits;
}

/** A chance below this is given only as a bound. */
export const SMALLEST_SHOWN = 0.00001;

/** Never 0% or 100%, which would read as certain. */
export function chanceText(chance: number): string {
  if (chance < SMALLEST_SHOWN) return "under 0.001%";
  return chance > 0.999 ? "over 99.9%" : rateText(chance);
}
