import { type Field, holdsNumbers, identifiesRow, type Need, type TableSpec } from "../field";
import type { Findings } from "../findings";
import { type Binding, headersOf, type Setup, UNBOUND } from "../setup";
import { columnNamed, contentOf, type Table, type TableColumn } from "../shape/table";
import { MATCH } from "../thresholds";
import { type Candidate, candidatesOf, columnCandidates, isStrong } from "./candidates";
import { bindingOf, chooseAmong, hasSameCells, conflictingCodes } from "./choose-column";
import { bindingFromLabel } from "./from-label";

export interface Proposal {
  readonly bindings: Record<string, Binding>;
  /** The fields that wait for the user to pick a column. */
  readonly asked: ReadonlySet<string>;
}

/** Gives every field a binding: the user's, or else the one that the headers point to. */
export class Proposer {
  private readonly bindings: Record<string, Binding> = {};
  private readonly asked = new Set<string>();
  private readonly taken = new Set<Table | TableColumn | undefined>();
  private candidates: Candidate[] = [];

  constructor(
    private readonly tables: readonly Table[],
    private readonly spec: TableSpec,
    private readonly findings: Findings,
  ) {}

  complete(given: Setup["bindings"]): Proposal {
    const { fields } = this.spec;
    for (const { key } of fields) if (given[key]) this.bind(key, given[key]);
    const open = fields.filter(({ key }) => !given[key]);
    this.candidates = candidatesOf(open, this.tables, this.spec).filter(
      (candidate, _, all) => !this.isEmptyAndAvoidable(candidate, all),
    );

    const ties = this.bindBestMatches();
    for (const field of open) if (!ties.has(field)) this.proposeDefaultPoint(field);
    for (const [field, rivals] of ties) {
      const free = rivals.filter((rival) => this.isFree(rival));
      if (free.length > 0 && !field.neverAsks && !this.isUnneeded(field.key)) this.ask(field, free);
    }
    this.bindWideKeys(open);
    this.bindLabelledValues(open);
    this.askAboutWeakMatches(open);
    // An answer may only now have made the main table a wide one.
    this.bindWideKeys(open);
    for (const { key, fallback } of open)
      if (fallback && this.isUnneeded(key)) this.bindings[key] = UNBOUND;
    return {
      bindings: Object.fromEntries(fields.map(({ key }) => [key, this.bindings[key] ?? UNBOUND])),
      asked: this.asked,
    };
  }

  /** The best match goes first, and the main table before the others. Returns the ties. */
  private bindBestMatches(): Map<Field, Candidate[]> {
    const rank = ({ score, table }: Candidate): number =>
      score + (table === this.tables[0] ? MATCH.preferred : 0);
    const ties = new Map<Field, Candidate[]>();
    for (const best of this.candidates.filter(isStrong).sort((a, b) => rank(b) - rank(a))) {
      const { field, table } = best;
      if (field.key in this.bindings || ties.has(field) || !this.isFree(best)) continue;
      const free = this.freeFor(field).filter(isStrong);
      const tied = free.filter((other) => rank(other) === rank(best));
      const inSameTable = free.filter((other) => other.table === table);
      // A column of figures whose header scores a little lower is still offered as a choice.
      const runnersUp = inSameTable.filter(
        (other) =>
          holdsNumbers(field) && other.score >= MATCH.runnerUp && !hasSameCells(other, best),
      );
      const codes = field.role === "bank" ? conflictingCodes(best, inSameTable) : [];
      const columns = inSameTable.map(headerOf);
      if (field.many) this.bind(field.key, { kind: "columns", table: table.grid.name, columns });
      else if (!tied.every((other) => hasSameCells(other, best))) ties.set(field, tied);
      else if (codes.length > 0)
        this.ask(field, [best, ...codes.map(({ rival }) => rival)], { why: codes[0].why });
      else if (runnersUp.length > 0) this.ask(field, [best, ...runnersUp], { proposed: best });
      else this.bind(field.key, bindingOf(best));
    }
    return ties;
  }

  private bind(key: string, binding: Binding): void {
    this.bindings[key] = binding;
    const table = this.tables.find(({ grid }) => "table" in binding && grid.name === binding.table);
    if (!table || this.spec.fields.some((field) => field.key === key && field.shared)) return;
    if (binding.kind === "wide") this.taken.add(table);
    for (const header of headersOf(binding)) this.taken.add(columnNamed(table, header));
  }

