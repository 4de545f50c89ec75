import { Button, Input, Link, makeStyles, tokens } from "@fluentui/react-components";
import { ArrowLeft16Regular, TableCursor16Regular } from "@fluentui/react-icons";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { Labelled, ShowHelp } from "../components/controls";
import { Caption, Row, Screen, Section, smallWrappedText, Stack } from "../components/layout";
import { NoticeMessage, useAnnouncement } from "../components/status";
import { errorNotice, type Notice } from "../task-runner";
import type { Workbook } from "../workbook";
import { argumentFault, formulaOf, referenceTo } from "./formula";
import type { FunctionEntry } from "./metadata";

const useStyles = makeStyles({
  name: { margin: 0, fontSize: tokens.fontSizeBase400, fontWeight: tokens.fontWeightSemibold },
  formula: { ...smallWrappedText, fontFamily: tokens.fontFamilyMonospace },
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
  const [notice, setNotice] = useState<Notice>();
  useAnnouncement(notice?.level === "success" ? notice.text : undefined);

  const faults = entry.parameters.map((parameter, at) => argumentFault(parameter, texts[at]));
  const formula = formulaOf(entry, texts);
  const shownTexts = entry.parameters.map(
    ({ name, optional }, at) => texts[at].trim() || (optional ? "" : `‹${name}›`),
  );
  const setText = (at: number, text: string): void => {
    setNotice(undefined);
    setTexts((now) => now.map((other, position) => (position === at ? text : other)));
  };
  const fail = (error: unknown): void => setNotice(errorNotice(error));
  const insert = (): void => {
    setTried(true);
    setNotice(undefined);
    const faulty = entry.parameters.find((_, at) => faults[at]);
    if (faulty) return fail(`Complete “${faulty.name}” first.`);
    const text = `${entry.name} is in the selected cell.`;
    workbook.insertFormula(formula).then(() => setNotice({ level: "success", text }), fail);
  };

  const footer = (
    <>
      <NoticeMessage notice={notice} />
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
