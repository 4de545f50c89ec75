import { invert } from "../trace/invert";
import {
  apply,
  inputsUnder,
  type Node,
  nodesUnder,
  numberNode,
  type Scenario,
} from "../trace/node";
import { type Candidate, type Candidates, isPositive } from "./candidates";
import { assignmentFor, type DistanceInputs } from "./mapping";

/**
 * A node that behaves as ±d1 or ±d2 if `assets` holds the assets:
 * (ln assets − logStrike) / totalVol ± totalVol / 2. Both are measured, for each scenario.
 */
export interface Distance {
  readonly node: Node;
  readonly isD1: boolean;
  readonly assets: Node;
  readonly totalVol: readonly number[];
  readonly logStrike: readonly number[];
}

/** What the volatility's changing cell holds while `totalVol` is measured, and then to check it. */
const PROBE_VOL = 0.3;
const SECOND_VOL = 0.47;

function isClose(a: number, b: number, tolerance = 1e-8): boolean {
  return Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(a), Math.abs(b));
}

/** The changing cell itself, and each invertible function of it alone. */
function transformsOf(unknown: Node, roots: readonly Node[]): Node[] {
  const transforms = nodesUnder(roots).filter(
    (node) =>
      node.op !== "cell" && node !== unknown && invert(node, numberNode(1))?.unknown === unknown,
  );
  return [unknown, ...transforms.reverse()];
}

/** d1 and d2 are linear in ln assets, so each node is evaluated at three values to see if it is. */
export function findDistances(
  roots: readonly Node[],
  assetsCell: Node,
  volCell: Node | undefined,
  scenarios: readonly Scenario[],
): Distance[] {
  const varying = nodesUnder(roots).filter((node) => node.varies);
  const size = Math.max(1, ...inputsUnder(roots).map((node) => node.value));
  return transformsOf(assetsCell, roots).flatMap((assets) => {
    const probe = (scenario: Scenario, vol: number): ((node: Node) => number)[] =>
      [0, 1, 2].map((step) =>
        scenario.at([
          ...assignmentFor(assets, size * Math.exp(step), scenario),
          ...(volCell ? [[volCell, vol] as const] : []),
        ]),
      );
    const probes = scenarios.map((scenario) => probe(scenario, PROBE_VOL));
    const second = probe(scenarios[0], SECOND_VOL);
    return varying.flatMap((node) =>
      [1, -1].flatMap((sign): Distance[] => {
        const measure = (points: ((node: Node) => number)[]): [number, number] => {
          const [low, middle, high] = points.map((valueOf) => valueOf(node));
          const slope = middle - low;
          if (slope === 0 || !isClose((high - middle) / slope, 1)) return [NaN, NaN];
          const totalVol = 1 / Math.abs(slope);
          return [totalVol, Math.log(size) - low / slope + (sign * totalVol ** 2) / 2];
        };
        const measured = probes.map(measure);
        const totalVol = measured.map(([vol]) => vol);
        const logStrike = measured.map(([, strike]) => strike);
        const [otherVol, otherStrike] = measure(second);
        const dependsOnVol = !volCell || !isClose(otherVol / totalVol[0], 1);
        const fits =
          dependsOnVol &&
          isClose(otherStrike, logStrike[0], 1e-10) &&
          !measured.flat().some(Number.isNaN);
        return fits ? [{ node, isD1: sign === 1, assets, totalVol, logStrike }] : [];
      }),
    );
  });
}

export interface RankedInputs extends DistanceInputs {
  readonly cost: number;
}

const TOLERANCE = 1e-7;
const PAYOUT_COST = 2;
/** Assets that are already discounted for their payout are not what the user calls assets. */
const TRANSFORM_COST = 3;

/** What the volatility may be, given its changing cell: a function of it, its root or a rescaling. */
function volatilitiesOf(
  volCell: Node,
  roots: readonly Node[],
  candidates: Candidates,
): Candidate[] {
  const probes = candidates.scenarios.map((scenario) => scenario.at([[volCell, PROBE_VOL]]));
  const probed = (node: Node, cost: number): Candidate => ({
    node,
    cost,
    values: probes.map((valueOf) => valueOf(node)),
  });
  const derived = [apply("SQRT", [volCell]), ...candidates.inOtherUnits(volCell)];
  return [
    ...transformsOf(volCell, roots).map((node) => probed(node, node === volCell ? 0 : 1)),
    ...derived.map((node) => probed(node, 3)),
  ];
}

/** Every way to explain a measured distance by the workbook's own cells. */
export function explainDistance(
  distance: Distance,
  volCell: Node | undefined,
  roots: readonly Node[],
  candidates: Candidates,
): RankedInputs[] {
  const { assets, totalVol } = distance;
  const vols = volCell
    ? volatilitiesOf(volCell, roots, candidates)
    : candidates.scaled.filter(isPositive);

  return candidates.horizons.flatMap((horizon) => {
    const vol = vols.find(({ values }) =>
      values.every((value, i) => isClose((value * Math.sqrt(horizon.values[i])) / totalVol[i], 1)),
    );
    if (!vol) return [];
    return explainStrike(distance, horizon, candidates).map(({ debt, rate, payout }) => ({
      assets,
      assetVol: vol.node,
      debt: debt.node,
      rate: rate.node,
      horizon: horizon.node,
      assetPayout: payout?.node,
      cost:
        horizon.cost +
        vol.cost +
        rate.cost +
        debt.cost +
        (payout ? payout.cost + PAYOUT_COST : 0) +
        (assets.op === "unknown" ? 0 : TRANSFORM_COST),
    }));
  });
}

/** The debts, rates and payouts for which debt · exp(−(rate − payout) · horizon) is the measured strike. */
function explainStrike(
  { logStrike }: Distance,
  horizon: Candidate,
  { rates, amounts }: Candidates,
): { debt: Candidate; rate: Candidate; payout?: Candidate }[] {
  const payouts = rates.filter(
    ({ node, values }) =>
      values.every((value) => Math.abs(value) < 1) && (node.op !== "number" || node.value !== 0),
  );
  const found = [];
  for (const rate of rates) {
    for (const payout of [undefined, ...payouts]) {
      if (payout === rate) continue;
      const wanted = (i: number): number =>
        Math.exp(logStrike[i] + (rate.values[i] - (payout?.values[i] ?? 0)) * horizon.values[i]);
      const debt = amounts
        .near(wanted(0), TOLERANCE)
        .find(({ values }) => values.every((value, i) => isClose(value / wanted(i), 1, TOLERANCE)));
      if (debt) found.push({ debt, rate, payout });
    }
  }
  return found;
}
