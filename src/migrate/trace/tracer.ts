import { isAbout } from "../../math/summary";
import { ifPossible, InputError } from "../../models/errors";
import { type Cell, isErrorCell } from "../../table/grid";
import type { BookGraph } from "../formulas/book-graph";
import { numberOf } from "../formulas/calculator";
import {
  constant,
  type Formula,
  FormulaError,
  ifCalculable,
  type Reference,
  referencesIn,
  referenceTo,
  unreadableIn,
  withoutDollars,
} from "../formulas/formula";
import { keyOf, type Place, placesIn } from "../formulas/places";
import type { Reason } from "../formulas/syntax";
import { CallTracer, type CellTracer, isArithmetic, isLongRange, type Site } from "./calls";
import { Dependence } from "./dependence";
import type { Definition } from "./invert";
import { apply, type Node, numberNode } from "./node";

/** Inputs are followed this many cells back. */
const MAX_INPUT_DEPTH = 6;
const MAX_CHAIN = 250;

/** Turns one model's formulas into nodes. Throws an InputError that says what cannot be traced. */
export class Tracer implements CellTracer {
  readonly unknowns: readonly Node[];
  readonly calls: CallTracer;
  private readonly dependence: Dependence;
  private readonly cells = new Map<number, Node>();
  private readonly sharedInputs = new Map<string, Node>();
  private readonly inProgress = new Set<number>();

  constructor(
    private readonly graph: BookGraph,
    private readonly changing: readonly Place[],
    readonly definitions: readonly Definition[] = [],
  ) {
    this.dependence = new Dependence(graph, changing);
    this.calls = new CallTracer(this, graph.index, this.dependence);
    const free = changing.filter((place) => !this.definitionOf(place));
    this.unknowns = free.map((place) => {
      const [value, source] = [this.savedNumber(place), referenceTo(place)];
      const node = { op: "unknown", args: [], varies: true, value, source, place };
      this.cells.set(keyOf(place), node);
      return node;
    });
  }

  /** Traces a formula that is in no cell. A range gives a node for each of its cells. */
  trace(formula: Formula): Node[] {
    // Solver puts "$" in every reference, which says nothing of the cell.
    return this.traceAll(withoutDollars(formula), { depth: 0 });
  }

  /** For a formula cell that is treated as an unknown: the cell less its own formula. */
  residualOfCell(place: Place): Node {
    const formula = this.graph.index.formula(place) as Formula;
    const sides = [referenceTo(place), formula].map((side) =>
      this.traceOne(side, { place, depth: 0 }),
    );
    return apply("-", sides, undefined, place);
  }

  private definitionOf(place: Place): Formula | undefined {
    return this.definitions.find((other) => keyOf(other.place) === keyOf(place))?.formula;
  }

  private savedNumber(place: Place): number {
    return numberOf(ifCalculable(() => this.graph.calculator.cell(place)) ?? NaN);
  }

  /** The error to throw for a formula that cannot be traced. */
  refuse({ place }: Site, reason: Reason): InputError {
    const subject = place ? this.graph.index.address(place, this.changing[0].sheet) : "The set-up";
    return new InputError(reason(subject));
  }

  traceOne(formula: Formula, site: Site): Node {
    const nodes = this.traceAll(formula, site);
    if (nodes.length !== 1)
      throw this.refuse(site, (cell) => `${cell} gives several values at once, as an array`);
    return nodes[0];
  }

  /** A node for each value that the formula gives: several for a range or an array. */
  traceAll(formula: Formula, site: Site): Node[] {
    const literal = (value: Cell): Node => ({
      ...numberNode(numberOf(value)),
      source: formula.kind === "constant" ? formula : constant(value),
      place: site.place,
      inSolver: !site.place,
    });
    switch (formula.kind) {
      case "constant":
        return [literal(formula.value)];
      case "array":
        return formula.rows.flat().map(literal);
      case "unreadable":
        throw this.refuse(site, formula.reason);
      case "cells":
        return placesIn(formula).map((place) => this.cell(place, formula, site));
      case "call":
        return this.calls.trace(formula, site);
    }
  }

  cell(place: Place, written: Reference, from: Site): Node {
    const key = keyOf(place);
    const known = this.cells.get(key);
    if (known) return known;
    const { fixedRow, fixedColumn } = written;
    const source = { ...referenceTo(place), fixedRow, fixedColumn };
    const definition = this.definitionOf(place);
    const formula = definition ?? this.graph.index.formula(place);
    const varies = this.dependence.cellVaries(place);
    const site = { place, depth: varies ? 0 : from.depth + 1 };
    if (this.inProgress.has(key))
      throw this.refuse(site, (cell) => `${cell} is part of a circular reference`);
    if (this.inProgress.size > MAX_CHAIN)
      throw this.refuse(site, (cell) => `${cell} ends too long a chain of formulas`);
    this.inProgress.add(key);
    try {
      const inner =
        formula && (varies ? this.traceOne(formula, site) : this.traceInput(formula, site));
      const traced = inner ? apply("cell", [inner], source, place) : this.input(source, site);
      // The saved sheet uses the number that Solver left in the cell, not its definition.
      const node = definition ? { ...traced, value: this.savedNumber(place) } : traced;
      this.cells.set(key, node);
      return node;
    } finally {
      this.inProgress.delete(key);
    }
  }

  /** The calculation behind a cell that does not vary; undefined if the cell is best taken as an input. */
  private traceInput(formula: Formula, site: Site & { place: Place }): Node | undefined {
    const references = referencesIn(formula);
    if (references.length === 0 || site.depth > MAX_INPUT_DEPTH || unreadableIn(formula))
      return undefined;
    if (references.some(isLongRange)) {
      return this.sharedInput(formula, referenceTo(site.place), site);
    }
    if (isArithmetic(formula)) return this.traceOne(formula, site);
    // Our reading of the rarer functions is used only where it gives the saved value.
    const node = ifPossible(() => this.traceOne(formula, site));
    return node && isAbout(node.value, this.savedNumber(site.place), 1e-12) ? node : undefined;
  }

  calculate(formula: Formula, site: Site): Cell {
    try {
      return this.graph.calculator.single(formula);
    } catch (error) {
      throw error instanceof FormulaError ? this.refuse(site, error.reason) : error;
    }
  }

  private input(source: Formula, site: Site): Node {
    const cell = this.calculate(source, site);
    const value = numberOf(cell);
    const node = { op: "input", args: [], varies: false, value, source, place: site.place };
    if (!Number.isNaN(value)) return node;
    const shown = isErrorCell(cell) ? cell.error : `"${String(cell)}"`;
    const reason: Reason = (at) => `${at} gives ${shown} where the equations need a number`;
    return { ...node, fault: this.refuse(site, reason).message };
  }

  /** The same look-up or statistic in two places is one input. */
  sharedInput(formula: Formula, source: Formula, site: Site): Node {
    const text = this.graph.index.print(formula, -1).replaceAll("$", "");
    const node = this.sharedInputs.get(text) ?? this.input(source, site);
    this.sharedInputs.set(text, node);
    return node;
  }
}
