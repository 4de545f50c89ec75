import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { sum } from "../../math/summary";
import { columnLetters } from "../../table/address";
import { counted } from "../../table/wording";
import { TextButton } from "../components/controls";
import { LinkRow, Section, smallWrappedText } from "../components/layout";
import type { NamedFailure } from "../engine/protocol";
import type { Area } from "../workbook";

const FIRST_CAUSES = 8;
const ROWS_A_PAGE = 6;

const useStyles = makeStyles({
  failure: {
    paddingLeft: "8px",
    borderLeft: `3px solid ${tokens.colorStatusDangerBorder2}`,
    ...smallWrappedText,
  },
});

type ShowPlace = (place: Partial<Area>) => void;

interface FailuresProps {
  readonly failures: readonly NamedFailure[];
  readonly onShow: ShowPlace;
}

/** The rows that failed, by cause, each with a jump to its place in the user's table. */
export function Failures({ failures, onShow }: FailuresProps): ReactElement | null {
  const [shown, setShown] = useState(FIRST_CAUSES);
  if (failures.length === 0) return null;
  const total = sum(failures.map(({ rows }) => rows.length));
  return (
    <Section title={`${counted(total, "row")} without a result`}>
      {failures.slice(0, shown).map((failure) => (
        <Cause key={failure.cause} failure={failure} onShow={onShow} />
      ))}
      {failures.length > shown && (
        <TextButton onClick={() => setShown(shown * 4)}>
          More causes ({failures.length - shown})
        </TextButton>
      )}
    </Section>
  );
}

function Cause({ failure, onShow }: { failure: NamedFailure; onShow: ShowPlace }): ReactElement {
  const { cause, table, sourceRows, isTransposed, banks } = failure;
  const [first, setFirst] = useState(0);
  const isLastPage = first + ROWS_A_PAGE >= sourceRows.length;
  return (
    <div className={useStyles().failure} role="group" aria-label={cause}>
      <b>{counted(sourceRows.length, "row")}:</b> {cause}
      <LinkRow>
        {sourceRows.slice(first, first + ROWS_A_PAGE).map((row, at) => {
          const name = banks?.[first + at] ?? "";
          const line = isTransposed ? { column: row, columnCount: 1 } : { row, rowCount: 1 };
          return (
            <TextButton key={at} onClick={() => onShow({ sheet: table, ...line })}>
              {`${isTransposed ? `Column ${columnLetters(row)}` : `Row ${row + 1}`}${name && ` (${name})`}`}
            </TextButton>
          );
        })}
        {sourceRows.length > ROWS_A_PAGE && (
          <TextButton onClick={() => setFirst(isLastPage ? 0 : first + ROWS_A_PAGE)}>
            {isLastPage ? "From the top" : "Next rows…"}
          </TextButton>
        )}
      </LinkRow>
    </div>
  );
}
