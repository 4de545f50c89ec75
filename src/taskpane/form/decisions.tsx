import { makeStyles, Radio, RadioGroup, tokens } from "@fluentui/react-components";
import { type ReactElement, useId, useState } from "react";
import type { Reading } from "../../table/inputs";
import type { Decision } from "../../table/setup";
import { TextButton } from "../components/controls";
import { plainList, Section, smallWrappedText } from "../components/layout";
import { withAnswer } from "../session/choices";
import type { FormProps } from "../session/job-session";

const useStyles = makeStyles({
  question: {
    ...smallWrappedText,
    padding: "8px 8px 4px",
    borderLeft: `3px solid ${tokens.colorBrandStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  list: { ...smallWrappedText, ...plainList },
  reading: {
    display: "flex",
    justifyContent: "space-between",
    alignItems: "baseline",
    gap: "8px",
    "> span": { padding: "4px 0" },
  },
  choices: { marginLeft: "-8px", "& label": { fontSize: tokens.fontSizeBase200 } },
});

type DecisionsProps = FormProps & { readonly reading: Reading };

/** What the table leaves ambiguous. A question stays in place once it is answered. */
export function Questions({ reading, ...props }: DecisionsProps): ReactElement | null {
  const styles = useStyles();
  const id = useId();
  const asked = reading.decisions.filter((decision) => props.state.asked.includes(decision.id));
  if (asked.length === 0) return null;
  return (
    <Section title="Questions">
      {asked.map((decision, at) => (
        <div
          key={decision.id}
          className={styles.question}
          data-blocks-run={decision.chosen === undefined ? "" : undefined}
        >
          <div id={`${id}${at}`}>{decision.text}</div>
          <Answers {...props} decision={decision} labelId={`${id}${at}`} />
        </div>
      ))}
    </Section>
  );
}

/** What was settled without asking, each with its override. */
export function Readings({ reading, ...props }: DecisionsProps): ReactElement | null {
  const styles = useStyles();
  const settled = reading.decisions.filter((decision) => !props.state.asked.includes(decision.id));
  if (settled.length === 0) return null;
  return (
    <Section title="How the table is read">
      <ul className={styles.list}>
        {settled.map((decision) => (
          <Override key={decision.id} {...props} decision={decision} />
        ))}
      </ul>
    </Section>
  );
}

function Override(props: FormProps & { decision: Decision }): ReactElement {
  const styles = useStyles();
  const id = useId();
  const [open, setOpen] = useState(false);
  return (
    <li>
      <div className={styles.reading}>
        <span id={id}>{props.decision.text}</span>
        {props.decision.choices.length > 1 && (
          <TextButton aria-expanded={open} aria-describedby={id} onClick={() => setOpen(!open)}>
            {open ? "Close" : "Change"}
          </TextButton>
        )}
      </div>
      {open && <Answers {...props} labelId={id} />}
    </li>
  );
}

function Answers(props: FormProps & { decision: Decision; labelId: string }): ReactElement {
  const { session, state, decision, labelId } = props;
  return (
    <RadioGroup
      className={useStyles().choices}
      aria-labelledby={labelId}
      value={state.choices.setup.answers[decision.id] ?? decision.chosen ?? ""}
      onChange={(_, { value }) =>
        void session.choose((choices) => withAnswer(choices, decision.id, value))
      }
    >
      {decision.choices.map(({ value, label }) => (
        <Radio key={value} value={value} label={label} />
      ))}
    </RadioGroup>
  );
}
