/** What put a bank in its group. These are the values of the column "basis" of a result of premiums. */
export const BASIS = {
  latest: "latest PD",
  earlier: "earlier PD",
  mean: "mean PD",
  yearMean: "last year's mean PD",
  noPd: "top rate: no usable PD",
  insolvent: "top rate: insolvent",
  netWorth: "top rate: negative net worth",
  override: "override",
  closed: "closed",
} as const;
export type Basis = (typeof BASIS)[keyof typeof BASIS];

export const TOP_RATES: readonly unknown[] = [BASIS.noPd, BASIS.insolvent, BASIS.netWorth];
