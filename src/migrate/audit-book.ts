import { auditModel } from "./audit/audit-model";
import { checkBorrowedTargets } from "./audit/borrowed-targets";
import type { Finding } from "./audit/finding";
import type { Book } from "./book";
import { findSetups } from "./find/find-setups";
import { type Pointing, withPointing } from "./setup/pointing";
import type { Setup } from "./setup/setup";
import { solverSetups } from "./setup/solver-names";
import { BookIndex } from "./formulas/book-index";
import { TimeSlicer, type TaskOptions } from "./time-slicer";
import { Recogniser } from "./recognise/recogniser";
import type { BookGraph } from "./formulas/book-graph";

export interface Audit {
  readonly index: BookIndex;
  /** One for each bank and date, in the order of the sheets. */
  readonly findings: readonly Finding[];
  /** How many models already hold Solvent's formulas, and so are not among the findings. */
  readonly alreadyLive: number;
  /** Absent where there was no model to trace. */
  readonly graph?: BookGraph;
}

/** Finds, recognises and checks every model. Rejects with an InputError for an invalid pointing. */
export async function auditBook(
  book: Book,
  pointings: readonly Pointing[] = [],
  options: TaskOptions = {},
): Promise<Audit> {
  const index = new BookIndex(book);
  const given = pointings.reduce(
    (setups, pointing) => withPointing(index, setups, pointing),
    solverSetups(index),
  );
  if (given.length === 0) return { index, findings: [], alreadyLive: 0 };

  const slicer = new TimeSlicer(options);
  const recogniser = new Recogniser();
  const { graph, setups } = await findSetups(index, given, recogniser, slicer.part(0, 0.25));
  const isLive = ({ changing }: Setup): boolean =>
    changing.length > 0 &&
    changing.every((place) => /MERTON[._](SOLVE|ASSETS)\(/i.test(index.cell(place)?.formula ?? ""));
  // Formulas are often filled down beyond the last bank.
  const isUnusedRow = ({ setup, verdict }: Finding): boolean =>
    verdict === "unsupported" &&
    setup.original !== undefined &&
    setup.changing.every((place) => !index.cell(place));

  const toAudit = setups.filter((setup) => !isLive(setup));
  // Originals go first, since the recogniser reuses the mapping of the first row that it sees.
  const originals = toAudit.filter(({ original }) => !original);
  const copies = toAudit.filter(({ original }) => original);
  const findings = new Map<Setup, Finding>();
  await slicer
    .part(0.25, 1)
    .each([...originals, ...copies], (setup) =>
      findings.set(setup, auditModel(graph, recogniser, setup)),
    );
  const inOrder = checkBorrowedTargets(toAudit.map((setup) => findings.get(setup) as Finding));
  return {
    index,
    findings: inOrder.filter((finding) => !isUnusedRow(finding)),
    alreadyLive: setups.length - toAudit.length,
    graph,
  };
}
