import type { Term } from "../../table/field";
import * as fields from "./fields";

/** The headers of terms that need nothing more. */
const OTHER_HEADERS = {
  shortTermDebt:
    "short term debt, short term liabilities, current liabilities, current debt, st debt, st liabilities, liabilitas jangka pendek, kewajiban jangka pendek, utang jangka pendek, hutang jangka pendek, liabilitas lancar, kewajiban lancar, utang lancar, hutang lancar | short term, std, jangka pendek",
  longTermDebt:
    "long term debt, long term liabilities, non current liabilities, non current debt, lt debt, lt liabilities, liabilitas jangka panjang, kewajiban jangka panjang, utang jangka panjang, hutang jangka panjang, liabilitas tidak lancar, kewajiban tidak lancar | long term, ltd, jangka panjang",
  maturity: "maturity, time to maturity, years to maturity, tenor, jatuh tempo, jangka waktu | t",
  dd: "dd, distance to default, dtd, jarak default",
  adjustedPrice: "adjusted price, adj price, adj close, adjusted close, harga disesuaikan",
  shares:
    "shares, shares outstanding, number shares, shrout, jumlah saham, saham beredar, jumlah saham beredar, lembar saham",
  dividendYield: "dividend yield, div yield, imbal hasil dividen",
  payoutRatio: "payout ratio, dividend payout, dividend payout ratio",
  volume: "volume, trading volume",
  quote: "open, high, low, bid, ask, pembukaan, tertinggi, terendah",
};

/**
 * All that a header can name. A term that a job does not read still tells one thing from another,
 * so that "Dividend yield" is never mistaken for a payout or a rate.
 */
export const vocabulary: readonly Term[] = [
  fields.date,
  fields.equity,
  fields.deposits,
  fields.debt,
  fields.liabilitiesTerm,
  fields.equityVol,
  fields.assetPayout,
  fields.horizon,
  fields.rate,
  fields.drift,
  fields.assets,
  fields.assetVol,
  fields.bookEquity,
  fields.pd,
  fields.roaTerm,
  fields.carTerm,
  {
    key: "price",
    headers:
      "price, share price, stock price, close, closing price, close price, last price, px last, harga, harga saham, harga penutupan, penutupan, terakhir",
    isMainFigure: true,
  },
  {
    key: "dividends",
    headers: "dividends, dividends paid, cash dividends, dividen",
    takesTitleUnit: true,
  },
  {
    key: "income",
    headers:
      "income, total income, revenue, total revenue, operating income, pendapatan, total pendapatan, pendapatan operasional",
    isMainFigure: true,
    takesTitleUnit: true,
  },
  {
    key: "expense",
    headers:
      "expense, total expense, operating expense, costs, total costs, beban, total beban, beban operasional, biaya",
    takesTitleUnit: true,
  },
  {
    key: "netIncome",
    headers: "net income, net profit, laba bersih, netinc",
    takesTitleUnit: true,
  },
  {
    key: "group",
    headers:
      "group, type, bank type, category, ownership, kepemilikan, kelompok, kelompok bank, jenis, jenis bank, kategori, tipe",
    role: "group",
  },
  { key: "rowNumber", headers: "no, nomor, no urut", role: "rowNumber" },
  {
    key: "item",
    headers:
      "item, line item, field, variable, variabel, indicator, indikator, metric, account, akun, pos, pos pos, uraian, keterangan, komponen, description",
    role: "item",
  },
  ...Object.entries(OTHER_HEADERS).map(([key, headers]) => ({ key, headers })),
];
