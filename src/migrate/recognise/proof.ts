import { seededRandom } from "../../math/random";
import { isNormal } from "../formulas/operations";
import { AS_SAVED, inputsUnder, type Node, nodesUnder, Scenario } from "../trace/node";
import type { Point } from "./dividends";
import {
  type AssetNodes,
  isUnderdetermined,
  type Mapping,
  refusedInput,
  roleNodes,
  tryExactPoint,
  valuesAt,
} from "./mapping";

/** How far, relatively, the workbook's own root may lie from ours. */
const EXACT_TOLERANCE = 1e-6;
/** The same, where the workbook approximates the normal distribution. */
const APPROXIMATE_TOLERANCE = 1e-4;
/** The relative step of a numerical derivative. */
const STEP = 1e-6;
/** Below this sine of the angle between them, two equations say the same thing. */
const PARALLEL = 1e-7;
/** Total volatilities at which the first equation is tried when it is the only one. */
const TRIAL_VOLS = [0.08, 0.45];

/** The equations of one model, which a mapping must satisfy. */
export class Equations {
  readonly approximatesNormal: boolean;
  private readonly tolerance: number;

  constructor(
    readonly residuals: readonly Node[],
    /** Constants that are kept in cells, and so are not perturbed. */
    readonly constants: ReadonlySet<Node> = new Set(),
  ) {
    this.approximatesNormal = !nodesUnder(residuals).some(
      (node) => node.varies && isNormal(node.op),
    );
    this.tolerance = this.approximatesNormal ? APPROXIMATE_TOLERANCE : EXACT_TOLERANCE;
  }

  /** Whether the residuals vanish at our solution; undefined when we have none. */
  hold(mapping: Mapping, scenario: Scenario, residuals = this.residuals): boolean | undefined {
    const rootHorizon = Math.sqrt(scenario.value(mapping.horizon));
    for (const totalVol of isUnderdetermined(mapping) ? TRIAL_VOLS : [NaN]) {
      const point = tryExactPoint(mapping, scenario, totalVol / rootHorizon);
      if (!point) return undefined;
      if (!this.vanishAt(mapping, scenario, point, residuals)) return false;
    }
    return true;
  }

  /** A residual's size means nothing by itself, so it is turned into the distance to its root. */
  vanishAt(
    mapping: AssetNodes,
    scenario: Scenario,
    point: Point,
    residuals = this.residuals,
  ): boolean {
    const lines = linearised(mapping, scenario, point, residuals);
    if (!lines.every(({ offset }) => Math.abs(offset) <= this.tolerance)) return false;
    const pair = leastParallelPair(lines);
    if (!pair) return true;
    const [a, b, sine] = pair;
    // Newton's step to where the two lines cross, in the assets and in the volatility.
    const steps = [
      a.offset * b.byVol - b.offset * a.byVol,
      b.offset * a.byAssets - a.offset * b.byAssets,
    ];
    return steps.every((step) => Math.abs(step / sine) <= this.tolerance);
  }

  /** Whether the equations cross at the point, and so allow no other answer near it. */
  intersectAt(mapping: Mapping, point: Point): boolean {
    return leastParallelPair(linearised(mapping, AS_SAVED, point, this.residuals)) !== undefined;
  }

  /** The equations must vanish as saved, with all inputs moved, and with default made likely. */
  prove(mapping: Mapping): boolean {
    const results = this.trials(mapping).map((scenario) =>
      refusedInput(mapping, scenario) ? undefined : this.hold(mapping, scenario),
    );
    return !results.includes(false) && results.filter(Boolean).length >= 3;
  }

  private trials(mapping: Mapping): Scenario[] {
    const roles = roleNodes(mapping);
    const moved = (seed: number, maxShare: number): Scenario =>
      perturbed([...this.residuals, ...roles], seed, maxShare, this.constants);
    const [near, far] = [moved(11, 0.1), moved(12, 0.35)];
    // A large input could mask the effect of one that is zero, or that the mapping leaves out.
    const used = new Set(inputsUnder(roles));
    const large = AS_SAVED.value(mapping.debt) / 10;
    const oneAtATime = inputsUnder(this.residuals)
      .filter((input) => !this.constants.has(input) && (input.value === 0 || !used.has(input)))
      .map((input) => near.with(input, input.value === 0 ? large : input.value * 3));
    return [AS_SAVED, near, far, stressed(mapping, far) ?? moved(13, 0.2), ...oneAtATime];
  }
}

