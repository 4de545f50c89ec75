import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type MouseEvent, type ReactElement, type ReactNode, useState } from "react";

const column = { display: "flex", flexDirection: "column", minWidth: 0 } as const;

export const smallText = { fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 };
export const smallWrappedText = { ...smallText, overflowWrap: "anywhere" } as const;
export const plainList = { margin: 0, padding: 0, listStyleType: "none" } as const;

const useStyles = makeStyles({
  screen: { ...column, flexGrow: 1, minHeight: 0 },
  body: {
    ...column,
    position: "relative",
    flexGrow: 1,
    gap: "16px",
    padding: "12px 12px 16px",
    overflowY: "auto",
    "> *": { flexShrink: 0 },
  },
  footer: {
    ...column,
    gap: "8px",
    padding: "10px 12px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  stack: { ...column, gap: "8px", ":empty": { display: "none" } },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "4px 12px" },
  noRowGap: { rowGap: 0 },
  head: { display: "flex", justifyContent: "space-between", alignItems: "baseline", gap: "8px" },
  title: { margin: 0, fontSize: tokens.fontSizeBase300, fontWeight: tokens.fontWeightSemibold },
  caption: { ...smallWrappedText, margin: 0, color: tokens.colorNeutralForeground3 },
  fold: {
    "> summary": {
      padding: "4px 0",
      cursor: "pointer",
      color: tokens.colorNeutralForeground2,
      fontSize: tokens.fontSizeBase200,
      overflowWrap: "anywhere",
    },
    "> div": { marginTop: "4px" },
  },
  hidden: {
    position: "absolute",
    width: "1px",
    height: "1px",
    overflow: "hidden",
    clipPath: "inset(50%)",
    whiteSpace: "nowrap",
  },
});

interface Parent {
  readonly children: ReactNode;
}

/** A whole view: a body that scrolls, above a footer that stays in reach. */
export function Screen({ children, footer }: Parent & { footer?: ReactNode }): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.screen}>
      <div className={styles.body}>{children}</div>
      {footer && <div className={styles.footer}>{footer}</div>}
    </div>
  );
}

/** A row with no gap between its lines, since links have their own padding. */
export function LinkRow({ children }: Parent): ReactElement {
  const styles = useStyles();
  return <div className={mergeClasses(styles.row, styles.noRowGap)}>{children}</div>;
}

export function Stack({ children }: Parent): ReactElement {
  return <div className={useStyles().stack}>{children}</div>;
}

export function Row({ children }: Parent): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}

export interface SectionProps extends Parent {
  readonly title: string;
  /** A link or small button beside the title. */
  readonly action?: ReactNode;
}

export function Section({ title, action, children }: SectionProps): ReactElement {
  const styles = useStyles();
  return (
    <section className={styles.stack}>
      <div className={styles.head}>
        <h2 className={styles.title}>{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}

/** Small, quiet text. */
export function Caption({ children, id }: Parent & { id?: string }): ReactElement {
  return (
    <p className={useStyles().caption} id={id}>
      {children}
    </p>
  );
}

interface FoldProps extends Parent {
  readonly title: string;
  /** For screen readers, where the title alone does not say what it is of. */
  readonly label?: string;
  /** Opens it, as when something inside needs correcting. */
  readonly keepOpen?: boolean;
}

/** Its content is drawn only while it is open. */
export function Fold({ title, label, keepOpen, children }: FoldProps): ReactElement {
  const [open, setOpen] = useState(false);
  if (keepOpen && !open) setOpen(true);
  const toggle = (event: MouseEvent): void => {
    event.preventDefault();
    setOpen(!open);
  };
  return (
    <details className={useStyles().fold} open={open}>
      <summary onClick={toggle} aria-label={label && `${label}: ${title}`}>
        {title}
      </summary>
      {open && <Stack>{children}</Stack>}
    </details>
  );
}

/** Text for screen readers alone. */
export function VisuallyHidden({ children, id }: Parent & { id?: string }): ReactElement {
  return (
    <span className={useStyles().hidden} id={id}>
      {children}
    </span>
  );
}
