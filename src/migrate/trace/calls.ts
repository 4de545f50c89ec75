import type { InputError } from "../../models/errors";
import type { Cell } from "../../table/grid";
import type { BookIndex } from "../formulas/book-index";
import { numberOf, unknownFunction } from "../formulas/calculator";
import { type Call, call, constant, type Formula, type Reference } from "../formulas/formula";
import { isLookUp } from "../formulas/look-ups";
import { isAggregate, isOperation, isScalar } from "../formulas/operations";
import { type Place, sizeOf } from "../formulas/places";
import type { Reason } from "../formulas/syntax";
import type { Dependence } from "./dependence";
import { apply, type Node, numberNode } from "./node";

/** Where a formula is. */
export interface Site {
  /** Undefined in Solver's dialog. */
  readonly place?: Place;
  /** How many cells that do not vary lie between it and the equations. */
  readonly depth: number;
}

/** What a `CallTracer` needs of the `Tracer`, which traces a call's arguments for it. */
export interface CellTracer {
  traceAll(formula: Formula, site: Site): Node[];
  traceOne(formula: Formula, site: Site): Node;
  cell(place: Place, written: Reference, from: Site): Node;
  sharedInput(formula: Formula, source: Formula, site: Site): Node;
  calculate(formula: Formula, site: Site): Cell;
  refuse(site: Site, reason: Reason): InputError;
}

/** Rounding to this many decimals is only for display, as is rounding to this small a share of the value. */
const COSMETIC_DIGITS = 4;
const COSMETIC_SHARE = 1e-5;
/** A typed number this close to e, such as 2.72, means e. */
const E_TOLERANCE = 0.002;
const SOLVED_SERIES: Reason = (cell) =>
  `${cell} takes a volatility from a series that Solver changes, so this is not Merton's two equations. For the iterative method, use MERTON.ITERATE`;
const VARYING_LOOK_UP: Reason = (cell) =>
  `${cell} looks in a range that the changing cells affect; narrow the range, or point at one row's own equations`;

/** An input is traced back through these functions. Any other's result is itself an input. */
const ARITHMETIC =
  /^(?:[-+*/^%]|neg|POWER|EXP|LN|SQRT|PV|PI|NA?|SUM|PRODUCT|MERTON\.(?:SOLVE|ASSETS))$/;
/** Inputs are followed into ranges of this many cells. */
const MAX_INPUT_RANGE = 8;

export function isLongRange(formula: Formula): boolean {
  return formula.kind === "cells" && sizeOf(formula) > MAX_INPUT_RANGE;
}

export function isArithmetic(formula: Formula): boolean {
  if (formula.kind !== "call") return true;
  return ARITHMETIC.test(formula.name) && formula.args.every(isArithmetic);
}

/** Reduces a call of a spreadsheet function, IF included, to operations on plain numbers. */
export class CallTracer {
  /** Cells whose rounding was left out, and cells that choose between calculations. */
  readonly rounded: Place[] = [];
  readonly switches: Place[] = [];

  constructor(
    private readonly tracer: CellTracer,
    private readonly index: BookIndex,
    private readonly dependence: Dependence,
  ) {}

  trace(written: Call, site: Site): Node[] {
    const formula = written.name === "IF" ? this.withSimpleCondition(written, site) : written;
    const { name, args } = formula;
    const isTraceable = ARITHMETIC.test(name) && !args.some(isLongRange);
    const isInput = !isTraceable && !this.dependence.varies(formula);
    const branch = this.branchOf(formula, site);
    if (isInput) {
      // A replacement must repeat the whole IF or CHOOSE, whichever branch it takes today.
      const chosen = branch && this.tracer.traceOne(branch, site);
      return chosen && !Number.isNaN(chosen.value)
        ? [apply("cell", [chosen], formula, site.place)]
        : [this.tracer.sharedInput(formula, formula, site)];
    }
    if (branch) return this.tracer.traceAll(branch, site);
    if (name === "ROUND" && this.isCosmetic(args, site)) {
      if (site.place) this.rounded.push(site.place);
      return this.tracer.traceAll(args[0], site);
    }
    const make = (op: string, nodes: readonly Node[], source?: Formula): Node =>
      apply(op, nodes, source, site.place);
    // A typed e, or NORMDIST's mean of 0 and deviation of 1, is a constant and must not be perturbed.
    const base = /^(\^|POWER)$/.test(name) ? this.typedNumber(args[0], site) : NaN;
    if (Math.abs(base - Math.E) < E_TOLERANCE) {
      if (site.place && base !== Math.E) this.rounded.push(site.place);
      return this.tracer.traceAll(args[1], site).map((exponent) => make("EXP", [exponent]));
    }
    if (/^NORM\.?DIST$/.test(name) && args.length === 4 && this.typedNumber(args[3], site) === 1) {
      const [x, mean, sd] = args;
      const isStandard = this.typedNumber(mean, site) === 0 && this.typedNumber(sd, site) === 1;
      const standard = isStandard ? x : call("/", call("-", x, mean), sd);
      return this.tracer.traceAll(standard, site).map((z) => make("NORMSDIST", [z]));
    }
    const lists = (): Node[][] => args.map((arg) => this.tracer.traceAll(arg, site));
    const squares = (nodes: Node[]): Node[] =>
      nodes.map((node) => make("^", [node, numberNode(2)]));
    const pairs = (op: string): Node[] =>
      this.broadcast(lists(), site).map((nodes) => make(op, nodes));

    if (name === "SUMSQ") return [make("SUM", squares(this.aggregated(args, site)), formula)];
    if (name === "SUMXMY2") return [make("SUM", squares(pairs("-")), formula)];
    if (name === "SUMPRODUCT") return [make("SUM", pairs("PRODUCT"), formula)];
    if (isAggregate(name)) return [make(name, this.aggregated(args, site), formula)];
    if (isScalar(name)) {
      const rows = this.broadcast(lists(), site);
      return rows.map((nodes) => make(name, nodes, rows.length === 1 ? formula : undefined));
    }
    const output = args[args.length - 1];
    const op =
      output?.kind === "constant" && typeof output.value === "string"
        ? `${name}:${output.value}`
        : name;
    if (isOperation(op)) {
      const nodes = args.map((arg) => this.tracer.traceOne(arg, site));
      return [make(op, nodes, formula)];
    }
    if (isLookUp(name)) throw this.tracer.refuse(site, VARYING_LOOK_UP);
    const reason = /^(STDEV|VAR)/.test(name) ? SOLVED_SERIES : unknownFunction(name);
    throw this.tracer.refuse(site, reason);
  }

