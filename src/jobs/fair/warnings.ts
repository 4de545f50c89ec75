import { median } from "../../math/summary";
import { counted, grouped, listed } from "../../table/wording";
import type { Note } from "../frame/result";
import type { BankHistories } from "../shared/insured/bank-histories";
import { rateText } from "../shared/insured/rates";
import { warning } from "../shared/notes";
import type { JumpCase, Prices } from "./prices";

// Where one of a model's assumptions decides its answer more than the bank does.

/** A reversal counts once the safer bank pays this many times as much, and this many points more. */
const REVERSAL = { factor: 2, bp: 1 };
/** Forbearance that multiplies a premium by this much has set its level. */
const FORBEARANCE_FACTOR = 100;

function bpText(bp: number): string {
  return String(Number(bp.toPrecision(3)));
}

/** Names the pair of banks that co-insurance most plainly puts in the wrong order. */
export function coinsuranceWarning(histories: BankHistories, { jumpCases }: Prices): Note | false {
  let cheapest: JumpCase | undefined;
  let worst: { risky: JumpCase; safer: JumpCase; gap: number } | undefined;
  for (const safer of [...jumpCases].sort((a, b) => b.bpAlone - a.bpAlone)) {
    const risky = cheapest ?? safer;
    const gap = safer.bp - risky.bp;
    if (safer.bp > REVERSAL.factor * risky.bp && gap > (worst?.gap ?? REVERSAL.bp))
      worst = { risky, safer, gap };
    cheapest = gap < 0 ? safer : risky;
  }
  if (!worst) return false;
  const { risky, safer } = worst;
  return warning(
    `Co-insurance reverses the ranking in Asnawi's model: ${histories.nameOf(risky.bank)} pays ${bpText(risky.bp)} bp and ${histories.nameOf(safer.bank)} ${bpText(safer.bp)}, where without it they pay ${bpText(risky.bpAlone)} and ${bpText(safer.bpAlone)}. It adds a fixed share to assets, which puts a bank with low asset volatility out of reach of default however thin its capital, and assumes that a failing bank's owners will pay. To rank banks, set co-insurance to 0 or use the jump diffusion.`,
  );
}

export function forbearanceWarning(
  histories: BankHistories,
  { ronnVerma: { bp, bpStrict } }: Prices,
  forbearance: number,
): Note | false {
  const factorOf = (bank: number): number => bp[bank] / bpStrict[bank];
  const banks = [...bp.keys()].filter((bank) => factorOf(bank) >= FORBEARANCE_FACTOR);
  if (banks.length === 0) return false;
  const names = banks.sort((a, b) => bp[b] - bp[a]).map((bank) => histories.nameOf(bank));
  // A sound bank's strict premium can be so small that the factor has dozens of digits.
  const factor = median(banks.map((bank) => Math.min(factorOf(bank), 1e6)));
  const times = factor < 1e6 ? `about ${grouped(Number(factor.toPrecision(2)))}` : "over a million";
  return warning(
    `Forbearance of ${rateText(forbearance)} sets the level of Ronn-Verma's premium for ${counted(banks.length, "bank")} (${listed(names)}): it is typically ${times} times what it is with none. The assets that it forgives are large beside a bank's asset volatility. Use these prices to rank banks, and run again with a forbearance of 100% to see the range.`,
  );
}
