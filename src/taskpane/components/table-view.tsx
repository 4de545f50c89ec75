import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { type ResultTable, rowCountOf } from "../../jobs/frame/result";
import { OK, STATUS } from "../../jobs/frame/statuses";
import { isNumeric } from "../../jobs/layout/column-profile";
import { textsOf } from "./column-texts";
import { Caption, smallText, Stack } from "./layout";

const rule = `1px solid ${tokens.colorNeutralStroke2}`;

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    ...smallText,
    width: "100%",
    borderCollapse: "collapse",
    fontVariantNumeric: "tabular-nums",
    "& caption": {
      paddingBottom: "4px",
      textAlign: "left",
      fontSize: tokens.fontSizeBase300,
      lineHeight: tokens.lineHeightBase300,
      fontWeight: tokens.fontWeightSemibold,
    },
    "& th": { fontWeight: tokens.fontWeightSemibold, verticalAlign: "bottom" },
    "& tbody td": { borderTop: rule, verticalAlign: "top" },
    "& tr > :first-child": { paddingLeft: 0 },
  },
  cell: { padding: "4px 0 4px 8px", textAlign: "left" },
  figure: { textAlign: "right" },
  unbroken: { whiteSpace: "nowrap" },
  total: { fontWeight: tokens.fontWeightSemibold },
  underRow: { "&&&": { borderTop: "none" }, paddingBottom: "4px" },
  failure: { color: tokens.colorStatusDangerForeground3 },
  alert: { color: tokens.colorStatusWarningForeground1 },
});

/** Text this short, such as a date, is not broken across lines. */
const SHORT_TEXT = 12;

interface TableViewProps {
  readonly table: ResultTable;
  /** What screen readers call a table that has no title. */
  readonly label?: string;
  /** It stands under a heading, so its own title is small. */
  readonly smallTitle?: boolean;
}

/** A short table. An alert, or a status other than "ok", goes under its row, where there is room for it. */
export function TableView({ table, label, smallTitle }: TableViewProps): ReactElement {
  const styles = useStyles();
  const columns = table.columns.filter(({ header, isAlert }) => header !== STATUS && !isAlert);
  const rows = Array.from({ length: rowCountOf(table) }, (_, row) => row);
  const texts = columns.map((column) => textsOf(column, rows));
  const remarks = table.columns
    .filter((column) => !columns.includes(column))
    .map((column) => ({
      texts: textsOf(column, rows),
      style: mergeClasses(styles.underRow, column.isAlert ? styles.alert : styles.failure),
    }));
  const classes = columns.map((column) =>
    mergeClasses(styles.cell, isNumeric(column) && styles.figure),
  );
  const cellClass = (at: number, text: string): string =>
    mergeClasses(classes[at], text.length <= SHORT_TEXT && styles.unbroken);
  const totalRow = table.hasTotal ? rows.length - 1 : undefined;
  return (
    <Stack>
      <div
        className={styles.scroller}
        role="group"
        aria-label={table.title ?? label ?? "Table"}
        tabIndex={0}
      >
        <table className={styles.table}>
          {table.title && (
            <caption style={smallTitle ? { fontSize: "inherit" } : undefined}>
              {table.title}
            </caption>
          )}
          <thead>
            <tr>
              {columns.map(({ header }, at) =>
                header === "" ? (
                  <td key={at} />
                ) : (
                  <th key={at} scope="col" className={classes[at]}>
                    {header}
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <Fragment key={row}>
                <tr className={row === totalRow ? styles.total : undefined}>
                  {texts.map((column, at) => (
                    <td key={at} className={cellClass(at, column[row])}>
                      {column[row]}
                    </td>
                  ))}
                </tr>
                {remarks
                  .filter(({ texts }) => ![OK, ""].includes(texts[row]))
                  .map(({ texts, style }) => (
                    <tr key={style}>
                      <td colSpan={columns.length} className={style}>
                        {texts[row]}
                      </td>
                    </tr>
                  ))}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      {table.footnotes?.map((text) => (
        <Caption key={text}>{text}</Caption>
      ))}
    </Stack>
  );
}
