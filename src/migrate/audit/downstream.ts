import { formatCell } from "../../jobs/layout/formats";
import { normalQuantile } from "../../math/normal";
import { ifPossible } from "../../models/errors";
import { distanceToDefault } from "../../models/merton/default-risk";
import { discountedDebt } from "../../models/merton/terms";
import { cellAddress } from "../../table/address";
import type { BookGraph } from "../formulas/book-graph";
import { referenceTo } from "../formulas/formula";
import { isNormal } from "../formulas/operations";
import { keyOf, type Place, placesIn, sizeOf, type Span } from "../formulas/places";
import { isAbout } from "../../math/summary";
import type { Point } from "../recognise/dividends";
import { type Mapping, termsIn, valuesAt } from "../recognise/mapping";
import type { Setup } from "../setup/setup";
import { apply, AS_SAVED, type Node, nodesUnder, unwrap } from "../trace/node";
import { formatNumber, type PrecisionLoss } from "./finding";
import type { RecognisedModel } from "./recognise-model";
import { withPd } from "./verdict";

// What a sheet works out from Solver's answer, above all its PD.

const MAX_CELLS = 120;
const MAX_RANGE = 16;
const PD_SCALES = [1, 100, 10_000];

/** A cell that holds Merton's PD. */
interface PdCell {
  readonly place: Place;
  /** What it gives as the workbook was saved, as a decimal. */
  readonly saved: number;
  /** Undefined where the PD is risk-neutral. */
  readonly drift?: number;
}

/** The cells that follow from a model's changing cells, as far as they can be traced. */
export function traceDownstream({ graph, setup, system: { tracer } }: RecognisedModel): Node[] {
  return ownCells(graph, setup)
    .flatMap((place) => ifPossible(() => tracer.trace(referenceTo(place))) ?? [])
    .filter((node) => node.varies);
}

/** Leaves out what draws on other models too, such as a rank or a running total over all rows. */
function ownCells({ index, dependents, changing, affected }: BookGraph, setup: Setup): Place[] {
  const near = dependents.near(setup.changing, MAX_CELLS, changing);
  const own = new Set([...setup.changing, ...near].map(keyOf));
  const isOwn = (cells: Span): boolean =>
    sizeOf(cells) <= MAX_RANGE &&
    placesIn(cells).every((cell) => own.has(keyOf(cell)) || !affected.has(keyOf(cell)));
  for (const place of near) if (!index.references(place).every(isOwn)) own.delete(keyOf(place));
  return near.filter((place) => own.has(keyOf(place)));
}

/** The cells that behave as N(−DD) for some drift, in decimals, percent or basis points. */
export function findPdCells(model: RecognisedModel, cells: readonly Node[]): PdCell[] {
  const { mapping, equations } = model;
  const terms = termsIn(mapping, AS_SAVED);
  const rootHorizon = Math.sqrt(terms.horizon);
  // A PD cell implies the same drift at any two points.
  const probes = [
    [0.3, 0.6],
    [0.45, 1.1],
  ].map(([totalVol, d2]) => {
    const assetVol = mapping.assetVol.varies ? totalVol / rootHorizon : mapping.assetVol.value;
    const probeVol = assetVol * rootHorizon;
    const assets =
      discountedDebt(terms) *
      Math.exp(probeVol * (d2 + probeVol / 2) + terms.assetPayout * terms.horizon);
    const valueOf = valuesAt(mapping, AS_SAVED, { assets, assetVol });
    return { valueOf, assetVol, neutral: distanceToDefault(assets, assetVol, terms) };
  });
  const tolerance = equations.approximatesNormal ? 1e-4 : 1e-8;

  return cells.flatMap((cell) =>
    PD_SCALES.flatMap((scale): PdCell[] => {
      const [first, second] = probes.map(({ valueOf, assetVol, neutral }) => {
        const pd = valueOf(cell) / scale;
        return pd > 0 && pd < 1
          ? terms.rate + ((-normalQuantile(pd) - neutral) * assetVol) / rootHorizon
          : NaN;
      });
      const fits = (drift: number): boolean => Math.abs(drift - first) < tolerance;
      if (!fits(second)) return [];
      const found = { place: cell.place as Place, saved: cell.value / scale };
      if (fits(terms.rate)) return [found];
      const fixed = nodesUnder([cell]).filter((node) => !node.varies);
      const drift = [0, ...fixed.flatMap(({ value }) => [value, value / 100])].find(fits);
      return drift === undefined ? [] : [{ ...found, drift }];
    }),
  );
}

