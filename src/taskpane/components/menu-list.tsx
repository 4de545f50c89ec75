import { makeStyles, tokens } from "@fluentui/react-components";
import { ChevronRight16Regular } from "@fluentui/react-icons";
import { type ReactElement, useId } from "react";
import { plainList, smallText } from "./layout";

const useStyles = makeStyles({
  list: { ...plainList, margin: "0 -8px" },
  item: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    gap: "2px 8px",
    width: "100%",
    padding: "8px",
    border: "none",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: "transparent",
    color: "inherit",
    font: "inherit",
    textAlign: "left",
    cursor: "pointer",
    ":hover": {
      backgroundColor: tokens.colorSubtleBackgroundHover,
      color: tokens.colorNeutralForeground1Hover,
    },
    "> svg": { gridArea: "1 / 2 / 3", alignSelf: "center" },
  },
  title: { fontWeight: tokens.fontWeightSemibold },
  line: { ...smallText, opacity: 0.8 },
});

export interface MenuEntry {
  readonly title: string;
  readonly line: string;
  readonly onPick: () => void;
  readonly autoFocus?: boolean;
}

/** Places to go, each with a line that says what it is for. */
export function MenuList({ entries }: { entries: readonly MenuEntry[] }): ReactElement {
  const styles = useStyles();
  const id = useId();
  return (
    <ul className={styles.list}>
      {entries.map(({ title, line, onPick, autoFocus }, at) => (
        <li key={title}>
          <button
            type="button"
            className={styles.item}
            aria-labelledby={`${id}title${at}`}
            aria-describedby={`${id}line${at}`}
            autoFocus={autoFocus}
            onClick={onPick}
          >
            <span id={`${id}title${at}`} className={styles.title}>
              {title}
            </span>
            <span id={`${id}line${at}`} className={styles.line}>
              {line}
            </span>
            <ChevronRight16Regular />
          </button>
        </li>
      ))}
    </ul>
  );
}