/** A residual linearised in the logs of assets and volatility, and scaled to a gradient of length 1. */
interface Line {
  readonly offset: number;
  readonly byAssets: number;
  readonly byVol: number;
}

function linearised(
  mapping: AssetNodes,
  scenario: Scenario,
  point: Point,
  residuals: readonly Node[],
): Line[] {
  const at = (assetStep: number, volStep: number): number[] => {
    const [assets, assetVol] = [point.assets * (1 + assetStep), point.assetVol * (1 + volStep)];
    return residuals.map(valuesAt(mapping, scenario, { assets, assetVol }));
  };
  const slopes = (assets: number, vol: number): number[] => {
    const below = at(-assets, -vol);
    return at(assets, vol).map((above, i) => (above - below[i]) / (2 * STEP));
  };
  const byAssets = slopes(STEP, 0);
  const byVol = slopes(0, STEP);
  return at(0, 0).map((value, i) => {
    const length = Math.hypot(byAssets[i], byVol[i]);
    return { offset: value / length, byAssets: byAssets[i] / length, byVol: byVol[i] / length };
  });
}

/** The two lines that cross at the widest angle, with its sine. Undefined if all are parallel. */
function leastParallelPair(lines: readonly Line[]): [Line, Line, number] | undefined {
  let best: [Line, Line, number] | undefined;
  for (const [i, a] of lines.entries()) {
    for (const b of lines.slice(i + 1)) {
      const sine = a.byAssets * b.byVol - b.byAssets * a.byVol;
      if (Math.abs(sine) > Math.abs(best?.[2] ?? PARALLEL)) best = [a, b, sine];
    }
  }
  return best;
}

/** What stands in for an input of zero: plausible as a rate or a payout. */
const ZERO_STAND_IN = 0.03;
const MAX_SHRINKS = 5;

/**
 * The workbook with every input moved by its own amount, of up to `maxShare` of its size. Inputs
 * that happen to be equal can then be told apart.
 */
export function perturbed(
  roots: readonly Node[],
  seed: number,
  maxShare: number,
  constants: ReadonlySet<Node>,
): Scenario {
  const random = seededRandom(seed);
  const differences = differencesUnder(roots);
  const changes = inputsUnder(roots).flatMap((input): [Node, number][] => {
    const size = maxShare * (0.3 + 0.7 * random.uniform());
    const step = random.uniform() < 0.5 ? -size : size;
    return constants.has(input) ? [] : [[input, movedValue(input, step, differences)]];
  });
  return new Scenario(new Map(changes));
}

/** The workbook with one input 20% higher. */
export function withOneRaised(roots: readonly Node[], input: Node): Scenario {
  return AS_SAVED.with(input, movedValue(input, 0.2, differencesUnder(roots)));
}

function differencesUnder(roots: readonly Node[]): Node[] {
  return nodesUnder(roots).filter((node) => node.op === "-" && !node.varies && node.value !== 0);
}

/** An input to a small difference, such as one of two dates, moves less, so as not to swamp it. */
function movedValue(input: Node, step: number, differences: readonly Node[]): number {
  if (input.value === 0) return ZERO_STAND_IN * (1 + step);
  let share = step;
  for (let count = 0; count < MAX_SHRINKS && differences.length > 0; count++, share /= 8) {
    const trial = AS_SAVED.with(input, input.value * (1 + share));
    const movesLittle = (node: Node): boolean =>
      Math.abs(trial.value(node) / node.value - 1) <= 1.2 * Math.abs(step);
    if (differences.every(movesLittle)) break;
  }
  return input.value * (1 + share);
}

/**
 * The scenario with the given volatility brought to a level at which default is likely. At a safe
 * bank N(d1) and N(d2) are 1, which would hide most mistakes.
 */
function stressed(mapping: Mapping, scenario: Scenario): Scenario | undefined {
  const vol = mapping.equityVol ?? mapping.assetVol;
  if (vol.varies) return undefined;
  const wanted = (mapping.equityVol ? 1.1 : 0.5) / Math.sqrt(scenario.value(mapping.horizon));
  const factor = wanted / scenario.value(vol);
  return inputsUnder([vol])
    .map((input) => scenario.with(input, scenario.value(input) * factor))
    .find(
      (trial) =>
        Math.abs(Math.log(trial.value(vol) / wanted)) < 0.01 + Math.abs(Math.log(factor)) * 0.6,
    );
}
