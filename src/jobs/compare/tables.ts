import { extent, mean, median, sampleSd, sum } from "../../math/summary";
import type { Comparison } from "../../models/statistics/compare-samples";
import type { Cell } from "../../table/grid";
import type { Format, ResultTable, SheetTable } from "../frame/result";
import { type ColumnSpec, compact, figureColumns, type FigureRow, tableOf } from "../frame/tables";
import { decidingTest, higherFirst, type Study } from "./study";

const SUMMARIES: Readonly<Record<string, (values: Float64Array) => number>> = {
  mean,
  median,
  "standard deviation": sampleSd,
  minimum: (values) => extent(values).min,
  maximum: (values) => extent(values).max,
};

/** Each row has a figure for each group, then one for all together. */
export function statisticsTable(study: Study): SheetTable {
  const { groups, all, format, byRow, byBank, bankCount } = study;
  const samples = [...byRow.samples, all];
  const figures: FigureRow[] = [["observations", "integer", samples.map(({ length }) => length)]];
  if (bankCount > 0)
    figures.push(["banks", "integer", [...groups.map(({ banks }) => banks.length), bankCount]]);
  for (const [label, summary] of Object.entries(SUMMARIES))
    figures.push([label, format, samples.map(summary)]);
  const ruledRows = [figures.length];
  figures.push(...testRows(byRow));
  if (byBank) {
    ruledRows.push(figures.length);
    const medians = [...byBank.samples, groups.flatMap((group) => [...group.medians])];
    figures.push(["median of bank medians", format, medians.map(median)]);
    figures.push(
      ...testRows(byBank).map(([label, ...rest]): FigureRow => [`bank medians: ${label}`, ...rest]),
    );
  }

  const headers = ["figure", ...groups.map(({ name }) => name), "all groups"];
  return {
    key: "comparison",
    ruledRows,
    columns: figureColumns(headers, format, figures),
    footnotes: [
      groups.length === 2
        ? `z and t are above zero when ${groups[0].name} is the higher. Every p-value is two-sided.`
        : "Each pair of groups is tested on the next sheet.",
    ],
  };
}

function testRows(comparison: Comparison): FigureRow[] {
  const { samples, normality, rankSums, pairs, kruskalWallis, anova } = comparison;
  const sizes = samples.map(({ length }) => length);
  const count = sum(sizes);
  const overall = (label: string, format: Format, cell: Cell | undefined): FigureRow => [
    label,
    format,
    [...samples.map(() => null), cell ?? null],
  ];
  const [{ ranks, student, welch }] = pairs;
  const tests =
    pairs.length === 1
      ? [
          overall("Mann-Whitney U", "general", ranks?.u),
          overall("Mann-Whitney z", "decimal", ranks?.z),
          overall("Mann-Whitney p", "pValue", ranks?.p),
          overall("t-test t", "decimal", student.statistic),
          overall("t-test df", "integer", student.df),
          overall("t-test p", "pValue", student.p),
          overall("Welch t", "decimal", welch.statistic),
          overall("Welch p", "pValue", welch.p),
        ]
      : [
          overall("Kruskal-Wallis H", "decimal", kruskalWallis.statistic),
          overall("Kruskal-Wallis p", "pValue", kruskalWallis.p),
          overall("ANOVA F", "decimal", anova.statistic),
          overall("ANOVA p", "pValue", anova.p),
        ];
  return [
    ["Shapiro-Francia W'", "coefficient", normality.map((test) => test?.statistic ?? null)],
    ["Shapiro-Francia p", "pValue", normality.map((test) => test?.p ?? null)],
    ["rank sum", "general", [...rankSums, sum(rankSums)]],
    ["expected rank sum", "general", [...sizes, count].map((size) => (size * (count + 1)) / 2)],
    ...tests,
    overall("test that decides", "text", decidingTest(comparison)),
  ];
}

export function pairsTable({ groups, byRow, byBank, level }: Study): SheetTable {
  const pairs = compact([byRow, byBank]).flatMap((comparison) => {
    const basis = comparison === byRow ? "rows" : "bank medians";
    return comparison.pairs.map((pair) => ({ ...pair, basis, normal: comparison.normal }));
  });
  const footnotes = [
    "z and t are above zero when the first is the higher. Holm's p is that of the test that decides, raised to allow for the number of pairs.",
  ];

  return tableOf({ key: "comparison-of-pairs", footnotes }, pairs, [
    ["tested on", "text", ({ basis }) => basis],
    ["first", "text", ({ first }) => groups[first].name],
    ["second", "text", ({ second }) => groups[second].name],
    ["Mann-Whitney z", "decimal", ({ ranks }) => ranks?.z],
    ["Mann-Whitney p", "pValue", ({ ranks }) => ranks?.p],
    ["t-test t", "decimal", ({ student }) => student.statistic],
    ["t-test p", "pValue", ({ student }) => student.p],
    ["test that decides", "text", ({ normal }) => (normal ? "t-test" : "Mann-Whitney")],
    ["Holm p", "pValue", ({ p }) => p],
    ["higher", "text", (pair) => (pair.p < level ? groups[higherFirst(pair)[0]].name : "neither")],
  ]);
}

export function bankTable({ groups, format }: Study): SheetTable {
  const banks = groups.flatMap((group) => group.banks.map((bank) => ({ ...bank, group })));
  const summaries = Object.entries(SUMMARIES).map(
    ([label, summary]): ColumnSpec<{ values: Float64Array }> => [
      label,
      format,
      ({ values }) => summary(values),
    ],
  );
  return tableOf({ key: "comparison-by-bank" }, banks, [
    ["bank", "text", ({ name }) => name],
    ["group", "text", ({ group }) => group.name],
    ["observations", "integer", ({ values }) => values.length],
    ...summaries,
  ]);
}

export function highlightTables({ groups, format, measure, byRow, byBank }: Study): ResultTable[] {
  return [
    tableOf({ title: `${measure} by group` }, groups, [
      ["group", "text", ({ name }) => name],
      ["rows", "integer", ({ values }) => values.length],
      ["mean", format, ({ values }) => mean(values)],
      ["median", format, ({ values }) => median(values)],
    ]),
    tableOf({ title: "Is there a difference?" }, compact([byRow, byBank]), [
      ["on", "text", (comparison) => (comparison === byRow ? "rows" : "bank medians")],
      ["test", "text", decidingTest],
      ["p", "pValue", ({ p }) => p],
    ]),
  ];
}
