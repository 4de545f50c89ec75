import { defaultRisk } from "../../models/merton/default-risk";
import { isAbout } from "../../math/summary";
import { equityAt, type Point } from "../recognise/dividends";
import { type Mapping, termsIn } from "../recognise/mapping";
import { AS_SAVED } from "../trace/node";
import { type Figures, formatNumber } from "./finding";

/** Relative for the assets and their volatility, and absolute for the PD. */
const TOLERANCE = 1e-4;

export function isNear(saved: Point, exact: Point): boolean {
  return (
    isAbout(saved.assets, exact.assets, TOLERANCE) &&
    isAbout(saved.assetVol, exact.assetVol, TOLERANCE)
  );
}

export function agree(saved: Figures, exact: Figures): boolean {
  return isNear(saved, exact) && Math.abs(saved.pd - exact.pd) <= TOLERANCE;
}

/** Without a drift, the PD is risk-neutral. */
export function withPd(mapping: Mapping, point: Point, drift?: number): Figures {
  const terms = termsIn(mapping, AS_SAVED, drift);
  const pd = isUsable(point) ? defaultRisk(point.assets, point.assetVol, terms).pd : NaN;
  return { ...point, pd };
}

export function savedPointOf({ assets, assetVol }: Mapping): Point {
  return { assets: assets.value, assetVol: assetVol.value };
}

export function isUsable({ assets, assetVol }: Point): boolean {
  return assets > 0 && assetVol > 0;
}

/** The equity and equity volatility for which this point would be the answer. */
export function impliedBy(mapping: Mapping, point: Point): ReturnType<typeof equityAt> {
  return equityAt(mapping, point, termsIn(mapping, AS_SAVED));
}

/** What the saved values are the answer to, which shows whether they are stale or unfinished. */
export function whyItDiffers(mapping: Mapping, saved: Point, isCompleted: boolean): string {
  if (!isUsable(saved)) return "The changing cells hold no usable answer";
  const implied = impliedBy(mapping, saved);
  const [equity, equityVol] = (["equity", "equityVol"] as const).map((role) => {
    const [given, wanted] = [implied[role], mapping[role]?.value];
    if (wanted === undefined || !Number.isFinite(given)) return undefined;
    if (isAbout(given, wanted, TOLERANCE / 10)) return undefined;
    return { given: formatNumber(given), wanted: formatNumber(wanted) };
  });
  const cause = isCompleted ? "Not the answer to both equations" : "Stale or not converged";
  if (equity && equityVol)
    return `${cause}: the saved values give an equity of ${equity.given}, not ${equity.wanted}, and an equity volatility of ${equityVol.given}, not ${equityVol.wanted}`;
  if (equity)
    return `${cause}: the saved values give an equity of ${equity.given}, not ${equity.wanted}`;
  if (equityVol)
    return `${cause}: the saved values give an equity volatility of ${equityVol.given}, not ${equityVol.wanted}`;
  return cause;
}
