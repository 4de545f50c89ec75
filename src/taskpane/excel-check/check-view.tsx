import { Button, makeStyles, Textarea, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { TextButton } from "../components/controls";
import {
  Caption,
  Fold,
  plainList,
  Row,
  Screen,
  Section,
  smallWrappedText,
  Stack,
} from "../components/layout";
import { Message, TaskFooter, useAnnouncement } from "../components/status";
import type { Engine } from "../engine/engine";
import { Store, useStore } from "../store";
import { type Notice, TaskRunner, type TaskState } from "../task-runner";
import {
  byMeaning,
  type CheckExcel,
  type CheckReport,
  type CheckResult,
  headlineOf,
  reportText,
  resultsWith,
  type Verdict,
  VERDICTS,
} from "./report";

const CANCELLED: Notice = { level: "error", text: "The checks were cancelled." };

type CheckState = TaskState & { report?: CheckReport; copying?: "done" | "refused" };

interface CheckViewProps {
  readonly checkExcel: CheckExcel;
  readonly engine: Engine;
  readonly onBusy: (busy: boolean) => void;
}

export default function CheckView({ checkExcel, engine, onBusy }: CheckViewProps): ReactElement {
  const [store] = useState(() => new Store<CheckState>({}));
  const [tasks] = useState(() => new TaskRunner(store, CANCELLED));
  const state = useStore(store);
  const { activity, notice, report, copying } = state;
  useAnnouncement(copying === "done" ? "The report is copied" : report && headlineOf(report));

  // Cancel had the focus, and is gone.
  const button = useRef<HTMLButtonElement>(null);
  const hasEnded = !activity && Boolean(report ?? notice);
  useEffect(() => {
    if (hasEnded && document.hasFocus()) button.current?.focus();
  }, [hasEnded]);

  const run = async (): Promise<void> => {
    store.set({ report: undefined, copying: undefined });
    onBusy(true);
    await tasks.run(async (stage) => {
      const { signal } = stage("Starting");
      const onCheck = (title: string, done: number): void => stage(title).progress(done);
      store.set({ report: await checkExcel(engine, { signal, onCheck }) });
    });
    onBusy(false);
  };
  // Excel on the web shows the pane in a frame, which may be kept from the clipboard.
  const copy = async (text: string): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      store.set({ copying: "done" });
    } catch {
      store.set({ copying: "refused" });
    }
  };

  const footer = (
    <TaskFooter state={state} onCancel={() => tasks.cancel()}>
      {copying === "done" && <Message level="success">The report is copied.</Message>}
      {copying === "refused" && (
        <Message level="warning">
          Excel keeps the pane from the clipboard. The report is selected: press Ctrl+C, or ⌘C on a
          Mac.
        </Message>
      )}
      <Row>
        <Button
          ref={button}
          appearance="primary"
          onClick={() => void (report ? copy(reportText(report)) : run())}
        >
          {report ? "Copy the report" : "Run the checks"}
        </Button>
        {report && <TextButton onClick={() => void run()}>Check again</TextButton>}
      </Row>
    </TaskFooter>
  );
  return (
    <Screen footer={footer}>
      {report ? (
        <ReportSections report={report} selectsText={copying === "refused"} />
      ) : (
        <Stack>
          <div>
            Tries Solvent’s functions and jobs in this copy of Excel, and tells you what works and
            what to watch for.
          </div>
          {!activity && (
            <Message level="warning">
              Save your workbook first, or use a new one. The checks add sheets named “Solvent
              check” and delete them again, which clears Undo. Your own sheets are not changed.
            </Message>
          )}
          <Caption>
            Sheets will come and go. Keep the pane open and leave Excel alone until it is done. The
            report holds nothing from your workbook, and is sent nowhere.
          </Caption>
        </Stack>
      )}
    </Screen>
  );
}

const useStyles = makeStyles({
  list: { ...plainList, display: "grid", gap: "10px" },
  item: { ...smallWrappedText, display: "grid", gap: "2px" },
  title: { fontWeight: tokens.fontWeightSemibold },
  text: { fontFamily: tokens.fontFamilyMonospace },
});

interface ReportSectionsProps {
  readonly report: CheckReport;
  /** Selects the report's text, for the user to copy. */
  readonly selectsText: boolean;
}

function ReportSections({ report, selectsText }: ReportSectionsProps): ReactElement {
  const styles = useStyles();
  const text = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    if (!selectsText) return;
    text.current?.focus();
    text.current?.select();
  }, [selectsText]);
  const count = (verdict: Verdict): number => resultsWith(report, verdict).length;
  const level = count("differs") > 0 ? "warning" : count("unchecked") > 0 ? "info" : "success";
  return (
    <>
      {report.leftBehind && <Message level="error">{report.leftBehind}</Message>}
      <Message level={level}>{headlineOf(report)}</Message>
      {(["differs", "unchecked"] as const).map(
        (verdict) =>
          count(verdict) > 0 && (
            <Section key={verdict} title={VERDICTS[verdict]}>
              <Results results={resultsWith(report, verdict)} />
            </Section>
          ),
      )}
      {count("works") > 0 && (
        <Fold title={`${VERDICTS.works} (${count("works")})`}>
          <Results results={resultsWith(report, "works")} />
        </Fold>
      )}
      <Section title="Report">
        <Textarea
          ref={text}
          aria-label="Report"
          size="small"
          readOnly
          rows={10}
          textarea={{ className: styles.text }}
          value={reportText(report)}
        />
      </Section>
    </>
  );
}

function Results({ results }: { results: readonly CheckResult[] }): ReactElement {
  const styles = useStyles();
  return (
    <ul className={styles.list}>
      {results.map((result) => (
        <li key={result.title} className={styles.item}>
          <div className={styles.title}>{result.title}</div>
          {byMeaning(result).map(({ found, meaning }) => (
            <div key={meaning}>
              {meaning}
              <Caption>{found}</Caption>
            </div>
          ))}
          {result.detail && <Caption>{result.detail}</Caption>}
        </li>
      ))}
    </ul>
  );
}