  private withSimpleCondition(formula: Call, site: Site): Call {
    const [condition, ...branches] = formula.args;
    if (!this.dependence.varies(condition)) return formula;
    return { ...formula, args: [this.simplified(condition, site), ...branches] };
  }

  /**
   * An IF's condition with constants for all that the changing cells cannot decide: its parts that
   * do not depend on them, and whether they are blank or text, which Solver never leaves them.
   */
  private simplified(condition: Formula, site: Site): Formula {
    if (!this.dependence.varies(condition)) return constant(this.tracer.calculate(condition, site));
    if (condition.kind !== "call") return condition;
    const { name, args } = condition;
    if (name === "AND" || name === "OR" || name === "NOT")
      return { ...condition, args: args.map((arg) => this.simplified(arg, site)) };
    if (name === "ISBLANK" || name === "ISTEXT") return constant(false);
    const hasText = args.some((arg) => arg.kind === "constant" && typeof arg.value === "string");
    return hasText && (name === "=" || name === "<>") ? constant(name === "<>") : condition;
  }

  private isCosmetic([rounded, digits]: readonly Formula[], site: Site): boolean {
    const decimals = this.tracer.traceOne(digits, site).value;
    const isNegligible = ({ value }: Node): boolean =>
      10 ** -decimals <= COSMETIC_SHARE * Math.abs(value);
    return decimals >= COSMETIC_DIGITS || this.tracer.traceAll(rounded, site).every(isNegligible);
  }

  /** The number in a formula or a cell; NaN for anything that is worked out from other cells. */
  private typedNumber(formula: Formula, site: Site): number {
    if (formula.kind === "call" && formula.args.length > 0) return NaN;
    const [{ varies, args, value }, ...more] = this.tracer.traceAll(formula, site);
    return varies || args.length > 0 || more.length > 0 ? NaN : value;
  }

  /** The branch that a choice takes, unless the changing cells decide it. */
  private branchOf({ name, args }: Call, site: Site): Formula | undefined {
    const [condition, ...branches] = args;
    if (name === "IFERROR" || name === "IFNA") return condition;
    if ((name !== "IF" && name !== "CHOOSE") || this.dependence.varies(condition)) return undefined;
    const choice = numberOf(this.tracer.calculate(condition, site));
    const reason: Reason = (cell) => `${cell} has an error in the condition of its ${name}`;
    if (Number.isNaN(choice)) throw this.tracer.refuse(site, reason);
    const isSwitch = branches.filter((branch) => this.dependence.varies(branch)).length > 1;
    if (isSwitch && site.place) this.switches.push(site.place);
    return branches[name === "IF" ? (choice ? 0 : 1) : Math.trunc(choice) - 1] ?? constant(false);
  }

  /** The arguments of an aggregate such as SUM, which skips the blanks and text in its ranges. */
  private aggregated(args: readonly Formula[], site: Site): Node[] {
    const counts = (place: Place): boolean => {
      if (this.dependence.cellVaries(place)) return true;
      const value = this.index.cell(place)?.value;
      return value !== undefined && typeof value !== "string" && typeof value !== "boolean";
    };
    return args.flatMap((arg) => {
      if (arg.kind !== "cells") return this.tracer.traceAll(arg, site);
      const places = this.index.cellsIn(arg).filter(counts);
      return places.map((place) => this.tracer.cell(place, arg, site));
    });
  }

  /** The arguments for each cell of an array calculation. */
  private broadcast(lists: readonly Node[][], site: Site): Node[][] {
    const length = Math.max(1, ...lists.map((list) => list.length));
    if (lists.some((list) => list.length !== 1 && list.length !== length)) {
      throw this.tracer.refuse(site, (cell) => `${cell} combines ranges of different sizes`);
    }
    return Array.from({ length }, (_, i) => lists.map((list) => list[list.length === 1 ? 0 : i]));
  }
}
