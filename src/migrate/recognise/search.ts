import { findRoot } from "../../math/roots";
import {
  apply,
  inputsUnder,
  type Node,
  numberNode,
  type Scenario,
  unknownsUnder,
} from "../trace/node";
import { type Candidate, Candidates, isPositive, SortedCandidates } from "./candidates";
import { type Distance, explainDistance, findDistances, type RankedInputs } from "./distances";
import { type DistanceInputs, type Mapping, tryExactPoint, valuesAt } from "./mapping";
import type { Equations } from "./proof";

/** What a search has matched so far. If it fails, this shows where the workbook departs from Merton. */
export interface PartialMatch {
  distances: Distance[];
  distanceInputs?: DistanceInputs;
  /** A mapping under which these residuals are the first equation. */
  equityEquation?: { readonly mapping: Mapping; readonly residuals: readonly Node[] };
}

const MAX_INTERPRETATIONS = 8;
/** A residual is scanned for its roots at steps of this ratio. */
const SCAN_RATIO = 4;
const ROOT_TOLERANCE = 1e-2;

/**
 * The mappings under which the equations hold in these scenarios, the most natural first. It goes
 * by behaviour: d1 or d2 gives the debt, rate and horizon; the first equation then gives the
 * equity, and the second its volatility.
 */
export function* searchMappings(
  equations: Equations,
  scenarios: readonly Scenario[],
  partial: PartialMatch,
): Generator<Mapping> {
  const { residuals } = equations;
  const candidates = new Candidates(residuals, scenarios);
  // With a payout, the equity may be the call alone or include the dividends.
  const interpretations = rankedInputs(residuals, candidates, partial).flatMap((inputs) =>
    (inputs.assetPayout ? [false, true] : [false]).map((callOnly) => ({ ...inputs, callOnly })),
  );
  partial.distanceInputs = interpretations[0];
  const hold = (mapping: Mapping, some = residuals): boolean =>
    scenarios.every((scenario) => equations.hold(mapping, scenario, some));

  // Given the first equation's mapping, the equity volatilities that make the second hold too.
  const withEquityVols = (mapping: Mapping, residual: Node): Mapping[] => {
    if (!mapping.assetVol.varies) return [];
    // Equity times its volatility may be typed as one number. A cell in its place is more likely the
    // volatility, with the equity left out by mistake.
    const quotients = candidates.plain
      .filter(({ node }) => node.inSolver || node.op === "number")
      .map(({ node }) => candidates.of(apply("/", [node, mapping.equity]), 5));
    const vols = candidates.scaled.filter(({ node }) => !isScaledBy(node, mapping.equity));
    const sorted = new SortedCandidates([...vols, ...quotients]);
    return deltasOf(mapping).flatMap((delta) => {
      const complete = (equityVol: Node): Mapping => ({ ...mapping, equityVol, delta });
      return rootsAmong(sorted, complete, residual, scenarios[0])
        .map(({ node }) => complete(node))
        .filter((whole) => hold(whole));
    });
  };

  for (const inputs of interpretations) {
    const withEquity = (equity: Node): Mapping => ({ ...inputs, equity });
    const equities = new Set(
      residuals.flatMap((residual) =>
        rootsAmong(candidates.amounts, withEquity, residual, scenarios[0]),
      ),
    );
    for (const { node } of equities) {
      const mapping = withEquity(node);
      const holding = residuals.filter((residual) => hold(mapping, [residual]));
      if (holding.length === 0) continue;
      partial.equityEquation ??= { mapping, residuals: holding };
      const second = residuals.find((residual) => !holding.includes(residual));
      yield* second ? withEquityVols(mapping, second) : [mapping];
    }
  }
  if (partial.equityEquation) return;

  // No residual is the first equation by itself: the workbook may mix the two.
  // A plain sum of errors cannot tell the equity from its volatility, so the larger is tried first.
  const cells = candidates.plain
    .filter((candidate) => isPositive(candidate) && candidate.cost === 0)
    .sort((a, b) => b.node.value - a.node.value);
  for (const inputs of interpretations.slice(0, 2)) {
    for (const { node } of cells) yield* withEquityVols({ ...inputs, equity: node }, residuals[0]);
  }
}

function deltasOf({ assetPayout, callOnly }: Mapping): Mapping["delta"][] {
  if (!assetPayout) return [undefined];
  return callOnly ? [undefined, "undiscounted"] : [undefined, "undiscounted", "withDividends"];
}

/** An equity of 100 must not be taken for a unit: an equation that leaves it out would then pass. */
function isScaledBy(node: Node, equity: Node): boolean {
  return node.place === undefined && inputsUnder(node.args.slice(1)).includes(equity);
}

/** The candidates that lie where the residual changes sign, as one input of a mapping is varied. */
function rootsAmong(
  sorted: SortedCandidates,
  mappingWith: (input: Node) => Mapping,
  residual: Node,
  scenario: Scenario,
): Candidate[] {
  const residualAt = (log: number): number => {
    const mapping = mappingWith(numberNode(Math.exp(log)));
    const freeVol = 0.2 / Math.sqrt(scenario.value(mapping.horizon));
    const point = tryExactPoint(mapping, scenario, freeVol);
    return point ? valuesAt(mapping, scenario, point)(residual) : NaN;
  };
  const [low, high] = sorted.range.map(Math.log);
  const step = Math.max(Math.log(SCAN_RATIO), (high - low) / 60);
  const found: Candidate[] = [];
  let before = residualAt(low - step / 2);
  for (let log = low + step / 2; log < high + step; log += step) {
    const now = residualAt(log);
    if (before * now <= 0) {
      const root = Math.exp(findRoot(residualAt, log - step, log, 1e-4));
      found.push(...sorted.near(root, ROOT_TOLERANCE));
    } else if (Number.isNaN(before) !== Number.isNaN(now)) {
      // An IF or a failed solve can hide the sign at one end, so all that lies between is tried.
      const middle = Math.cosh(step / 2) * Math.exp(log - step / 2);
      found.push(...sorted.near(middle, Math.tanh(step / 2)));
    }
    before = now;
  }
  return found.sort((a, b) => a.cost - b.cost);
}

function rankedInputs(
  residuals: readonly Node[],
  candidates: Candidates,
  partial: PartialMatch,
): RankedInputs[] {
  const unknowns = unknownsUnder(residuals);
  const interpretations = unknowns.flatMap((assetsCell) => {
    const volCell = unknowns.find((other) => other !== assetsCell);
    const distances = findDistances(residuals, assetsCell, volCell, candidates.scenarios);
    partial.distances.push(...distances);
    // d1 and d2 measure the same things, and need explaining once.
    const measures = distances.map(({ totalVol, logStrike }) =>
      [...totalVol, ...logStrike].map((x) => x.toFixed(7)).join(),
    );
    return distances
      .filter((_, i) => measures.indexOf(measures[i]) === i)
      .flatMap((distance) => explainDistance(distance, volCell, residuals, candidates));
  });
  return interpretations.sort((a, b) => a.cost - b.cost).slice(0, MAX_INTERPRETATIONS);
}
