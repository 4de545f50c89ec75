import { makeStyles, Textarea, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef } from "react";
import { Caption, Fold, Section } from "../components/layout";
import { Message } from "../components/message";
import {
  byMeaning,
  type CheckReport,
  type CheckResult,
  headlineOf,
  reportText,
  resultsWith,
  type Verdict,
  VERDICTS,
} from "./report";

const useStyles = makeStyles({
  list: { display: "grid", gap: "10px", margin: 0, padding: 0, listStyleType: "none" },
  item: {
    display: "grid",
    gap: "2px",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
  },
  title: { fontWeight: tokens.fontWeightSemibold },
  text: { fontFamily: tokens.fontFamilyMonospace },
});

interface ReportSectionsProps {
  readonly report: CheckReport;
  /** Selects the report's text, for the user to copy. */
  readonly selectsText: boolean;
}

export function ReportSections({ report, selectsText }: ReportSectionsProps): ReactElement {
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
