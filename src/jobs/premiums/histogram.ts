import { extent } from "../../math/summary";
import { bandOf } from "../../models/insurance/bands";

/** Banks counted by PD, in bins that are equally wide on their axis. */
interface PdHistogram {
  readonly log: boolean;
  /** One more than the bins. */
  readonly edges: readonly number[];
  readonly counts: readonly number[];
  /** Some PDs are below the first edge, and are counted in the first bin. */
  readonly pooled: boolean;
}

const BINS = 20;
/** The axis is logarithmic if most PDs are below this share of the highest PD or cut. */
const LOG_AXIS_SHARE = 0.2;
/** A sound bank's PD may be 1e-100, so the axis goes this many powers of ten below the lowest cut at most. */
const DECADES_BELOW = 6;

/** The axis covers every cut, so that the cuts can be drawn on it. A bank with no PD is not counted. */
export function pdHistogram(all: ArrayLike<number>, bounds: readonly number[]): PdHistogram {
  const pd = Float64Array.from(all).filter((one) => one > 0);
  const { min, max } = extent(pd.length > 0 ? pd : [1]);
  const top = Math.max(max, bounds[bounds.length - 1]);
  let bunched = 0;
  for (let bank = 0; bank < pd.length; bank++) if (pd[bank] < LOG_AXIS_SHARE * top) bunched++;
  const log = bunched > pd.length / 2;
  const edges = log ? logEdges(min, bounds[1] ?? top, top) : evenEdges(top);
  const lower = edges.slice(0, -1);
  const counts = lower.map(() => 0);
  for (let bank = 0; bank < pd.length; bank++) counts[bandOf(pd[bank], lower)]++;
  return { log, edges, counts, pooled: min < edges[0] };
}

function evenEdges(top: number): number[] {
  const power = 10 ** Math.floor(Math.log10(top));
  const end = Math.min(
    1,
    power * ([2, 3, 4, 5, 6, 8].find((multiple) => multiple * power > top) ?? 10),
  );
  return Array.from({ length: BINS + 1 }, (_, edge) =>
    Number(((end * edge) / BINS).toPrecision(12)),
  );
}

function logEdges(min: number, lowestCut: number, top: number): number[] {
  const cut = Math.log10(lowestCut);
  const last = Math.min(0, Math.floor(Math.log10(top)) + 1);
  const first = Math.min(
    last - 1,
    Math.floor(Math.max(Math.min(Math.log10(min), cut), cut - DECADES_BELOW, -307)),
  );
  const decades = last - first;
  const bins = decades > BINS ? BINS : decades * Math.floor(BINS / decades);
  return Array.from({ length: bins + 1 }, (_, edge) =>
    Number((10 ** (first + (decades * edge) / bins)).toPrecision(12)),
  );
}
