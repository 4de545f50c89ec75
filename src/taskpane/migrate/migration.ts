import { sum } from "../../math/summary";
import { type Audit, auditBook } from "../../migrate/audit-book";
import { auditSheet } from "../../migrate/audit-report";
import { examplePointing, solverExample } from "../../migrate/example";
import { type Plan, planCopies } from "../../migrate/plan-copies";
import type { Pointing } from "../../migrate/setup/pointing";
import { counted } from "../../table/wording";
import { Store } from "../store";
import { errorNotice, type Notice, type Stage, TaskRunner, type TaskState } from "../task-runner";
import type { Area, Workbook } from "../workbook";

interface MigrationState extends TaskState {
  readonly audit?: Audit;
  readonly pointings: readonly Pointing[];
  /** The preview, while it is shown. */
  readonly plan?: Plan;
  /** Cells were edited after the audit. */
  readonly isStale?: boolean;
  /** The copies were made after the audit. */
  readonly isReplaced?: boolean;
}

export interface MigrationProps {
  readonly migration: Migration;
  readonly state: MigrationState;
}

const CANCELLED: Notice = { level: "info", text: "Cancelled. Nothing was changed." };

/** The steps of a migration, without their user interface. Each resolves to whether it succeeded. */
export class Migration {
  readonly store = new Store<MigrationState>({ pointings: [] });
  private readonly tasks = new TaskRunner(this.store, CANCELLED);

  constructor(readonly workbook: Workbook) {}

  /** Audits the workbook, and watches it for edits. Returns a way to stop. */
  open(): () => void {
    const stop = this.workbook.onChange(({ kind, sheet }) => {
      const isAudited = this.store.get().audit?.index.sheetNames.includes(sheet);
      if (kind === "edited" && isAudited) this.store.set({ isStale: true });
    });
    void this.check();
    return () => {
      stop();
      this.cancel();
    };
  }

  cancel(): void {
    this.tasks.cancel();
  }

  private get pointings(): readonly Pointing[] {
    return this.store.get().pointings;
  }

  check(pointings = this.pointings): Promise<boolean> {
    return this.tasks.run((stage) => this.audit(stage, pointings));
  }

  /** It takes the place of an earlier pointing of the same kind at that sheet. */
  point(pointing: Pointing): Promise<boolean> {
    const kept = this.pointings.filter(
      ({ sheet, changing }) => sheet !== pointing.sheet || changing !== pointing.changing,
    );
    // An equity volatility completes the models before it.
    const all = [...kept, pointing].sort((a, b) => Number(!a.changing) - Number(!b.changing));
    return this.check(all);
  }

  /** Forgetting a model forgets the equity volatility that was given for its sheet too. */
  forget(pointing: Pointing): Promise<boolean> {
    const completesIt = ({ changing, sheet }: Pointing): boolean =>
      Boolean(pointing.changing) && !changing && sheet === pointing.sheet;
    const kept = this.pointings.filter((other) => other !== pointing && !completesIt(other));
    this.store.set({ pointings: kept });
    return this.check();
  }

  insertExample(): Promise<boolean> {
    return this.tasks.run(async (stage) => {
      const writing = stage("Writing the example");
      const [sheet] = await this.workbook.addSheets([solverExample()], writing);
      await this.audit(stage, [...this.pointings, examplePointing(sheet)]);
    });
  }

  saveAudit(): Promise<boolean> {
    return this.tasks.run(async (stage) => {
      const audit = await this.audit(stage);
      const [name] = await this.workbook.addSheets([auditSheet(audit)], stage("Writing the audit"));
      this.succeed(`The audit is on "${name}".`);
    });
  }

  preview(): Promise<boolean> {
    return this.tasks.run(async (stage) => this.store.set({ plan: await this.plan(stage) }));
  }

  closePreview(): void {
    this.store.set({ plan: undefined, notice: undefined });
  }

  /** Writes only what was previewed: the workbook is read again, in case it has changed. */
  replace(): Promise<boolean> {
    return this.tasks.run(async (stage) => {
      const previewed = this.store.get().plan;
      const plan = await this.plan(stage);
      if (!previewed || whatIsWritten(plan) !== whatIsWritten(previewed)) {
        const text =
          "The workbook changed after the preview, so nothing was written. This is the new preview.";
        return this.store.set({ plan, notice: { level: "warning", text } });
      }
      const names = await this.workbook.addCopies(plan.copies, stage("Making the copy"));
      const models = sum(plan.copies.map(({ modelCount }) => modelCount));
      const text = `${counted(models, "model now recalculates", "models now recalculate")} on ${names.map((name) => `"${name}"`).join(", ")}. Your own sheets are unchanged.`;
      this.store.set({ plan: undefined, isReplaced: true });
      this.succeed(text);
    });
  }

  show(area: Area): void {
    this.workbook.select(area).catch((error) => this.store.set({ notice: errorNotice(error) }));
  }

  private async audit(stage: Stage, pointings = this.pointings): Promise<Audit> {
    const book = await this.workbook.readBook(stage("Reading the workbook"));
    // A sheet that was pointed at may since have been deleted or renamed.
    const valid = pointings.filter(
      (pointing) =>
        !this.pointings.includes(pointing) ||
        book.sheets.some(({ name }) => name === pointing.sheet),
    );
    const audit = await auditBook(book, valid, stage("Checking the models"));
    this.store.set({ audit, pointings: valid, isStale: false, isReplaced: false });
    return audit;
  }

  private async plan(stage: Stage): Promise<Plan> {
    return planCopies(await this.audit(stage), stage("Proving the new formulas"));
  }

  /** A warning from the work is kept, after the text. */
  private succeed(text: string): void {
    const { notice } = this.store.get();
    if (notice?.level !== "warning") this.store.set({ notice: { level: "success", text } });
    else this.store.set({ notice: { ...notice, text: `${text} ${notice.text}` } });
  }
}

/** Leaves out the formulas' values, which may change by themselves, as with TODAY(). */
function whatIsWritten({ copies }: Plan): string {
  const written = copies.map(({ source, edits }) => [
    source,
    edits.map(({ row, column, formula, value }) => [row, column, formula ?? value]),
  ]);
  return JSON.stringify(written);
}
