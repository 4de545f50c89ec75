import { apply, type Node, nodesUnder, numberNode, type Scenario } from "../trace/node";

/** Something that may be one of the model's inputs. The lower its cost, the more natural it is. */
export interface Candidate {
  readonly node: Node;
  readonly cost: number;
  /** In each scenario of the search. */
  readonly values: readonly number[];
}

/** Bounds the search in a workbook whose inputs come from long calculations. */
const MAX_PARTS = 60;
const COST = {
  cell: 0,
  part: 1,
  noHorizon: 1.2,
  typed: 1.5,
  typedPart: 1.6,
  derived: 3,
  noRate: 4.5,
  product: 5,
  days: 6,
};

function costOf({ op, args }: Node): number {
  if (op === "input" || op === "cell") return COST.cell;
  if (op === "number") return COST.typed;
  return args.every((arg) => arg.op === "number") ? COST.typedPart : COST.part;
}

/** Percent, basis points, periods in a year and money units. */
function isUnit(value: number): boolean {
  return [4, 12, 52, 100, 1e3, 1e4, 1e6, 1e9].includes(value) || (value >= 240 && value <= 366);
}

/** Positive candidates, to be found by their value in the first scenario. */
export class SortedCandidates {
  private readonly ascending: Candidate[];

  constructor(candidates: readonly Candidate[]) {
    this.ascending = candidates.filter(isPositive).sort((a, b) => a.values[0] - b.values[0]);
  }

  get range(): [low: number, high: number] {
    return [this.ascending[0]?.values[0] ?? NaN, this.ascending.at(-1)?.values[0] ?? NaN];
  }

  /** The most natural first. */
  near(value: number, tolerance: number): Candidate[] {
    const { ascending } = this;
    const firstAbove = (bound: number): number => {
      let [low, high] = [0, ascending.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (ascending[middle].values[0] > bound) high = middle;
        else low = middle + 1;
      }
      return low;
    };
    const found = ascending.slice(
      firstAbove(value * (1 - tolerance)),
      firstAbove(value * (1 + tolerance)),
    );
    return found.sort((a, b) => a.cost - b.cost);
  }
}

/** The fixed parts of a system's formulas, and what may be made of them. */
export class Candidates {
  /** Cells, then parts of formulas, then numbers typed in formulas. */
  readonly plain: readonly Candidate[];
  /** Those, and each in another unit. */
  readonly scaled: readonly Candidate[];
  /** Also as a product of two cells: price times shares, or a share of the debt. */
  readonly amounts: SortedCandidates;
  /** Also as the continuous equivalent of a rate that compounds yearly, and as none. */
  readonly rates: readonly Candidate[];
  /** Also as one year, where no horizon is written. */
  readonly horizons: readonly Candidate[];
  private readonly units: readonly Node[];

  constructor(
    roots: readonly Node[],
    readonly scenarios: readonly Scenario[],
  ) {
    const nodes = nodesUnder(roots);
    // A typed 0 is more likely a function's setting than a rate.
    const fixed = nodes.filter(
      ({ varies, op, value }) => !varies && (op !== "number" || value !== 0),
    );
    const parts = fixed.map((node) => this.of(node, costOf(node)));
    this.plain = this.distinct(parts).slice(0, MAX_PARTS);
    this.units = unitsAmong(this.plain, nodes);
    const converted = this.plain
      .filter(({ node }) => !this.units.includes(node))
      .flatMap(({ node, cost }) =>
        this.inOtherUnits(node).map((other) => this.of(other, cost + COST.derived)),
      );
    this.scaled = this.distinct([...this.plain, ...converted]);

    const factors = this.plain.filter(
      ({ node, cost }) => cost === COST.cell || (cost === COST.typed && node.value !== 1),
    );
    const products = factors.flatMap((a, i) =>
      factors
        .slice(i + 1)
        .map((b) => this.of(apply("*", [a.node, b.node]), a.cost + b.cost + COST.product)),
    );
    this.amounts = new SortedCandidates([...this.scaled, ...products]);

    const continuous = this.scaled
      .filter(({ values }) => values.every((value) => Math.abs(value) < 1))
      .map(({ node, cost }) =>
        this.of(apply("LN", [apply("+", [numberNode(1), node])]), cost + COST.derived),
      );
    const noRate = this.of(numberNode(0), COST.noRate);
    this.rates = this.distinct([...this.scaled, ...continuous, noRate]);

    // A long horizon is in days, which is right only where nothing is annual.
    this.horizons = this.distinct([...this.scaled, this.of(numberNode(1), COST.noHorizon)])
      .filter(isPositive)
      .map((one) => (one.node.value > 50 ? { ...one, cost: one.cost + COST.days } : one));
  }

  of(node: Node, cost: number): Candidate {
    return { node, cost, values: this.scenarios.map((scenario) => scenario.value(node)) };
  }

  inOtherUnits(node: Node): Node[] {
    return this.units.flatMap((unit) => [
      apply("/", [node, unit]),
      apply("*", [node, unit]),
      apply("*", [node, apply("SQRT", [unit])]),
    ]);
  }

  /** Of candidates with the same values, the cheapest. With one scenario, cells of equal value are all kept. */
  private distinct(candidates: readonly Candidate[]): Candidate[] {
    const seen = new Set<string>();
    return [...candidates]
      .sort((a, b) => a.cost - b.cost)
      .filter(({ values, cost }) => {
        const key = values.map((value) => value.toPrecision(13)).join();
        const isNew = !seen.has(key) || (values.length === 1 && cost === COST.cell);
        seen.add(key);
        return isNew && values.every(Number.isFinite);
      });
  }
}

/** A cell counts as a unit only if it is used just as a divisor or under a root. A debt of 100 is not. */
function unitsAmong(plain: readonly Candidate[], nodes: readonly Node[]): Node[] {
  const onlyConverts = (unit: Node): boolean =>
    nodes.every(
      ({ op, args }) => !args.includes(unit) || op === "SQRT" || (op === "/" && args[1] === unit),
    );
  const units = plain
    .map(({ node }) => node)
    .filter(
      (node) =>
        isUnit(node.value) &&
        (node.op === "number" || (node.source.kind === "cells" && onlyConverts(node))),
    );
  return nodes.some(({ op }) => op === "%") ? [...units, numberNode(100)] : units;
}

export function isPositive({ values }: Candidate): boolean {
  return values.every((value) => value > 0);
}
