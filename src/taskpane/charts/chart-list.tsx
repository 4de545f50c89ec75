import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useCallback, useContext, useMemo } from "react";
import type { Chart } from "../../jobs/frame/result";
import { SERIES_COLORS, seriesColor } from "../../jobs/layout/sheet-layout";
import { counted } from "../../table/wording";
import { Caption, Fold } from "../components/layout";
import { TableView } from "../components/table-view";
import { OnDarkBackground } from "../theme";
import { chartFigures, describeChart, undrawnCount } from "./figures";
import { PlotFigure } from "./plot-figure";
import { plotOptions, type SeriesStyle } from "./plot-options";

/** Further charts are drawn only on request, which keeps the pane quick and short. */
const DRAWN_AT_ONCE = 3;

export default function ChartList({ charts }: { charts: readonly Chart[] }): ReactElement {
  const views = charts
    .filter(({ series }) => series.some(({ y }) => y.length > 0))
    .map((chart, at) => <ChartView key={at} chart={chart} />);
  return (
    <>
      {views.slice(0, DRAWN_AT_ONCE)}
      {views.length > DRAWN_AT_ONCE && (
        <Fold title={`More charts (${views.length - DRAWN_AT_ONCE})`}>
          {views.slice(DRAWN_AT_ONCE)}
        </Fold>
      )}
    </>
  );
}

/** For lines beyond the last colour. */
const DASHES = [undefined, "5 4", "1 4"];

const useStyles = makeStyles({
  legend: {
    display: "flex",
    flexWrap: "wrap",
    gap: "0 12px",
    fontSize: tokens.fontSizeBase200,
    "> span": { display: "flex", alignItems: "center", gap: "4px", overflowWrap: "anywhere" },
    "& svg": { flexShrink: 0 },
  },
});

/** A result's chart, with its legend and its figures as a table. */
function ChartView({ chart }: { chart: Chart }): ReactElement {
  const { legend: legendClass } = useStyles();
  const dark = useContext(OnDarkBackground);
  const styles = useMemo(
    () => chart.series.map((_, at) => seriesStyle(chart, at, dark)),
    [chart, dark],
  );
  const options = useCallback(
    (width: number) => plotOptions(chart, styles, width),
    [chart, styles],
  );
  const undrawn = undrawnCount(chart);
  const legend = chart.series.length > 1 && (
    <div className={legendClass} aria-hidden>
      {chart.series.map((series, at) => (
        <span key={at}>
          <Swatch style={styles[at]} mark={"mark" in series ? series.mark : "bar"} />
          {series.name}
        </span>
      ))}
    </div>
  );
  return (
    <PlotFigure
      title={chart.title}
      description={describeChart(chart)}
      options={options}
      legend={legend}
    >
      {undrawn > 0 && (
        <Caption>A log scale cannot show {counted(undrawn, "value")} at or below zero.</Caption>
      )}
      <Fold title="Show the figures">
        <TableView table={chartFigures(chart)} label={chart.title} />
      </Fold>
    </PlotFigure>
  );
}

function Swatch({
  style,
  mark,
}: {
  style: SeriesStyle;
  mark: "line" | "points" | "bar";
}): ReactElement {
  return (
    <svg width={mark === "line" ? 16 : 10} height={10}>
      {mark === "line" ? (
        <path
          d="M1 5H15"
          stroke={style.color}
          strokeWidth={2}
          strokeDasharray={style.dash}
          strokeLinecap="round"
        />
      ) : (
        <rect width={10} height={10} rx={mark === "points" ? 5 : 0} fill={style.color} />
      )}
    </svg>
  );
}

function seriesStyle(chart: Chart, series: number, dark: boolean): SeriesStyle {
  const color = seriesColor(chart, series);
  const dash = DASHES[Math.floor(series / SERIES_COLORS.length) % DASHES.length];
  return { color: dark ? lighter(color) : color, dash };
}

/** A third of the way to white, from and to "#RRGGBB". */
function lighter(color: string): string {
  return color.replace(/\w\w/g, (pair) =>
    Math.round(85 + (parseInt(pair, 16) * 2) / 3).toString(16),
  );
}
