import { Button, makeStyles, tokens } from "@fluentui/react-components";
import {
  CheckmarkCircle16Filled,
  ChevronDown16Regular,
  ChevronRight16Regular,
  Prohibited16Regular,
  QuestionCircle16Regular,
  Warning16Filled,
} from "@fluentui/react-icons";
import { type FormEvent, type ReactElement, useState } from "react";
import type { ResultColumn, ResultTable } from "../../jobs/frame/result";
import { tableOfRows } from "../../jobs/frame/tables";
import { formatCell } from "../../jobs/layout/formats";
import { type Figures, type Finding, formatNumber, sentenceOf } from "../../migrate/audit/finding";
import { listCells } from "../../migrate/formulas/places";
import { ROLE_NAMES } from "../../migrate/recognise/mapping";
import { TextButton } from "../components/controls";
import { Caption, Fold, Row, smallText, Stack } from "../components/layout";
import { TableView } from "../components/table-view";
import { CellField } from "./cell-field";
import type { Migration } from "./migration";

export const VERDICT_BADGES = {
  matches: { label: "Matches", Icon: CheckmarkCircle16Filled },
  differs: { label: "Differs", Icon: Warning16Filled },
  underdetermined: { label: "Underdetermined", Icon: QuestionCircle16Regular },
  unsupported: { label: "Unsupported", Icon: Prohibited16Regular },
};

const useStyles = makeStyles({
  item: {
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    ...smallText,
    "> div": { padding: "0 0 12px 20px" },
  },
  summary: {
    display: "grid",
    gridTemplateColumns: "16px minmax(0, 1fr) 16px auto",
    gap: "2px 4px",
    padding: "6px 0",
    cursor: "pointer",
    overflowWrap: "anywhere",
    "::-webkit-details-marker": { display: "none" },
  },
  name: { fontWeight: tokens.fontWeightSemibold },
  oneLine: {
    gridColumn: "2 / -1",
    overflow: "hidden",
    color: tokens.colorNeutralForeground3,
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
  },
  note: { margin: 0, overflowWrap: "anywhere" },
  matches: { color: tokens.colorStatusSuccessForeground1 },
  differs: { color: tokens.colorStatusWarningForeground1 },
  underdetermined: { color: tokens.colorStatusWarningForeground1 },
  unsupported: { color: tokens.colorNeutralForeground3 },
});

interface FindingItemProps {
  readonly finding: Finding;
  readonly startsOpen: boolean;
  readonly migration: Migration;
  readonly onPoint: () => void;
}

/** One model's verdict, which opens to its figures, reasons and inputs. */
export function FindingItem(props: FindingItemProps): ReactElement {
  const { finding, startsOpen, migration, onPoint } = props;
  const { sheet, cells, verdict, saved, exact, notes, inputs, label } = finding;
  const styles = useStyles();
  const [open, setOpen] = useState(startsOpen);
  const { Icon, label: verdictLabel } = VERDICT_BADGES[verdict];
  const Chevron = open ? ChevronDown16Regular : ChevronRight16Regular;
  const pd = ({ pd }: Figures): string => formatCell(pd, "probability") || "none";
  const place = listCells(cells).replace(",", ", ") || "Lost cells";
  return (
    <details
      className={styles.item}
      open={open}
      onToggle={(event) =>
        event.target === event.currentTarget && setOpen(event.currentTarget.open)
      }
    >
      <summary className={styles.summary}>
        <Chevron />
        <span className={styles.name}>{label ? `${label} (${place})` : place}</span>
        <Icon className={styles[verdict]} />
        <span>{verdictLabel}</span>
        {verdict !== "matches" && !open && (
          <span className={styles.oneLine}>
            {verdict === "differs" ? `PD saved ${pd(saved)}, exact ${pd(exact)}` : notes[0]}
          </span>
        )}
      </summary>
      {open && (
        <Stack>
          {verdict !== "unsupported" && (
            <TableView table={figuresTable(finding)} label={`Figures of ${sheet} ${place}`} />
          )}
          {notes.map((note, at) =>
            at === 0 && verdict !== "matches" ? (
              <p key={note} className={styles.note}>
                {sentenceOf(note)}
              </p>
            ) : (
              <Caption key={note}>{sentenceOf(note)}</Caption>
            ),
          )}
          {finding.likelyEquityVol !== undefined && <EquityVolForm {...props} />}
          {inputs.length > 0 && (
            <Fold title="The inputs, as Solvent read them">
              <TableView table={inputsTable(finding)} label={`Inputs of ${sheet} ${place}`} />
            </Fold>
          )}
          <Row>
            {cells.length > 0 && (
              <TextButton
                onClick={() => migration.show({ ...cells[0], sheet, rowCount: 1, columnCount: 1 })}
              >
                Go to {listCells(cells.slice(0, 1))}
              </TextButton>
            )}
            {!finding.proved && <TextButton onClick={onPoint}>Point at its cells</TextButton>}
          </Row>
        </Stack>
      )}
    </details>
  );
}

function EquityVolForm({ finding, migration }: FindingItemProps): ReactElement {
  const { sheet, likelyEquityVol = "" } = finding;
  const [equityVol, setEquityVol] = useState(likelyEquityVol);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (equityVol.trim()) void migration.point({ sheet, equityVol });
  };
  return (
    <form onSubmit={submit}>
      <Stack>
        <CellField
          label="Equity volatility"
          help="The cell that holds it, or a number such as 50%."
          placeholder="B4 or 50%"
          sheet={sheet}
          value={equityVol}
          onChange={setEquityVol}
          workbook={migration.workbook}
        />
        <Row>
          <Button size="small" type="submit" disabledFocusable={!equityVol.trim()}>
            Complete the model
          </Button>
        </Row>
      </Stack>
    </form>
  );
}

const LARGE_UNITS = [
  [1e12, "trillions"],
  [1e9, "billions"],
] as const;

/** With enough digits to show a difference that decides the verdict. */
function figuresTable({ saved, exact, proved }: Finding): ResultTable {
  // Two amounts in rupiah do not fit side by side.
  const largest = Math.max(saved.assets || 0, exact.assets || 0);
  const [unit, unitName] = LARGE_UNITS.find(([size]) => largest >= size) ?? [1, ""];
  const column = (header: string, { assets, assetVol, pd }: Figures): ResultColumn => ({
    header,
    format: "general",
    values: [
      Number((assets / unit).toPrecision(7)),
      Number((assetVol * 100).toPrecision(5)) / 100,
      pd,
    ],
    rowFormats: [assets / unit >= 1e5 ? "money" : "general", "probability", "probability"],
  });
  const names = {
    header: "",
    format: "text",
    values: [unitName ? `Assets, ${unitName}` : "Assets", "Asset volatility", "PD"],
  } as const;
  return { columns: [names, column("Saved", saved), ...(proved ? [column("Exact", exact)] : [])] };
}

function inputsTable({ inputs }: Finding): ResultTable {
  const rows = inputs.map(({ role, where, value }) => [
    ROLE_NAMES[role],
    where,
    formatNumber(value),
  ]);
  return tableOfRows({ Input: "text", From: "text", Value: "text" }, rows, {});
}
