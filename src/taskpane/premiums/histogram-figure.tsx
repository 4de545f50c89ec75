import { tokens } from "@fluentui/react-components";
import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback, useMemo } from "react";
import { rateText } from "../../jobs/shared/insured/rates";
import { pdHistogram } from "../../jobs/premiums/histogram";
import { counted } from "../../table/wording";
import { PlotFigure } from "../charts/plot-figure";

const MOST_TICKS = 5;
/** A group narrower than this share of the axis has no room for its number. */
const LABEL_ROOM = 0.04;

/** The banks by PD, with a line at each cut and each group's number above it. */
export function HistogramFigure({
  pd,
  bounds,
}: {
  pd: ArrayLike<number>;
  bounds: readonly number[];
}): ReactElement {
  const histogram = useMemo(() => pdHistogram(pd, bounds), [pd, bounds]);
  const options = useCallback((): Plot.PlotOptions => {
    const { log, edges, counts, pooled } = histogram;
    const [first, last] = [edges[0], edges[edges.length - 1]];
    const [place, back] = log
      ? [Math.log10, (power: number): number => 10 ** power]
      : [Number, Number];
    const span = place(last) - place(first);
    const labels = bounds.flatMap((bound, group) => {
      const [from, to] = [place(Math.max(bound, first)), place(bounds[group + 1] ?? last)];
      return bounds.length > 1 && to - from > LABEL_ROOM * span
        ? [{ x: back((from + to) / 2), text: String(group + 1) }]
        : [];
    });
    const step = Math.ceil(span / (MOST_TICKS - 1));
    const decades = Array.from({ length: Math.floor(Math.round(span) / step) + 1 }, (_, tick) =>
      back(Math.round(place(last)) - tick * step),
    );
    const tallest = Math.max(...counts);
    return {
      height: 142,
      marginTop: 16,
      marginBottom: 36,
      marginRight: 16,
      marginLeft: 14 + 6 * String(tallest).length,
      x: {
        type: log ? "log" : "linear",
        domain: [first, last],
        ticks: log ? decades : MOST_TICKS,
        tickFormat: rateText,
        label: `PD${log ? ", log scale" : ""}${pooled ? "; the first bar holds all below it" : ""}`,
        labelAnchor: "center",
        labelArrow: "none",
      },
      y: {
        domain: [0, tallest],
        ticks: Math.min(3, tallest),
        tickFormat: "d",
        label: null,
        grid: true,
      },
      marks: [
        Plot.rectY(counts, {
          x1: edges.slice(0, -1),
          x2: edges.slice(1),
          y: counts,
          insetLeft: 0.5,
          insetRight: 0.5,
          fill: tokens.colorCompoundBrandBackground,
          fillOpacity: 0.7,
        }),
        Plot.ruleX(bounds.slice(1), { strokeDasharray: "3,2", strokeWidth: 1.5 }),
        Plot.text(labels, { x: "x", text: "text", frameAnchor: "top", dy: -13 }),
        Plot.ruleY([0]),
      ],
    };
  }, [histogram, bounds]);
  const cuts =
    bounds.length > 1 ? `, with cuts at ${bounds.slice(1).map(rateText).join(", ")}` : "";
  return (
    <PlotFigure
      title="Banks by PD, with the cuts"
      description={`A histogram of ${counted(pd.length, "bank")}${cuts}.`}
      options={options}
    />
  );
}
