import type { ReactElement } from "react";
import type { Chart } from "../../jobs/frame/result";
import { ChartView } from "../charts/chart-view";
import { Fold } from "../components/layout";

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
