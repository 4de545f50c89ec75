import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement, useState } from "react";
import { formatCell } from "../../jobs/layout/formats";
import { formatNumber } from "../../migrate/audit/finding";
import { isAbout } from "../../math/summary";
import type { Plan, PlannedCopy } from "../../migrate/plan-copies";
import { cellAddress } from "../../table/address";
import type { Cell } from "../../table/grid";
import { counted } from "../../table/wording";
import { TextButton } from "../components/controls";
import { Caption, plainList, Row, Section, smallWrappedText, Stack } from "../components/layout";
import { Message, Warnings } from "../components/status";

const PAGE = 8;

const useStyles = makeStyles({
  list: {
    ...smallWrappedText,
    ...plainList,
    "> li": { padding: "6px 0", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
    "& b": { fontWeight: tokens.fontWeightSemibold },
    "& code": {
      display: "block",
      marginTop: "2px",
      color: tokens.colorNeutralForeground2,
      fontFamily: tokens.fontFamilyMonospace,
      fontSize: "11px",
    },
  },
});

/** Every cell that will differ between a sheet and its copy. */
export function PreviewSection({ plan }: { plan: Plan }): ReactElement {
  return (
    <>
      <Stack>
        {plan.copies.length > 0 && (
          <Caption>
            Your sheets stay as they are. Each is copied, and only these cells change in the copy.
          </Caption>
        )}
        <Warnings texts={plan.warnings} />
        {plan.copies.length === 0 && plan.warnings.length === 0 && (
          <Message level="info">There is nothing to replace.</Message>
        )}
      </Stack>
      {plan.copies.map((copy) => (
        <CopyPreview key={copy.source} copy={copy} />
      ))}
    </>
  );
}

function shown(cell: Cell): string {
  return typeof cell === "number" ? formatNumber(cell) : formatCell(cell, "text") || "empty";
}

function describe({ formula, value, before }: PlannedCopy["edits"][number]): string {
  if (formula === undefined) {
    return typeof value === "number"
      ? `becomes a new input, ${shown(value)}`
      : `becomes the label "${value}"`;
  }
  const stays = typeof before === "number" && isAbout(before, Number(value), 1e-7);
  return stays || shown(before) === shown(value)
    ? `stays ${shown(value)}`
    : `was ${shown(before)}, becomes ${shown(value)}`;
}

/** Lets a line break after a comma, rather than inside a reference. */
function breakable(formula: string): ReactElement[] {
  return formula.split(",").map((part, at) => (
    <Fragment key={at}>
      {at > 0 && ","}
      <wbr />
      {part}
    </Fragment>
  ));
}

function CopyPreview({ copy }: { copy: PlannedCopy }): ReactElement {
  const { source, name, edits, modelCount, precisionNote } = copy;
  const [limit, setLimit] = useState(PAGE);
  return (
    <Section title={name}>
      <Caption>
        A copy of "{source}", with {counted(modelCount, "model")} replaced.
      </Caption>
      <ul className={useStyles().list} aria-label={`Changes in ${name}`} tabIndex={0}>
        {edits.slice(0, limit).map((edit) => (
          <li key={cellAddress(edit)}>
            <b>{cellAddress(edit)}</b> {describe(edit)}
            {edit.formula !== undefined && <code>={breakable(edit.formula)}</code>}
          </li>
        ))}
      </ul>
      {edits.length > limit && (
        <Row>
          <TextButton onClick={() => setLimit(limit + 10 * PAGE)}>Show more</TextButton>
          <Caption>{counted(edits.length - limit, "cell is", "cells are")} not shown.</Caption>
        </Row>
      )}
      {precisionNote && <Message level="info">{precisionNote}</Message>}
    </Section>
  );
}
