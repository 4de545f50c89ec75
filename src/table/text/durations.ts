const DURATION =
  /^\s*(\d+(?:[.,]\d{1,2})?)[\s-]*(?:(y|yrs?|years?|tahun|thn)|(q|qtrs?|quarters?|triwulan|kuartal)|(m|mos?|mths?|months?|bulan|bln)|(w|wks?|weeks?|minggu)|(d|days?|hari))\s*$/i;
/** In the order of the pattern's groups. */
export const PER_YEAR = { years: 1, quarters: 4, months: 12, weeks: 52, days: 365 } as const;
export type Period = keyof typeof PER_YEAR;
export const PERIODS = /* @__PURE__ */ Object.keys(PER_YEAR) as Period[];

/** "1Y", "6 months", "1,5 tahun", in years. Undefined for anything else, a bare number too. */
export function readYears(text: string): number | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const [, count, ...periods] = match;
  return Number(count.replace(",", ".")) / PER_YEAR[PERIODS[periods.findIndex(Boolean)]];
}
