import { Button, Input, Link, makeStyles, tokens } from "@fluentui/react-components";
import { ArrowLeft16Regular, TableCursor16Regular } from "@fluentui/react-icons";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { useAnnouncement } from "../components/announcer";
import { Labelled, ShowHelp } from "../components/labelled";
import { Caption, Row, Screen, Section, Stack } from "../components/layout";
import { Message } from "../components/message";
import { errorText } from "../error-text";
import type { Workbook } from "../workbook";
import { argumentFault, formulaOf, referenceTo } from "./formula";
import type { FunctionEntry } from "./metadata";

const useStyles = makeStyles({
  name: { margin: 0, fontSize: tokens.fontSizeBase400, fontWeight: tokens.fontWeightSemibold },
  formula: {
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
  },
});

interface FunctionFormProps {
  readonly entry: FunctionEntry;
  /** Shown before the function's name. */
  readonly prefix: string;
  readonly workbook: Workbook;
  readonly onBack: () => void;
}

/** One function's arguments. A spreadsheet refuses a call that lacks them, so they are asked here. */
export function FunctionForm({ entry, prefix, workbook, onBack }: FunctionFormProps): ReactElement {
  const styles = useStyles();
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  const [texts, setTexts] = useState(() => entry.parameters.map(() => ""));
  const [tried, setTried] = useState(false);
  const [report, setReport] = useState<{ level: "success" | "error"; text: string }>();
  useAnnouncement(report?.level === "success" ? report.text : undefined);

  const faults = entry.parameters.map((parameter, at) => argumentFault(parameter, texts[at]));
  const formula = formulaOf(entry, texts);
  const shownTexts = entry.parameters.map(
    ({ name, optional }, at) => texts[at].trim() || (optional ? "" : `‹${name}›`),
  );
  const setText = (at: number, text: string): void => {
    setReport(undefined);
    setTexts((now) => now.map((other, position) => (position === at ? text : other)));
  };
  const fail = (error: unknown): void => setReport({ level: "error", text: errorText(error) });
  const insert = (): void => {
    setTried(true);
    setReport(undefined);
    const faulty = entry.parameters.find((_, at) => faults[at]);
    if (faulty) return fail(`Complete “${faulty.name}” first.`);
    workbook
      .insertFormula(formula)
      .then(
        () => setReport({ level: "success", text: `${entry.name} is in the selected cell.` }),
        fail,
      );
  };

  const footer = (
    <>
      {report && <Message level={report.level}>{report.text}</Message>}
      <code className={styles.formula}>={prefix + formulaOf(entry, shownTexts)}</code>
      <Row>
        <Button appearance="primary" onClick={insert}>
          Insert
        </Button>
        <Button icon={<ArrowLeft16Regular />} onClick={onBack}>
          All functions
        </Button>
      </Row>
    </>
  );
  return (
    <Screen footer={footer}>
      <Stack>
        <h2 ref={heading} tabIndex={-1} className={styles.name}>
          {prefix + entry.name}
        </h2>
        <div>{entry.description}</div>
        <Link href={entry.helpUrl} target="_blank" rel="noreferrer">
          Help and an example
        </Link>
      </Stack>
      <Section title="Arguments">
        <Caption>
          Type each one, or select its cells and press the button in its box. Then select an empty
          cell and press Insert.
        </Caption>
        <ShowHelp.Provider value>
          {entry.parameters.map(({ name, description, optional }, at) => (
            <Labelled
              key={name}
              label={name}
              help={description}
              fault={tried || texts[at] ? faults[at] : undefined}
            >
              {(control) => (
                <Input
                  {...control}
                  size="small"
                  placeholder={optional ? "optional" : undefined}
                  value={texts[at]}
                  onChange={(_, { value }) => setText(at, value)}
                  contentAfter={
                    <Button
                      size="small"
                      appearance="transparent"
                      icon={<TableCursor16Regular />}
                      aria-label={`Use the selected cells for ${name}`}
                      title="Use the selected cells"
                      onClick={() =>
                        workbook
                          .selection()
                          .then((area) => setText(at, referenceTo(area)))
                          .catch(fail)
                      }
                    />
                  }
                />
              )}
            </Labelled>
          ))}
        </ShowHelp.Provider>
      </Section>
    </Screen>
  );
}
