import { makeStyles, tokens } from "@fluentui/react-components";
import { plot, type PlotOptions } from "@observablehq/plot";
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";

const useStyles = makeStyles({
  figure: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "4px", margin: 0 },
  title: { fontWeight: tokens.fontWeightSemibold },
  drawing: { "> svg": { display: "block" } },
});

interface PlotFigureProps {
  readonly title: string;
  /** What the drawing shows, for those who cannot see it. */
  readonly description: string;
  /** The plot is drawn again whenever this is a new function. */
  readonly options: (width: number) => PlotOptions;
  /** Goes above the drawing, which may be taller than the pane. */
  readonly legend?: ReactNode;
  /** Goes under the drawing. */
  readonly children?: ReactNode;
}

/** An Observable Plot drawing at the pane's width, in its font and colours. */
export function PlotFigure(props: PlotFigureProps): ReactElement {
  const { title, description, options, legend, children } = props;
  const styles = useStyles();
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry.contentRect.width > 0) setWidth(Math.floor(entry.contentRect.width));
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (width === 0) return;
    const style = {
      fontFamily: "inherit",
      fontSize: "11px",
      background: "transparent",
      overflow: "visible",
    };
    const drawing = plot({ width, height: 200, style, ...options(width) });
    // Plot labels its groups in ways that ARIA forbids; the frame speaks for the whole.
    drawing.setAttribute("aria-hidden", "true");
    frame.current?.replaceChildren(drawing);
  }, [options, width]);
  return (
    <figure className={styles.figure}>
      <figcaption className={styles.title}>{title}</figcaption>
      {legend}
      <div ref={frame} className={styles.drawing} role="img" aria-label={description} />
      {children}
    </figure>
  );
}
