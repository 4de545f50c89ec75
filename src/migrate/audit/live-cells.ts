import { distanceToDefault } from "../../models/merton/default-risk";
import { call, constant, type Formula } from "../formulas/formula";
import type { Place } from "../formulas/places";
import type { Point } from "../recognise/dividends";
import { type Mapping, termsIn, valuesAt } from "../recognise/mapping";
import { invert } from "../trace/invert";
import { AS_SAVED, type Node, numberNode } from "../trace/node";
import type { System } from "../trace/system";
import type { LiveCell } from "./finding";

/** The formula for each of Solver's changing cells, the assets' first. `point` is the exact answer. */
export function liveCellsOf(
  mapping: Mapping,
  { tracer, derived }: System,
  point: Point,
): LiveCell[] {
  const valueOf = valuesAt(mapping, AS_SAVED, point);
  const defined = tracer.definitions.map(({ place, formula }) => ({
    place,
    formula,
    value: valueOf(tracer.trace(formula)[0]),
  }));
  if (derived.length > 0)
    return defined.map((cell) => ({ ...cell, formula: d2Formula(mapping, point, cell.value) }));

  const formulaFor = (target: Node, source: Formula, value: number): LiveCell[] => {
    const inverted = target.varies ? invert(target, { ...numberNode(value), source }) : undefined;
    if (!inverted) return [];
    const { unknown, content } = inverted;
    return [{ place: unknown.place as Place, formula: content.source, value: content.value }];
  };
  return [
    ...formulaFor(mapping.assets, mertonFormula(mapping, "assets"), point.assets),
    ...formulaFor(mapping.assetVol, mertonFormula(mapping, "assetVol"), point.assetVol),
    ...defined,
  ];
}

/** A lone changing cell, which has this value at the answer, holds d2 or its negative. */
function d2Formula(mapping: Mapping, { assets, assetVol }: Point, value: number): Formula {
  const d2 = distanceToDefault(assets, assetVol, termsIn(mapping, AS_SAVED));
  const formula = mertonFormula(mapping, "dd");
  return value * d2 < 0 ? call("neg", formula) : formula;
}

function mertonFormula(mapping: Mapping, output: "assets" | "assetVol" | "dd"): Formula {
  const { equity, equityVol, assetVol, debt, rate, horizon, assetPayout, callOnly } = mapping;
  const terms = [debt, rate, horizon].map(argumentOf);
  const payout = assetPayout && !callOnly ? [argumentOf(assetPayout)] : [];
  const growth = assetPayout && call("EXP", call("*", assetPayout.source, horizon.source));
  const volOf = (vol: Node): Formula =>
    growth && mapping.delta === "undiscounted" ? call("/", vol.source, growth) : argumentOf(vol);
  const result = equityVol
    ? call(
        "MERTON.SOLVE",
        argumentOf(equity),
        volOf(equityVol),
        ...terms,
        // Excel may send a skipped argument as 0, so the drift and the payout are spelt out.
        argumentOf(rate),
        payout[0] ?? constant(0),
        constant(output),
      )
    : call("MERTON.ASSETS", argumentOf(equity), argumentOf(assetVol), ...terms, ...payout);
  return output === "assets" && growth && callOnly ? call("*", result, growth) : result;
}

/** A blank reaches a function differently on each platform, so a cell that may be one goes through N(). */
function argumentOf({ source, value, op }: Node): Formula {
  return op === "input" && source.kind === "cells" && value === 0 ? call("N", source) : source;
}
