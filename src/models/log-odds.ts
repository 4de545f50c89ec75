import { PD_FLOOR } from "./merton/default-risk";

/** ln(p/(1 − p)), which is Infinity at 1. */
export function logOdds(p: number): number {
  return Math.log(p) - Math.log1p(-p);
}

/** The inverse of `logOdds`. It has no floor, so it is for searches and not for results. */
export function logistic(z: number): number {
  return 1 / (1 + Math.exp(-z));
}

/** The PD of a logit's linear score: 0 gives 50%, and −1000 gives the floor. */
export function pdOfLogOdds(z: number): number {
  return Math.max(PD_FLOOR, logistic(z));
}
