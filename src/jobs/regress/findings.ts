import { groupBy } from "../../math/groups";
import type { PanelFit } from "../../models/statistics/panel-fit";
import type { PanelModel } from "../../models/statistics/panel-models";
import { counted, listed, quoted } from "../../table/wording";
import type { Note } from "../frame/result";
import { compact } from "../frame/tables";
import { formatCell } from "../layout/formats";
import { info, warning } from "../shared/notes";
import { percentText, pText } from "../shared/significance";
import { shapeOf, type Study, turningPointOf } from "./study";

/** Clustered errors tend to be too small with fewer banks than this. */
const MANY_BANKS = 30;
/** With fewer rows than this, a bank's own variance, and so its weight, is rough. */
const MIN_ROWS_TO_WEIGHT = 5;

export function nameOf({ model }: PanelFit): string {
  return model === "pooled" ? "the pooled model" : `${model} effects`;
}

export function findings(study: Study): { headline: string; notes: Note[] } {
  const { panel, tests, chosen, squares } = study;
  const sample = `${counted(panel.rows.length, "row")} of ${counted(panel.banks.length, "bank")}`;
  const curves = squares.map((pair) => curveFinding(study, pair));
  return {
    headline: [
      tests
        ? `On ${sample}, the tests point to ${nameOf(chosen)}.`
        : `Fitted on ${sample}, with no tests to choose a model.`,
      ...curves,
    ].join(" "),
    notes: [
      ...testNotes(study),
      ...study.warnings.map(warning),
      ...omissions(study),
      ...fitNotes(study),
      ...study.notes,
    ],
  };
}

function testNotes({ tests, mundlak, level }: Study): Note[] {
  if (!tests) return [];
  const mundlakP = mundlak?.p ?? NaN;
  const { f, breuschPagan, honda, hausman } = tests;
  const prefers = (name: string, p: number, first: PanelModel, second: PanelModel): string[] => {
    if (Number.isNaN(p)) return [];
    return p < level
      ? [`${name} prefers ${first} to ${second} (${pText(p)})`]
      : [`${name} does not prefer ${first} to ${second} (${pText(p)})`];
  };
  const verdicts = [
    ...prefers("F", f.p, "fixed", "pooled"),
    ...(honda.statistic < 0
      ? [
          `Breusch-Pagan finds no bank effects, as its signed (Honda) statistic is below zero (${honda.statistic.toFixed(2)}, one-sided ${pText(honda.p)})`,
        ]
      : prefers("Breusch-Pagan", breuschPagan.p, "random", "pooled")),
    ...(hausman.valid
      ? prefers("Hausman", hausman.p, "fixed", "random")
      : prefers("Mundlak", mundlakP, "fixed", "random")),
  ];
  const notes = [info(`At ${percentText(level)}: ${verdicts.join("; ")}.`)];
  if (!hausman.valid) {
    const fact = hausman.reason
      ? `No Hausman test. ${hausman.reason}.`
      : "Hausman's matrix is not positive definite, so its statistic cannot be trusted.";
    const text = Number.isNaN(mundlakP)
      ? fact
      : `${fact} Mundlak's test of the same question stands in for it.`;
    notes.push(warning(text));
  } else if (!Number.isNaN(mundlakP) && mundlakP < level !== hausman.p < level) {
    notes.push(
      warning(
        `Mundlak's test (${pText(mundlakP)}) disagrees with Hausman's. Fixed effects are the safer choice, as they hold either way.`,
      ),
    );
  }
  return notes;
}

function curveFinding(study: Study, pair: readonly [number, number]): string {
  const { name } = study.panel.x[pair[0]];
  const turn = turningPointOf(study, study.chosen, pair);
  if (!turn) return `That model cannot estimate a curve in ${name}.`;
  const shown = (value: number): string => formatCell(value, "coefficient");
  const { at, interval, inside, ends, p } = turn;
  if (!inside) {
    return `There is no ${shapeOf(turn)} in ${name}: the curve turns at ${shown(at)}, outside the data, which run from ${shown(ends[0].at)} to ${shown(ends[1].at)}.`;
  }
  if (Number.isNaN(p)) return `The curve in ${name} turns at ${shown(at)}, inside the data.`;
  const evidence = compact([
    interval &&
      `${percentText(1 - study.level)} interval ${shown(interval[0])} to ${shown(interval[1])}`,
    `Lind-Mehlum ${pText(p)}`,
  ]).join("; ");
  if (!(p < study.level))
    return `The curve in ${name} turns at ${shown(at)} (${evidence}), but the data are too weak to show that it slopes both ways.`;
  return turn.convex
    ? `The data show a U in ${name}, which turns at ${shown(at)} (${evidence}).`
    : `The data show an inverted U in ${name}, which turns at ${shown(at)} (${evidence}).`;
}

/** One note for each reason, naming the terms and the models. */
function omissions({ fits }: Study): Note[] {
  const found = fits.flatMap(({ model, omitted }) =>
    [...groupBy(omitted, ({ reason }) => reason)].map(([reason, group]) => {
      const terms = group.map(({ term }) => quoted(term));
      const subject = terms.length > 1 ? "each" : "it";
      return { model, why: `${listed(terms, "and", 12)}, as ${subject} ${reason}` };
    }),
  );
  const byReason = groupBy(found, ({ why }) => why);
  return Array.from(byReason, ([why, group]) =>
    warning(`Omitted from ${listed(group.map(({ model }) => model))}: ${why}.`),
  );
}

function fitNotes({ panel, fits, errors }: Study): Note[] {
  const exact = fits
    .filter((fit) => fit.regression.squaredResiduals === 0)
    .map(({ model }) => model);
  const single = panel.sizes.filter((size) => size === 1).length;
  const short = panel.sizes.filter((size) => size > 1 && size < MIN_ROWS_TO_WEIGHT).length;
  const bankCount = panel.banks.length;
  const isClustered = errors === "cluster";
  return compact([
    exact.length > 0 &&
      warning(
        `${panel.y.name} is fitted exactly (${listed(exact)}), so there are no standard errors. Is it calculated from the regressors?`,
      ),
    fits.some(({ components }) => components && components.bank < 0) &&
      warning(
        "The variance of the bank effects was estimated below zero and set to zero, so the random model equals the pooled one.",
      ),
    single > 0 &&
      fits.length > 1 &&
      info(
        `Banks with a single row (${single}) are counted, but add nothing to the fixed and weighted slopes.`,
      ),
    short > 0 &&
      fits.some(({ model }) => model === "weighted") &&
      info(
        `The weights of ${counted(short, "bank")} rest on fewer than ${MIN_ROWS_TO_WEIGHT} rows each, so the weighted model may look more precise than it is.`,
      ),
    isClustered &&
      bankCount < MANY_BANKS &&
      warning(`With only ${counted(bankCount, "bank")}, clustered errors tend to be too small.`),
    isClustered &&
      fits.some(({ slopes }) => slopes.length >= bankCount) &&
      info(
        "With clustered errors, the test that all slopes are zero needs more banks than slopes.",
      ),
  ]);
}
