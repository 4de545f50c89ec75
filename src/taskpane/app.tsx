import { Button, FluentProvider, makeStyles, tokens } from "@fluentui/react-components";
import { Apps16Regular, ArrowLeft16Regular } from "@fluentui/react-icons";
import { type ReactElement, useCallback, useEffect, useMemo, useRef, useState } from "react";
import { TextButton } from "./components/controls";
import { Caption, Screen } from "./components/layout";
import { ErrorBoundary, lazyPart } from "./components/lazy-part";
import { Announcer, Message, Waiting } from "./components/status";
import type { Engine } from "./engine/engine";
import type { JobDescription } from "./engine/protocol";
import type { CheckExcel } from "./excel-check/report";
import { JobPicker, type Tool, TOOLS } from "./job-picker";
import { JobView } from "./job-view";
import type { Handover } from "./session/hand-over";
import { JobSession } from "./session/job-session";
import { fluentTheme, OnDarkBackground, type ThemeName, useSystemTheme } from "./theme";
import { useLoaded } from "./use-loaded";
import type { Workbook } from "./workbook";

const FunctionList = lazyPart(
  () => import(/* webpackChunkName: "function-list" */ "./function-list/function-list"),
);

const MigrateView = lazyPart(
  () => import(/* webpackChunkName: "migrate" */ "./migrate/migrate-view"),
);

const CheckView = lazyPart(
  () => import(/* webpackChunkName: "excel-check" */ "./excel-check/check-view"),
);

const useStyles = makeStyles({
  pane: {
    display: "flex",
    flexDirection: "column",
    position: "relative",
    height: "100%",
    overflow: "hidden",
    "& :where(summary, li > button, [tabindex='0']):focus-visible": {
      outline: `2px solid ${tokens.colorStrokeFocus2}`,
      outlineOffset: "-2px",
    },
    "& [tabindex='-1']": { outlineStyle: "none" },
  },
  header: {
    display: "flex",
    alignItems: "center",
    gap: "8px",
    padding: "8px 12px",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    "> button": { flexShrink: 0 },
  },
  title: {
    flexGrow: 1,
    margin: 0,
    fontSize: tokens.fontSizeBase400,
    fontWeight: tokens.fontWeightSemibold,
  },
  main: { display: "flex", flexDirection: "column", flexGrow: 1, minHeight: 0 },
});

/** What a host knows and the pane does not. */
export interface PaneOptions {
  readonly workbook: Workbook;
  /** Without one the pane follows the system. It always follows forced colours. */
  readonly theme?: ThemeName;
  /** The build's umbrella namespace, to show in function names. The workbook adds it to formulas. */
  readonly namespace?: string;
  readonly checkExcel?: CheckExcel;
}

type View = "job" | Tool;
type AppProps = PaneOptions & { readonly engine: Engine };

export function App(props: AppProps): ReactElement {
  const systemTheme = useSystemTheme();
  const name = props.theme ?? systemTheme;
  const theme = useMemo(() => fluentTheme(name), [name]);
  return (
    <FluentProvider theme={theme} className={useStyles().pane} style={{ colorScheme: name }}>
      <OnDarkBackground.Provider value={name === "dark"}>
        <Announcer>
          <Views {...props} />
        </Announcer>
      </OnDarkBackground.Provider>
    </FluentProvider>
  );
}

function Views({ workbook, engine, namespace, checkExcel }: AppProps): ReactElement {
  const styles = useStyles();
  const first = useLoaded(useCallback(() => engine.call("describe", { jobId: "solve" }), [engine]));
  const [picked, setPicked] = useState<{ job: JobDescription; handover?: Handover }>();
  const [current, setCurrent] = useState<View>("job");
  const [picking, setPicking] = useState(false);
  const [visited, setVisited] = useState<readonly View[]>([]);

  const job = picked?.job ?? first.value;
  const [session, setSession] = useState<JobSession>();
  useEffect(() => {
    if (!job) return;
    const opened = new JobSession(job, workbook, engine);
    setSession(opened);
    void opened.open(picked?.handover);
    return () => opened.close();
  }, [job, picked, workbook, engine]);

  // Opening another job would end the run, so it must be cancelled first.
  const [busy, setBusy] = useState(false);
  const [checking, setChecking] = useState(false);
  const tools: Tool[] = checkExcel ? ["functions", "migrate", "check"] : ["functions", "migrate"];
  const heading = useRef<HTMLHeadingElement>(null);
  const focusHeading = useCallback(() => heading.current?.focus(), []);
  const go = (to: View): void => {
    setCurrent(to);
    setPicking(false);
    setVisited([...visited, to]);
    focusHeading();
  };
  const openJob = (next: JobDescription, handover?: Handover): void => {
    if (handover || next.id !== job?.id) setPicked({ job: next, handover });
    go("job");
  };
  const pickJob = (): void => {
    setPicking(true);
    focusHeading();
  };
  // The pane opens on a job that the user did not choose.
  const otherJobsHint = !picked && (
    <Caption>
      Is your table of another kind?{" "}
      <TextButton inline onClick={pickJob}>
        Other jobs
      </TextButton>{" "}
      start from share prices or accounts, and a workbook built for Solver can be{" "}
      <TextButton inline onClick={() => go("migrate")}>
        migrated
      </TextButton>
      .
    </Caption>
  );
  // A view that is left keeps its state, out of sight.
  const showing = picking ? undefined : current;
  const frame = (view: View): { display: string } => ({
    display: showing === view ? "contents" : "none",
  });

  return (
    <>
      <header className={styles.header}>
        <h1 ref={heading} tabIndex={-1} className={styles.title}>
          {picking ? "All jobs" : current === "job" ? (job?.title ?? "Solvent") : TOOLS[current]}
        </h1>
        <Button
          size="small"
          icon={picking ? <ArrowLeft16Regular /> : <Apps16Regular />}
          disabledFocusable={busy || checking}
          onClick={() => setPicking(!picking)}
        >
          {picking ? "Back" : "All jobs"}
        </Button>
      </header>
      <main className={styles.main}>
        {picking && <JobPicker engine={engine} tools={tools} onJob={openJob} onTool={go} />}
        <div style={frame("job")}>
          <ErrorBoundary>
            {session ? (
              <JobView
                key={session.job.id}
                session={session}
                shown={showing === "job"}
                otherJobsHint={otherJobsHint}
                onNext={openJob}
                onBusy={setBusy}
                focusHeading={focusHeading}
              />
            ) : (
              <Screen>
                {first.failure ? <Message level="error">{first.failure}</Message> : <Waiting />}
              </Screen>
            )}
          </ErrorBoundary>
        </div>
        <div style={frame("migrate")}>
          {visited.includes("migrate") && <MigrateView workbook={workbook} />}
        </div>
        <div style={frame("functions")}>
          {visited.includes("functions") && (
            <FunctionList workbook={workbook} namespace={namespace} />
          )}
        </div>
        <div style={frame("check")}>
          {checkExcel && visited.includes("check") && (
            <CheckView checkExcel={checkExcel} engine={engine} onBusy={setChecking} />
          )}
        </div>
      </main>
    </>
  );
}
