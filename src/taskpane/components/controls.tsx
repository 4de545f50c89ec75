import { Link, makeStyles, mergeClasses, Select, tokens } from "@fluentui/react-components";
import {
  type ButtonHTMLAttributes,
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useId,
  useState,
} from "react";
import {
  Caption,
  Section,
  type SectionProps,
  smallText,
  smallWrappedText,
  VisuallyHidden,
} from "./layout";

const useStyles = makeStyles({
  row: {
    ...smallText,
    display: "grid",
    gap: "4px 8px",
    alignItems: "start",
    "> p": { gridColumn: "1 / -1" },
  },
  beside: { gridTemplateColumns: "minmax(0, 2fr) minmax(0, 3fr)" },
  tick: { gridTemplateColumns: "auto minmax(0, 1fr)", "> div": { order: -1, margin: "-4px -8px" } },
  stacked: { gridTemplateColumns: "minmax(0, 1fr)" },
  label: { paddingTop: "4px", overflowWrap: "break-word" },
  controls: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: "4px",
    "& select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" },
    "& input": { minWidth: 0 },
  },
  fault: {
    margin: 0,
    color: tokens.colorStatusDangerForeground3,
    overflowWrap: "anywhere",
    // Without its red it would pass for help.
    "@media (forced-colors: active)": {
      paddingLeft: "8px",
      borderLeft: "3px solid",
      fontWeight: tokens.fontWeightSemibold,
    },
  },
  link: {
    ...smallWrappedText,
    flexShrink: 0,
    maxWidth: "100%",
    "@media (forced-colors: active)": { color: "LinkText" },
  },
  linkAlone: { padding: "4px 0" },
});

/** Whether the help of every control is shown. Screen readers always get it. */
export const ShowHelp = createContext(false);

/** What ties a control to its label, its help and its fault. */
export interface ControlProps {
  readonly id: string;
  readonly "aria-labelledby": string;
  readonly "aria-describedby": string;
  readonly "aria-invalid": boolean;
}

interface LabelledProps {
  readonly label: string;
  readonly help: string;
  readonly fault?: string;
  /** The control goes beside its label, under it at full width, or before it as a tick box does. */
  readonly layout?: "beside" | "stacked" | "tick";
  readonly children: (control: ControlProps) => ReactNode;
}

export function Labelled(props: LabelledProps): ReactElement {
  const { label, help, fault, layout = "beside", children } = props;
  const styles = useStyles();
  const id = useId();
  const Help = useContext(ShowHelp) ? Caption : VisuallyHidden;
  return (
    <div
      className={mergeClasses(styles.row, styles[layout])}
      data-blocks-run={fault ? "" : undefined}
    >
      <label id={`${id}label`} htmlFor={id} className={styles.label} title={help}>
        {label}
      </label>
      <div className={styles.controls}>
        {children({
          id,
          "aria-labelledby": `${id}label`,
          "aria-describedby": fault ? `${id}fault ${id}help` : `${id}help`,
          "aria-invalid": fault !== undefined,
        })}
      </div>
      {fault && (
        <p id={`${id}fault`} className={styles.fault}>
          {fault}
        </p>
      )}
      <Help id={`${id}help`}>{help}</Help>
    </div>
  );
}

interface LabelledSelectProps extends Pick<LabelledProps, "label" | "help"> {
  readonly value: string;
  readonly onPick: (value: string) => void;
  readonly children: ReactNode;
}

export function LabelledSelect(props: LabelledSelectProps): ReactElement {
  const { label, help, onPick, ...select } = props;
  return (
    <Labelled label={label} help={help}>
      {(control) => (
        <Select {...control} {...select} size="small" onChange={(_, { value }) => onPick(value)} />
      )}
    </Labelled>
  );
}

/** The options of a Select. A bare text is its own label. */
export function selectOptions(
  entries: Iterable<string | { value: string; label: string }>,
): ReactNode {
  return Array.from(entries, (entry) => {
    const { value, label } = typeof entry === "string" ? { value: entry, label: entry } : entry;
    return (
      <option key={value} value={value}>
        {label}
      </option>
    );
  });
}

interface TextButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  /** It is part of a sentence. */
  readonly inline?: boolean;
}

/** A minor action that looks like a small link. */
export function TextButton(props: TextButtonProps): ReactElement {
  const styles = useStyles();
  const className = mergeClasses(styles.link, !props.inline && styles.linkAlone);
  return <Link as="button" type="button" className={className} {...props} />;
}

/** A section of controls whose help can be shown all at once. */
export function SectionWithHelp({ title, children }: Omit<SectionProps, "action">): ReactElement {
  const [shown, setShown] = useState(false);
  const text = shown ? "Hide help" : "Show help";
  const toggle = (
    <TextButton aria-label={`${text}: ${title}`} onClick={() => setShown(!shown)}>
      {text}
    </TextButton>
  );
  return (
    <Section title={title} action={toggle}>
      <ShowHelp.Provider value={shown}>{children}</ShowHelp.Provider>
    </Section>
  );
}
