import {
  Button,
  makeStyles,
  mergeClasses,
  ProgressBar,
  Spinner,
  tokens,
} from "@fluentui/react-components";
import {
  CheckmarkCircle16Filled,
  ErrorCircle16Filled,
  Info16Regular,
  Warning16Filled,
} from "@fluentui/react-icons";
import {
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useState,
} from "react";
import { sentence } from "../messages";
import type { Activity, Notice, TaskState } from "../task-runner";
import { smallText, VisuallyHidden } from "./layout";

const LEVELS = {
  info: { Icon: Info16Regular, name: "Note" },
  success: { Icon: CheckmarkCircle16Filled, name: "Done" },
  warning: { Icon: Warning16Filled, name: "Warning" },
  error: { Icon: ErrorCircle16Filled, name: "Problem" },
};

const useStyles = makeStyles({
  box: {
    display: "flex",
    gap: "8px",
    padding: "8px",
    border: `1px solid ${tokens.colorTransparentStroke}`,
    borderRadius: tokens.borderRadiusMedium,
    ...smallText,
    "> svg": { flexShrink: 0 },
  },
  text: { minWidth: 0, overflowWrap: "anywhere" },
  action: { display: "flex", marginTop: "8px" },
  progress: { display: "flex", alignItems: "center", gap: "12px" },
  bar: { display: "grid", flexGrow: 1, gap: "6px", minWidth: 0, fontSize: tokens.fontSizeBase200 },
  info: { backgroundColor: tokens.colorNeutralBackground3 },
  success: {
    backgroundColor: tokens.colorStatusSuccessBackground1,
    "> svg": { color: tokens.colorStatusSuccessForeground1 },
  },
  warning: {
    backgroundColor: tokens.colorStatusWarningBackground1,
    "> svg": { color: tokens.colorStatusWarningForeground1 },
  },
  error: {
    backgroundColor: tokens.colorStatusDangerBackground1,
    "> svg": { color: tokens.colorStatusDangerForeground1 },
  },
});

interface MessageProps {
  readonly level: keyof typeof LEVELS;
  readonly children: ReactNode;
  /** A small button that acts on the message. */
  readonly action?: { readonly label: string; onClick(): void };
}

/** A key such as "equityVol" or "pd" keeps its case. */
function withCapital(text: string): string {
  return text.replace(/^[a-z](?=[a-z]{2,} )/, (letter) => letter.toUpperCase());
}

/** An error is read out by screen readers as it appears. */
export function Message({ level, children, action }: MessageProps): ReactElement {
  const styles = useStyles();
  const { Icon, name } = LEVELS[level];
  return (
    <div
      className={mergeClasses(styles.box, styles[level])}
      role={level === "error" ? "alert" : undefined}
      data-level={level}
      tabIndex={-1}
    >
      <Icon aria-label={name} />
      <div className={styles.text}>
        {typeof children === "string"
          ? sentence(level === "error" ? withCapital(children) : children)
          : children}
        {action && (
          <div className={styles.action}>
            <Button size="small" onClick={action.onClick}>
              {action.label}
            </Button>
          </div>
        )}
      </div>
    </div>
  );
}

export function NoticeMessage({ notice }: { notice: Notice | undefined }): ReactNode {
  return notice && <Message level={notice.level}>{notice.text}</Message>;
}

export function Warnings({ texts }: { texts: Iterable<string> }): ReactNode {
  return Array.from(texts, (text) => (
    <Message key={text} level="warning">
      {text}
    </Message>
  ));
}

export function Waiting({ label = "Loading" }: { label?: string }): ReactElement {
  return <Spinner size="tiny" label={`${label}…`} delay={200} style={{ padding: 16 }} />;
}

interface TaskProgressProps {
  readonly activity: Activity;
  readonly onCancel: () => void;
  /** The user did not start it. Otherwise Cancel takes the focus from the button that did. */
  readonly background?: boolean;
}

export function TaskProgress({ activity, onCancel, background }: TaskProgressProps): ReactElement {
  const { label, done } = activity;
  const styles = useStyles();
  return (
    <div className={styles.progress}>
      <div className={styles.bar}>
        <span>
          {label}…{done === undefined ? "" : ` ${Math.floor(done * 100)}%`}
        </span>
        <ProgressBar aria-label={label} value={done} thickness="large" />
      </div>
      <Button autoFocus={!background} onClick={onCancel}>
        Cancel
      </Button>
    </div>
  );
}

type TaskFooterProps = Omit<TaskProgressProps, "activity"> & {
  state: TaskState;
  children: ReactNode;
};

/** A task's progress while it runs. Otherwise how the last one ended, above the buttons. */
export function TaskFooter({ state, children, ...progress }: TaskFooterProps): ReactElement {
  if (state.activity) return <TaskProgress activity={state.activity} {...progress} />;
  return (
    <>
      <NoticeMessage notice={state.notice} />
      {children}
    </>
  );
}

const AnnounceContext = createContext<(text: string) => void>(() => undefined);

/** Holds the pane's one live region: screen readers ignore a region that arrives with its text. */
export function Announcer({ children }: { children: ReactNode }): ReactElement {
  const [text, setText] = useState("");
  return (
    <AnnounceContext.Provider value={setText}>
      {children}
      <VisuallyHidden>
        <span role="status">{text}</span>
      </VisuallyHidden>
    </AnnounceContext.Provider>
  );
}

/** Has screen readers say the text, whenever it changes. */
export function useAnnouncement(text: string | undefined): void {
  const announce = useContext(AnnounceContext);
  useEffect(() => {
    if (text) announce(text);
  }, [announce, text]);
}
