import type { Command } from "commander";
import { sum } from "../../math/summary";
import type { Audit } from "../../migrate/audit-book";
import { auditHeadline, auditSheet, auditTable } from "../../migrate/audit-report";
import type { Book } from "../../migrate/book";
import type { Pointing } from "../../migrate/setup/pointing";
import { InputError } from "../../models/errors";
import { counted } from "../../table/wording";
import { checkCopy, deliver } from "./deliver";
import { UsageError } from "./errors";
import { collect, namespaceFlag } from "./flags";
import { readInputFile } from "./input-file";
import { checkOutput, outputFormat } from "./output-file";
import type { Terminal } from "./terminal";

interface MigrateFlags {
  readonly sheet?: string;
  readonly changing?: string;
  readonly equation?: readonly string[];
  readonly equityVol?: string;
  readonly out?: string;
  readonly namespace?: string;
}

const EXAMPLES = `
Examples:
  solvent migrate model.xlsx
  solvent migrate model.xlsx --out live.xlsx
  solvent migrate model.xlsx --sheet Merton --equity-vol B4
  solvent migrate model.xlsx --sheet Merton --changing B9,B10 --equation I12=B3 --equation J12=B4`;

export function addMigrateCommand(program: Command, terminal: Terminal): void {
  program
    .command("migrate")
    .summary("Audit a Solver workbook, and make a copy that recalculates")
    .description(
      "Finds the Merton models that were solved with Solver, and prints each one's saved and exact answers. Macros are never run.",
    )
    .argument("<FILE>", "An .xlsx, .xlsm or .xls workbook.")
    .optionsGroup("Pointing at cells:")
    .option("--sheet <name>", "The sheet that the cells are on. Needed when there are several.")
    .option(
      "--changing <cells>",
      "The changing cells, such as B9,B10, where Solver's set-up is gone.",
    )
    .option(
      "--equation <cell[=value]>",
      "With --changing: a cell that must be 0, or equal a cell or a number. May be repeated.",
      collect,
    )
    .option(
      "--equity-vol <cell|value>",
      "The equity volatility, to complete an underdetermined model.",
    )
    .optionsGroup("Output:")
    .option(
      "-o, --out <file>",
      "A .csv gets the audit. An .xlsx or .xlsm is a copy of the workbook that adds the live sheets and the audit.",
    )
    .addOption(namespaceFlag())
    .addHelpText("after", EXAMPLES)
    .action((path: string, flags: MigrateFlags) => migrate(path, flags, terminal));
}

async function migrate(path: string, flags: MigrateFlags, terminal: Terminal): Promise<void> {
  const { out, namespace } = flags;
  checkFlags(flags);
  if (out !== undefined) checkOutput(out, [path]);
  const file = await readInputFile(path, terminal);
  if (file.format === "text")
    throw new InputError(`${file.name} is text, and has no formulas; give the workbook`);
  const wantsCopy = out !== undefined && outputFormat(out) !== "csv";
  if (wantsCopy) checkCopy(file, out);

  // Loaded here so that the other commands start without the formula engine.
  const { auditBook } = await import("../../migrate/audit-book");
  const { planCopies } = await import("../../migrate/plan-copies");
  const book = file.book();
  const audit = await auditBook(book, pointingsOf(book, flags), {
    progress: terminal.progress("Checking"),
  });
  for (const line of [auditHeadline(audit), ...adviceOn(audit)]) terminal.tell(line);
  const table = auditTable(audit);
  const delivery = { out, inputs: [path], table, sheets: [auditSheet(audit)], namespace };
  if (!wantsCopy) return deliver(delivery, terminal);

  const { copies, warnings } = await planCopies(audit, { progress: terminal.progress("Proving") });
  for (const warning of warnings) terminal.tell(`Warning: ${warning}`);
  if (copies.length === 0) {
    throw new InputError(
      `No model can be replaced, so ${out} was not written; run without --out for the reasons`,
    );
  }
  await deliver({ ...delivery, into: { file, copies } }, terminal);
  const replaced = sum(copies.map(({ modelCount }) => modelCount));
  terminal.tell(
    `${counted(replaced, "model")} replaced. The new formulas need the Solvent add-in.`,
  );
}

function checkFlags({ sheet, changing, equation, equityVol }: MigrateFlags): void {
  if ((changing === undefined) !== (equation === undefined)) {
    throw new UsageError("--changing and --equation go together");
  }
  if (sheet !== undefined && changing === undefined && equityVol === undefined) {
    throw new UsageError(
      "--sheet says where --changing or --equity-vol points; every sheet is audited",
    );
  }
}

function pointingsOf({ sheets }: Book, flags: MigrateFlags): Pointing[] {
  const { sheet, changing, equation, equityVol } = flags;
  if (changing === undefined && equityVol === undefined) return [];
  if (sheet === undefined && sheets.length > 1) {
    const names = sheets.map(({ name }) => `"${name}"`).join(", ");
    throw new UsageError(`Say with --sheet which sheet the cells are on: ${names}`);
  }
  return [{ sheet: sheet ?? sheets[0].name, changing, equations: equation, equityVol }];
}

function adviceOn({ findings, alreadyLive }: Audit): string[] {
  if (findings.length === 0 && alreadyLive === 0)
    return ["Point at a model with --changing and --equation."];
  return findings.some(({ likelyEquityVol }) => likelyEquityVol !== undefined)
    ? ["Complete an underdetermined model with --sheet and --equity-vol."]
    : [];
}
