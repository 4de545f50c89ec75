import { defaultRisk } from "../../models/merton/default-risk";
import { solveMerton } from "../../models/merton/solve";
import { termsOf } from "../../models/merton/terms";
import { counted, grouped } from "../../table/wording";
import * as fields from "../shared/fields";
import { optionalNumbers } from "../shared/input-columns";
import type { Job, JobContext } from "../frame/job";
import { info, RISK_NEUTRAL } from "../shared/notes";
import type { Format, JobResult, Note, ResultColumn } from "../frame/result";
import { riskiestBanks } from "./riskiest";
import { solveExample } from "./example";
import { liveFormulas } from "./formulas";
import { Statuses } from "../frame/statuses";
import { blankNumbers, moneyHeader, withInputColumns } from "../frame/tables";

const TYPED_FORMATS: Readonly<Record<string, Format>> = {
  equity: "money",
  assets: "money",
  debt: "money",
  horizon: "general",
};

export const solveJob: Job = {
  id: "solve",
  title: "Solve a sheet of banks",
  summary:
    "From equity, its volatility and debt to assets, distance to default and probability of default.",
  action: "Solve",
  fields: [
    fields.bank,
    fields.date,
    fields.equity,
    fields.equityVol,
    fields.debt,
    fields.rate,
    fields.horizon,
    fields.drift,
    fields.assetPayout,
    {
      ...fields.assets,
      help: "Market value of assets, if known: used without equity and its volatility.",
      advanced: true,
      fallback: true,
    },
    { ...fields.assetVol, advanced: true, fallback: true },
  ],
  needs: [
    [
      ["equity", "equityVol"],
      ["assets", "assetVol"],
    ],
    [["debt"]],
    [["rate"]],
  ],
  options: [
    {
      kind: "choice",
      key: "write",
      label: "Write results as",
      help: "Formulas follow the inputs on the result sheet, and need the add-in to recalculate.",
      choices: [
        { value: "values", label: "Values" },
        { value: "formulas", label: "Live formulas" },
      ],
      default: "values",
    },
  ],
  rowWise: true,
  next: ["premiums", "fair", "compare"],
  example: solveExample,
  run: solve,
};

function solve({ inputs, options, progress }: JobContext): JobResult {
  const { rowCount } = inputs;
  const fromEquity = inputs.has("equity") && inputs.has("equityVol");
  const keys = [
    ...(fromEquity ? ["equity", "equityVol"] : ["assets", "assetVol"]),
    "debt",
    "rate",
    "horizon",
    "drift",
    "assetPayout",
  ];
  const given = keys.map((key) => optionalNumbers(inputs, key));
  const statuses = new Statuses(rowCount);
  statuses.require(...given.filter((column) => column !== undefined));

  const [amount, vol, debt, rate] = keys.slice(0, 4).map((key) => inputs.numbers(key).values);
  const [horizon, drift, assetPayout] = given.slice(4).map((column) => column?.values);
  const [assets, assetVol, dd, pd] = Array.from({ length: 4 }, () => blankNumbers(rowCount));
  const model = fromEquity ? solveMerton : defaultRisk;
  const solveRow = (row: number): void => {
    const terms = termsOf(debt[row], rate[row], horizon?.[row], drift?.[row], assetPayout?.[row]);
    const risk = model(amount[row], vol[row], terms);
    assets[row] = risk.assets;
    assetVol[row] = risk.assetVol;
    dd[row] = risk.dd;
    pd[row] = risk.pd;
  };
  for (let row = 0; row < rowCount; row++) {
    statuses.attempt(row, solveRow);
    if (row % 1024 === 0) progress(row / rowCount);
  }

  const formulas =
    options.text("write") === "formulas" ? liveFormulas(inputs, given, fromEquity) : undefined;
  // A typed value gets a column, or the next job would take its default in its place.
  const typed = keys.flatMap((key, place): ResultColumn[] => {
    const column = given[place];
    if (column?.constant === undefined) return [];
    const format = TYPED_FORMATS[key] ?? "percent";
    return [
      {
        header: format === "money" ? moneyHeader(key, inputs) : key,
        values: column.values,
        format,
      },
    ];
  });
  const solved: ResultColumn[] = [
    {
      header: moneyHeader("assets", inputs),
      values: assets,
      format: "money",
      formula: formulas?.assets,
    },
    { header: "assetVol", values: assetVol, format: "percent", formula: formulas?.assetVol },
  ];
  const columns = withInputColumns(inputs, [
    ...typed,
    ...(fromEquity ? solved : []),
    { header: "dd", values: dd, format: "decimal", formula: formulas?.dd },
    { header: "pd", values: pd, format: "probability", formula: formulas?.pd },
    { ...statuses.column(), formula: formulas?.status },
  ]);
  const live = formulas && Uint8Array.from(pd, (_, row) => Number(statuses.isOk(row)));

  const riskiest = riskiestBanks(inputs, dd, pd);
  const notes: Note[] = [];
  if (!fromEquity) {
    notes.push(
      info("Assets and their volatility were given, so DD and PD follow from them directly."),
    );
  } else if (inputs.has("assets") && inputs.has("assetVol")) {
    notes.push(
      info(
        "Assets and their volatility were solved from equity; those in the table were not used.",
      ),
    );
  }
  if (!drift) notes.push(RISK_NEUTRAL);
  if (formulas && statuses.okCount < rowCount) {
    notes.push(info("Rows that failed have no formulas. Mend them and solve again."));
  }
  return {
    sheets: [
      { name: "Solve results", tables: [{ columns, live }] },
      ...(riskiest
        ? [
            {
              name: "Solve summary",
              title: "Default risk",
              tables: [riskiest.table],
              charts: riskiest.charts,
            },
          ]
        : []),
    ],
    headline: `${grouped(statuses.okCount)} of ${counted(rowCount, "row")} solved.`,
    notes,
    failures: statuses.failures(),
    highlights: riskiest ? [riskiest.table] : [],
  };
}