  private has(key: string): boolean {
    return (this.bindings[key] ?? UNBOUND).kind !== "none" || this.asked.has(key);
  }

  private isFree({ table, column }: Candidate): boolean {
    return !this.taken.has(column ?? table);
  }

  private freeFor(field: Field): Candidate[] {
    return this.candidates.filter(
      (candidate) => candidate.field === field && this.isFree(candidate),
    );
  }

  private needsOf(key: string): TableSpec["needs"] {
    return this.spec.needs.filter((need) => need.some((way) => way.includes(key)));
  }

  /** An empty column that would only fail every row: its field is optional, or has a filled one. */
  private isEmptyAndAvoidable(candidate: Candidate, all: readonly Candidate[]): boolean {
    const { field } = candidate;
    const isEmpty = ({ column }: Candidate): boolean =>
      Boolean(column && contentOf(column).isEmpty);
    return (
      isEmpty(candidate) &&
      (!this.needsOf(field.key).some((need) => need.length === 1) ||
        all.some((other) => other.field === field && isStrong(other) && !isEmpty(other)))
    );
  }

  /** Every need that the field serves is already met in a preferred way. */
  private isUnneeded(key: string): boolean {
    const needs = this.needsOf(key);
    const metBefore = (need: Need): boolean => {
      const own = need.findIndex((way) => way.includes(key));
      return need.slice(0, own).some((way) => way.every((other) => this.has(other)));
    };
    return needs.length > 0 && needs.every(metBefore);
  }

  private proposeDefaultPoint(field: Field): void {
    const { parts } = field;
    if (!parts || field.key in this.bindings) return;
    for (const table of this.tables.slice(0, field.joinable ? undefined : 1)) {
      const [shortTerm, longTerm] = [parts.shortTerm, parts.longTerm].map((key) =>
        columnCandidates({ ...field, key }, table).filter(
          (candidate) => isStrong(candidate) && this.isFree(candidate),
        ),
      );
      if (shortTerm.length !== 1 || longTerm.length !== 1) continue;
      this.bind(field.key, {
        kind: "defaultPoint",
        table: table.grid.name,
        shortTerm: headerOf(shortTerm[0]),
        longTerm: headerOf(longTerm[0]),
      });
      return;
    }
  }

  /** A wide main table gives the banks and dates as well. */
  private bindWideKeys(open: readonly Field[]): void {
    if (!this.taken.has(this.tables[0])) return;
    for (const { key } of open.filter(identifiesRow))
      this.bindings[key] = { kind: "wide", table: this.tables[0].grid.name };
  }

  private bindLabelledValues(open: readonly Field[]): void {
    for (const field of open) {
      const { key } = field;
      if (key in this.bindings || this.has(key) || this.isUnneeded(key)) continue;
      const stated = bindingFromLabel(field, this.tables[0], this.findings);
      if (stated === "asked") this.asked.add(key);
      else if (stated) this.bind(key, stated);
    }
  }

  /** A need that nothing meets outright may be met by a header that mentions it, if the user agrees. */
  private askAboutWeakMatches(open: readonly Field[]): void {
    for (const need of this.spec.needs) {
      if (need.some((way) => way.every((key) => this.has(key)))) continue;
      const weakFor = (key: string): Candidate[] =>
        open
          .filter((field) => field.key === key && !(key in this.bindings) && !field.many)
          .flatMap((field) => this.freeFor(field));
      const way = need.find((keys) =>
        keys.every((key) => this.has(key) || weakFor(key).length > 0),
      );
      for (const key of way?.filter((other) => !this.has(other)) ?? []) {
        const weak = weakFor(key);
        if (weak.length > 0) this.ask(weak[0].field, weak);
      }
    }
  }

  private ask(
    field: Field,
    rivals: readonly Candidate[],
    hint?: { proposed?: Candidate; why?: string },
  ): void {
    const binding = chooseAmong(field, rivals, { main: this.tables[0], ...hint }, this.findings);
    if (binding) this.bind(field.key, binding);
    else this.asked.add(field.key);
  }
}

function headerOf({ column }: Candidate): string {
  return column?.header ?? "";
}
