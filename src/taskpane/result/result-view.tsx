import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { ArrowLeft16Regular } from "@fluentui/react-icons";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { mainTable } from "../../jobs/frame/result";
import { hasUsableRow } from "../../jobs/frame/statuses";
import { Caption, LinkRow, Row, Screen, Section, Stack } from "../components/layout";
import { lazyPart } from "../components/lazy-part";
import { MenuList } from "../components/menu-list";
import { Message } from "../components/message";
import { TableView } from "../components/table-view";
import { TextButton } from "../components/text-button";
import type { Engine } from "../engine/engine";
import type { JobDescription } from "../engine/protocol";
import { errorText } from "../error-text";
import type { FormProps } from "../form/props";
import { handOver } from "../session/hand-over";
import type { Handover } from "../session/job-session";
import type { Outcome } from "../session/state";
import { useCatalog } from "../use-catalog";
import { withoutEchoes } from "../without-echoes";
import type { Area } from "../workbook";
import { Failures } from "./failures";

const ChartList = lazyPart(() => import(/* webpackChunkName: "charts" */ "./chart-list"));

/** More characters than this are hard to read in bold. */
const SHORT_HEADLINE = 110;

const useStyles = makeStyles({
  headline: {
    margin: 0,
    fontSize: tokens.fontSizeBase300,
    lineHeight: tokens.lineHeightBase300,
    fontWeight: tokens.fontWeightSemibold,
    overflowWrap: "anywhere",
  },
});

interface ResultViewProps extends FormProps {
  readonly outcome: Outcome;
  readonly engine: Engine;
  readonly onBack: () => void;
  readonly onNext: (job: JobDescription, handover: Handover) => void;
}

export default function ResultView({
  session,
  state,
  outcome,
  engine,
  onBack,
  onNext,
}: ResultViewProps): ReactElement {
  const { result, sheets, area, tables } = outcome;
  const headline = useRef<HTMLHeadingElement>(null);
  useEffect(() => headline.current?.focus(), []);
  const nextJobs = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<string>();
  const show = (place: Area): void => {
    setFailure(undefined);
    session.workbook.select(place).catch((error: unknown) => setFailure(errorText(error)));
  };

  const catalog = useCatalog(engine).value;
  const nextIds = hasUsableRow(mainTable(result)) ? (session.job.next ?? []) : [];
  const next = nextIds.flatMap((id) => catalog?.filter((job) => job.id === id) ?? []);
  const edited = tables.find((name) => state.editedSinceRun.includes(name));
  const warnings = [
    ...new Set([
      ...result.reading.warnings,
      ...result.notes.filter(({ level }) => level === "warning").map(({ text }) => text),
    ]),
  ];
  const notes = result.notes.filter(({ level }) => level === "info");
  const charts = result.sheets.flatMap((sheet) => sheet.charts ?? []);
  const showNextJobs = (): void => {
    nextJobs.current?.scrollIntoView();
    nextJobs.current?.querySelector("button")?.focus();
  };
  const footer = (
    <>
      {failure && <Message level="error">{failure}</Message>}
      {edited !== undefined && (
        <Message level="info">“{edited}” has changed since this run.</Message>
      )}
      <Row>
        <Button icon={<ArrowLeft16Regular />} onClick={onBack}>
          Back to the form
        </Button>
        {next.length > 0 && <TextButton onClick={showNextJobs}>What next?</TextButton>}
      </Row>
    </>
  );
  return (
    <Screen footer={footer}>
      <Stack>
        <h2
          ref={headline}
          tabIndex={-1}
          className={useStyles().headline}
          style={result.headline.length > SHORT_HEADLINE ? { fontWeight: "normal" } : undefined}
        >
          {result.headline}
        </h2>
        <LinkRow>
          <Caption>Written to</Caption>
          {sheets.map((sheet) => (
            <TextButton
              key={sheet}
              onClick={() => show({ sheet, row: 0, column: 0, rowCount: 1, columnCount: 1 })}
            >
              {sheet}
            </TextButton>
          ))}
        </LinkRow>
        {state.notice && <Message level={state.notice.level}>{state.notice.text}</Message>}
        {warnings.map((text) => (
          <Message key={text} level="warning">
            {text}
          </Message>
        ))}
      </Stack>
      <Failures failures={result.failures} onShow={(line) => show({ ...area, ...line })} />
      {withoutEchoes(result.highlights, result.headline).map((table, at) => (
        <TableView key={at} table={table} />
      ))}
      {charts.length > 0 && <ChartList charts={charts} />}
      {notes.length > 0 && (
        <Section title="Notes">
          {notes.map(({ text }) => (
            <Caption key={text}>{text}</Caption>
          ))}
        </Section>
      )}
      {next.length > 0 && (
        <div ref={nextJobs}>
          <Section title="Next, with these results">
            <MenuList
              entries={next.map((job) => ({
                title: job.title,
                line: job.summary,
                onPick: () => onNext(job, handOver(outcome, job)),
              }))}
            />
          </Section>
        </div>
      )}
    </Screen>
  );
}
