import { InputError } from "../../models/errors";
import { counted, grouped } from "../../table/wording";
import { bpColumn, type Charges, comparison } from "./comparison";
import { fairExample } from "./example";
import { fairFields } from "./fields";
import { fairOptions } from "./options";
import { BASIS_POINTS, type Prices, pricesOf } from "./prices";
import { sensitivitySheet } from "./sensitivity";
import { sourceNotes, type Sources, sourcesOf } from "./sources";
import { optionalNumbers } from "../shared/input-columns";
import type { Job, JobContext } from "../frame/job";
import { banksWarning, info } from "../shared/notes";
import { endedEarlyWarning } from "../shared/insured/left-out";
import { rateText } from "../shared/insured/formats";
import { Histories } from "../shared/insured/bank-histories";
import { latestDeposits } from "../shared/insured/latest-deposits";
import { UNLIKELY_RATE } from "../premiums/tariff";
import type { JobResult, Note, ResultColumn } from "../frame/result";
import { blankNumbers, moneyHeader } from "../frame/tables";

export const fairJob: Job = {
  id: "fair",
  title: "Price deposit insurance",
  summary:
    "Each bank's option-priced premium under up to four models, beside what it is charged, with Asnawi's sensitivity tables.",
  action: "Price",
  fields: fairFields,
  needs: [
    [
      ["assets", "deposits", "rate"],
      ["assets", "assetVol", "debt", "rate"],
      ["equity", "equityVol", "debt"],
    ],
  ],
  options: fairOptions,
  example: fairExample,
  run: priceFairly,
};

function priceFairly({ inputs, options, progress }: JobContext): JobResult {
  const histories = new Histories(inputs, true);
  const { bankCount, statuses } = histories;
  const sources = sourcesOf(histories, options);
  const everyBank = Array.from({ length: bankCount }, (_, bank) => bank);
  const inOrder = everyBank.filter((bank) => statuses.isOk(bank));
  const deposits = inputs.has("deposits") ? latestDeposits(histories) : undefined;
  const amounts = deposits?.amounts ?? blankNumbers(bankCount);
  const pricing = sources.jumps ? 0.3 : 1;
  const prices = pricesOf(histories, inOrder, sources, options, (done) => progress(pricing * done));
  const priced = inOrder.filter((bank) => prices.models.some(({ bp }) => bp[bank] >= 0));
  if (priced.length === 0) {
    throw new InputError(
      `No bank can be priced: ${statuses.failures()[0]?.cause ?? "the table has no rows"}`,
    );
  }

  const flatRate = options.number("flatRate");
  const charges: Charges = {
    histories,
    bp: chargedBp(histories, inOrder, flatRate),
    deposits: amounts,
    outside: deposits?.outside ?? [],
  };
  const columns = histories.columns([
    ...estimateColumns(histories, sources, prices),
    ...prices.models.map(({ header, bp }) => bpColumn(header, bp)),
    bpColumn("chargedBp", charges.bp),
    statuses.column(),
  ]);

  const notes: Note[] = [
    ...sourceNotes(sources, histories, options),
    ...(inputs.has("premiumRate")
      ? []
      : [info(`Every bank is taken to be charged the flat ${rateText(flatRate)}.`)]),
    ...(deposits?.notes(priced) ?? []),
    ...endedEarlyWarning(histories, priced),
    ...depositsOverDebt(histories, priced, amounts),
    ...banksWarning(
      histories.namesOf(priced.filter((bank) => charges.bp[bank] >= UNLIKELY_RATE * BASIS_POINTS)),
      (count, names) =>
        `The rate charged is ${rateText(UNLIKELY_RATE)} of deposits or more, which looks like a percentage without its sign, for ${count}: ${names}`,
    ),
  ];
  const partly = priced.length - statuses.okCount;
  const headline = `${grouped(statuses.okCount)} of ${counted(bankCount, "bank")} priced under ${counted(prices.models.length, "model")}${partly > 0 ? `, and ${grouped(partly)} more in part` : ""}.`;
  const summary = comparison(prices.models, charges, [headline, ...notes.map((note) => note.text)]);
  const maxJumps = options.has("maxJumps") ? options.number("maxJumps") : undefined;
  const sensitivity = sensitivitySheet(prices, charges, !inputs.has("jumpLoss"), maxJumps, (done) =>
    progress(pricing + (1 - pricing) * done),
  );
  return {
    sheets: [
      {
        name: "Fair premiums",
        tables: [
          {
            columns,
            footnotes: [
              `Columns ending in Bp are basis points of deposits a year.${histories.columnsNote}`,
            ],
          },
        ],
      },
      summary.sheet,
      ...(sensitivity ? [sensitivity] : []),
    ],
    headline,
    notes,
    failures: histories.failures(),
    highlights: [summary.highlight],
  };
}

function chargedBp(histories: Histories, banks: readonly number[], flatRate: number): Float64Array {
  const column = optionalNumbers(histories.inputs, "premiumRate");
  const bp = blankNumbers(histories.bankCount);
  for (const bank of banks) {
    if (column) histories.statuses.fail(bank, histories.latestFault(bank, column));
    bp[bank] = Number(
      ((column ? column.values[histories.latest[bank]] : flatRate) * BASIS_POINTS).toPrecision(15),
    );
  }
  return bp;
}

/** What the job worked out on the way to its prices. */
function estimateColumns(
  { inputs }: Histories,
  sources: Sources,
  { assets, assetVol, jumpSizes }: Prices,
): ResultColumn[] {
  const columns: ResultColumn[] = [];
  if (sources.assets === "equity")
    columns.push({ header: moneyHeader("assets", inputs), values: assets, format: "money" });
  if (sources.assets === "equity" || sources.assets === "history")
    columns.push({ header: "assetVol", values: assetVol, format: "percent" });
  if (sources.history) {
    columns.push(
      { header: "jumpSizeCv", values: jumpSizes.cv, format: "percent" },
      { header: "jumpSizeRange", values: jumpSizes.range, format: "percent" },
    );
  }
  return columns;
}

function depositsOverDebt(
  histories: Histories,
  priced: readonly number[],
  deposits: Float64Array,
): Note[] {
  if (!histories.inputs.has("debt")) return [];
  const debt = histories.inputs.numbers("debt").values;
  const over = priced.filter((bank) => deposits[bank] > debt[histories.latest[bank]]);
  return banksWarning(
    histories.namesOf(over),
    (count, names) => `Debt should include deposits, but is less than them for ${count}: ${names}`,
  );
}