/**
 * The last cell, outside the equations, that holds a normal probability which falls as the assets
 * rise. Where no cell is Merton's PD, this is what its user reads for one, as with KMV's simpler DD.
 */
function findOtherPd(model: RecognisedModel, cells: readonly Node[]): Node | undefined {
  const { mapping, equations } = model;
  const inEquations = new Set(nodesUnder(equations.residuals));
  const terms = termsIn(mapping, AS_SAVED);
  const assetVol = 0.3 / Math.sqrt(terms.horizon);
  // The sheet's values for a bank with less capital, and with more.
  const [weak, strong] = [1.2, 1.5].map((assetsToDebt) =>
    valuesAt(mapping, AS_SAVED, { assets: assetsToDebt * discountedDebt(terms), assetVol }),
  );
  const isProbability = (cell: Node, scale: number): boolean =>
    nodesUnder([cell])
      .filter(({ op }) => isNormal(op))
      .flatMap((normal) => [weak(normal), 1 - weak(normal)])
      .some((tail) => isAbout(weak(cell), tail * scale, 1e-9));
  const falling = cells.filter((cell) => !inEquations.has(cell) && strong(cell) < weak(cell));
  falling.reverse();
  return PD_SCALES.flatMap((scale) => falling.filter((cell) => isProbability(cell, scale)))[0];
}

export function noPdNotes(model: RecognisedModel, exact: Point, cells: readonly Node[]): string[] {
  const note = "No cell was found to hold Merton's PD, so both PDs are the risk-neutral N(−d2)";
  const other = findOtherPd(model, cells);
  if (!other) return [note];
  const cell = model.names.cells(other);
  const exactPd = formatNumber(valuesAt(model.mapping, AS_SAVED, exact)(other));
  return [
    note,
    Number.isNaN(other.value)
      ? `${cell} is another probability: ${exactPd} at the exact answer`
      : `${cell} is another probability: ${formatNumber(other.value)} as saved and ${exactPd} at the exact answer`,
  ];
}

/** `reported` is the cell, among `all`, that the audit takes its PD from. */
export function driftNotes(
  mapping: Mapping,
  exact: Point,
  reported: PdCell,
  all: readonly PdCell[],
): string[] {
  const pdCell = all.find(({ drift }) => drift !== undefined);
  if (pdCell?.drift === undefined) return [];
  const [cell, drift] = [cellAddress(pdCell.place), formatCell(pdCell.drift, "percent")];
  const pdAt = (growth?: number): string => formatNumber(withPd(mapping, exact, growth).pd);
  return [
    pdCell === reported
      ? `The PDs use a drift of ${drift}, as ${cell} does; the exact risk-neutral PD is ${pdAt()}`
      : `The PDs are risk-neutral; with its drift of ${drift}, ${cell} gives ${formatNumber(pdCell.saved)} as saved and ${pdAt(pdCell.drift)} exactly`,
  ];
}

export function findPrecisionLosses(graph: BookGraph, cells: readonly Node[]): PrecisionLoss[] {
  const found = new Map<number, PrecisionLoss>();
  for (const { op, args, place } of nodesUnder(cells)) {
    if (op !== "-" || !place || args[0].varies || args[0].value !== 1) continue;
    const normal = unwrap(args[1]);
    const [x, cumulative] = normal.args;
    const isStandard = /^NORM\.?S\.?DIST$/.test(normal.op) && cumulative?.value !== 0;
    if (!isStandard || !x.varies) continue;
    const argument = x.op === "neg" ? x.args[0] : apply("neg", [x]);
    const better = `NORM.S.DIST(${graph.index.print(argument.source, place.sheet)},TRUE)`;
    found.set(keyOf(place), { place, better });
  }
  return [...found.values()];
}
