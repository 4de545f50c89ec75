import { InputError } from "../errors";

/** What to do with a loss, which has no share of a total. */
export const NEGATIVES = ["error", "absolute", "drop"] as const;
export type Negatives = (typeof NEGATIVES)[number];

/**
 * The Herfindahl-Hirschman index of a bank's incomes, Σ share², as in Wibowo (2017), equations 8
 * and 9: 1 for a single source, and 1/n for n equal ones. `nameOf` names an income in a refusal.
 */
export function incomeFocus(
  incomes: readonly number[],
  negatives: Negatives,
  nameOf: (place: number) => string,
): number {
  const sizes = incomes.map((income, place) => {
    if (income >= 0) return income;
    if (negatives !== "error") return negatives === "absolute" ? -income : 0;
    throw new InputError({
      cause: "an income is negative",
      message: `${nameOf(place)} is negative (${income}); set negatives to "absolute" or "drop"`,
    });
  });
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  if (largest === 0) throw new InputError("incomes has none above zero, so there are no shares");
  let [total, squares] = [0, 0];
  for (const size of sizes) {
    total += size / largest;
    squares += (size / largest) ** 2;
  }
  return squares / total ** 2;
}
