import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { useAnnouncement } from "../components/announcer";
import { Caption, Row, Screen, Stack } from "../components/layout";
import { Message } from "../components/message";
import { TaskProgress } from "../components/task-progress";
import { TextButton } from "../components/text-button";
import type { Engine } from "../engine/engine";
import { errorText } from "../error-text";
import { type CheckExcel, type CheckReport, headlineOf, reportText } from "./report";
import { ReportSections } from "./report-sections";

interface CheckViewProps {
  readonly checkExcel: CheckExcel;
  readonly engine: Engine;
  readonly onBusy: (busy: boolean) => void;
}

export default function CheckView({ checkExcel, engine, onBusy }: CheckViewProps): ReactElement {
  const [activity, setActivity] = useState<{ label: string; done?: number }>();
  const [report, setReport] = useState<CheckReport>();
  const [failure, setFailure] = useState<string>();
  const [copying, setCopying] = useState<"done" | "refused">();
  const running = useRef<AbortController>();
  useAnnouncement(copying === "done" ? "The report is copied" : report && headlineOf(report));

  // Cancel had the focus, and is gone.
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if ((report || failure) && document.hasFocus()) button.current?.focus();
  }, [report, failure]);

  const run = async (): Promise<void> => {
    const { signal } = (running.current = new AbortController());
    setReport(undefined);
    setFailure(undefined);
    setCopying(undefined);
    setActivity({ label: "Starting" });
    onBusy(true);
    try {
      const onCheck = (label: string, done: number): void => setActivity({ label, done });
      setReport(await checkExcel(engine, { signal, onCheck }));
    } catch (error) {
      setFailure(error === signal.reason ? "The checks were cancelled." : errorText(error));
    } finally {
      setActivity(undefined);
      onBusy(false);
    }
  };
  // Excel on the web shows the pane in a frame, which may be kept from the clipboard.
  const copy = async (text: string): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopying("done");
    } catch {
      setCopying("refused");
    }
  };

  const footer = activity ? (
    <TaskProgress {...activity} onCancel={() => running.current?.abort()} />
  ) : (
    <>
      {failure && <Message level="error">{failure}</Message>}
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
    </>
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
