import type { Format, ResultSheet } from "../jobs/frame/result";
import { normalCdf } from "../math/normal";
import { equityRisk, equityValue } from "../models/merton/claims";
import { distanceToDefault } from "../models/merton/default-risk";
import { solveMerton } from "../models/merton/solve";
import { termsOf } from "../models/merton/terms";
import type { Pointing } from "./setup/pointing";

const [RATE, HORIZON] = [0.04, 1];

/** Equity, its volatility and debt; then the equity and volatility that the row was last solved for. */
const BANKS = [
  ["Bank A", 120, 0.45, 900, 120, 0.45],
  ["Bank B", 64, 0.6, 710, 64, 0.6],
  ["Bank C", 35, 0.7, 520, 48, 0.7],
  ["Bank D", 210, 0.38, 1500, 210, 0.38],
  ["Bank E", 18, 0.85, 330, 18, 0.62],
] as const;

const COLUMNS: readonly (readonly [header: string, format: Format, formula?: string])[] = [
  ["Bank", "text"],
  ["Equity", "money"],
  ["Equity vol", "percent"],
  ["Debt", "money"],
  ["Rate", "percent"],
  ["Years", "general"],
  ["Assets", "money"],
  ["Asset vol", "percent"],
  ["d1", "decimal", "(LN(G{row}/D{row})+(E{row}+H{row}^2/2)*F{row})/(H{row}*SQRT(F{row}))"],
  ["d2", "decimal", "I{row}-H{row}*SQRT(F{row})"],
  [
    "Model equity",
    "money",
    "G{row}*NORMSDIST(I{row})-D{row}*EXP(-E{row}*F{row})*NORMSDIST(J{row})",
  ],
  ["Model vol", "percent", "NORMSDIST(I{row})*H{row}*G{row}/K{row}"],
  ["Squared error", "coefficient", "(K{row}/B{row}-1)^2+(L{row}/C{row}-1)^2"],
  ["PD", "probability", "1-NORMSDIST(J{row})"],
];

/** A sheet as Solver leaves one, in which the inputs of two banks have changed since. */
export function solverExample(): ResultSheet {
  const rows = BANKS.map(([bank, equity, equityVol, debt, oldEquity, oldVol]) => {
    const terms = termsOf(debt, RATE, HORIZON);
    const answer = solveMerton(oldEquity, oldVol, terms);
    const saved = (value: number): number => Number(value.toPrecision(9));
    const [assets, assetVol] = [saved(answer.assets), saved(answer.assetVol)];
    const d2 = distanceToDefault(assets, assetVol, terms);
    const modelEquity = equityValue(assets, assetVol, terms);
    const modelVol = equityRisk(assets, assetVol, terms) / modelEquity;
    const error = (modelEquity / equity - 1) ** 2 + (modelVol / equityVol - 1) ** 2;
    const d1 = d2 + assetVol * Math.sqrt(HORIZON);
    const inputs = [bank, equity, equityVol, debt, RATE, HORIZON];
    return [...inputs, assets, assetVol, d1, d2, modelEquity, modelVol, error, normalCdf(-d2)];
  });
  const columns = COLUMNS.map(([header, format, formula], at) => ({
    header,
    format,
    values: rows.map((row) => row[at]),
    formula,
  }));
  const footnotes = [
    "Synthetic banks. Assets and Asset vol are typed numbers, as Solver leaves them.",
  ];
  const live = new Uint8Array(rows.length).fill(1);
  return { name: "Solver example", tables: [{ key: "example", footnotes, columns, live }] };
}

/** The example has no Solver names, so its first row is pointed at. */
export function examplePointing(sheet: string): Pointing {
  return { sheet, changing: "G2,H2", equations: ["M2"] };
}
