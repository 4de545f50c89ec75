import { groupBy } from "../../math/groups";
import { mean, sum } from "../../math/summary";
import { pick } from "../../math/vectors";
import { bandOf } from "../../models/insurance/bands";
import { binomialTail, jeffreysTest } from "../../models/validation/failure-counts";
import type { SheetTable } from "../frame/result";
import { compact, tableOf } from "../frame/tables";
import { sortLabels } from "../shared/groups";
import type { Outcomes } from "../shared/outcomes/outcomes";
import { PD_BANDS } from "../shared/pd-bands";
import type { BacktestInputs } from "./declaration";

/** Some rows' mean PD, over those that have one, and their failures. */
interface Count {
  readonly rows: number;
  readonly failures: number;
  readonly meanPd: number;
}

export interface Level extends Count {
  readonly label: string;
  /** Of the rows that have a PD, those whose horizons do not overlap. The tests are on these. */
  readonly tested: Count;
  /** The chances of so many failures or more, and of so few or fewer. */
  readonly atLeast: number;
  readonly atMost: number;
  readonly jeffreys: number;
}

export interface Levels {
  readonly overall: Level;
  readonly bands: readonly Level[];
  readonly tables: SheetTable[];
}

/** Predicted against observed failures. */
export function levelsOf(
  { pd, group }: BacktestInputs,
  outcomes: Outcomes,
  rows: readonly number[],
  correlation: number,
): Levels {
  const hasPd = (row: number): boolean => pd.values[row] > 0;
  const scored = rows.filter(hasPd);
  const independent = new Set(outcomes.withoutOverlap(scored));
  const countOf = (some: readonly number[]): Count => ({
    rows: some.length,
    failures: sum(pick(outcomes.failed, some)),
    meanPd: Math.min(1, mean(pick(pd.values, some.filter(hasPd)))),
  });
  const levelOf = (label: string, some: readonly number[]): Level => {
    const tested = countOf(some.filter((row) => independent.has(row)));
    const { meanPd, rows: count, failures } = tested;
    const tail = (from: number): number =>
      from > count ? 0 : binomialTail(meanPd, count, from, correlation);
    const tests =
      count > 0
        ? {
            atLeast: tail(failures),
            atMost: 1 - tail(failures + 1),
            jeffreys: jeffreysTest(meanPd, count, failures),
          }
        : { atLeast: NaN, atMost: NaN, jeffreys: NaN };
    return { label, ...countOf(some), tested, ...tests };
  };

  const byBand = groupBy(scored, (row) => bandOf(pd.values[row], PD_BANDS.bounds));
  const bands = PD_BANDS.labels.flatMap((label, band) => {
    const some = byBand.get(band);
    return some ? levelOf(label, some) : [];
  });
  const overall = levelOf("all with a PD", scored);
  const unscored =
    scored.length < rows.length &&
    levelOf(
      "no PD",
      rows.filter((row) => !hasPd(row)),
    );
  const byGroup = group && groupBy(rows, (row) => group.values[row] || "no group");
  const tables = compact([
    {
      ...table(
        "by-pd-band",
        "Predicted and observed, by PD band",
        "band",
        compact([...bands, unscored, overall]),
      ),
      hasTotal: true,
    },
    byGroup &&
      table(
        "by-group",
        "Predicted and observed, by group",
        "group",
        sortLabels(byGroup.keys()).map((label) => levelOf(label, byGroup.get(label) ?? [])),
      ),
  ]);
  return { overall, bands, tables };
}

function table(key: string, title: string, header: string, levels: readonly Level[]): SheetTable {
  const footnotes = [
    "The tests take each bank once a horizon, since rows that overlap share one outcome: the tested columns count those rows. A small binomial or Jeffreys p means that the PD is too low, and one near 1 that it is too high.",
  ];
  return tableOf({ key, title, footnotes }, levels, [
    [header, "text", ({ label }) => label],
    ["rows", "integer", ({ rows }) => rows],
    ["failures", "integer", ({ failures }) => failures],
    ["meanPd", "probability", ({ meanPd }) => meanPd],
    ["failureRate", "probability", ({ rows, failures }) => failures / rows],
    ["testedRows", "integer", ({ tested }) => tested.rows],
    ["testedFailures", "integer", ({ tested }) => tested.failures],
    ["testedPd", "probability", ({ tested }) => tested.meanPd],
    ["binomialP", "pValue", ({ atLeast }) => atLeast],
    ["jeffreysP", "pValue", ({ jeffreys }) => jeffreys],
  ]);
}
