import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Audit } from "../../migrate/audit-book";
import { auditHeadline, countOf } from "../../migrate/audit-report";
import { type Finding, VERDICTS } from "../../migrate/audit/finding";
import { keyOf } from "../../migrate/formulas/places";
import type { Pointing } from "../../migrate/setup/pointing";
import { counted } from "../../table/wording";
import { LabelledSelect, selectOptions, TextButton } from "../components/controls";
import { Caption, Row, Section, Stack } from "../components/layout";
import { Message } from "../components/status";
import { FindingItem, VERDICT_BADGES } from "./finding-item";
import type { MigrationProps } from "./migration";

interface AuditSectionProps extends MigrationProps {
  readonly audit: Audit;
  readonly onPoint: (sheet?: string) => void;
}

const PAGE = 30;
/** With this many models or fewer, each starts open. */
const FEW = 2;

export function AuditSection(props: AuditSectionProps): ReactElement {
  const { audit, migration, state, onPoint } = props;
  const { findings } = audit;
  const [wanted, setWanted] = useState("all");
  const [limit, setLimit] = useState(PAGE);
  const present = VERDICTS.filter((verdict) => countOf(findings, verdict) > 0);
  const canFilter = findings.length > PAGE / 2 && present.length > 1;
  const filter = canFilter ? present.find((verdict) => verdict === wanted) : undefined;
  const listed = findings.filter(({ verdict }) => !filter || verdict === filter);
  const shown = listed.slice(0, limit);
  const level =
    findings.length === 0 ? "info" : present.join() === "matches" ? "success" : "warning";

  return (
    <>
      <Stack>
        {state.isStale && <Message level="info">Cells have been edited since this check.</Message>}
        <Message level={level}>{auditHeadline(audit)}</Message>
        {findings.length === 0 && (
          <>
            <Caption>
              Solver keeps one model for each sheet, and Goal Seek keeps none. Point at one row’s
              changing cells and equations, and Solvent finds the rows that were copied from it.
            </Caption>
            <Row>
              <Button size="small" onClick={() => void migration.insertExample()}>
                Insert an example
              </Button>
            </Row>
          </>
        )}
        {canFilter && (
          <LabelledSelect
            label="Show"
            help="Lists only the models with one verdict."
            value={filter ?? "all"}
            onPick={setWanted}
          >
            <option value="all">All models</option>
            {selectOptions(present.map((value) => ({ value, label: VERDICT_BADGES[value].label })))}
          </LabelledSelect>
        )}
      </Stack>
      {[...new Set(shown.map(({ sheet }) => sheet))].map((sheet) => (
        <Section key={sheet} title={sheet}>
          <div>
            {shown
              .filter((finding) => finding.sheet === sheet)
              .map((finding) => (
                <FindingItem
                  key={idOf(finding)}
                  finding={finding}
                  startsOpen={findings.length <= FEW}
                  migration={migration}
                  onPoint={() => onPoint(sheet)}
                />
              ))}
          </div>
        </Section>
      ))}
      {listed.length > limit && (
        <Row>
          <TextButton onClick={() => setLimit(limit + 3 * PAGE)}>Show more</TextButton>
          <Caption>{counted(listed.length - limit, "model is", "models are")} not shown.</Caption>
        </Row>
      )}
      {state.pointings.length > 0 && (
        <Section title="You pointed at">
          {state.pointings.map((pointing) => (
            <Row key={describe(pointing)}>
              <Caption>{describe(pointing)}</Caption>
              <TextButton
                aria-label={`Forget ${describe(pointing)}`}
                onClick={() => void migration.forget(pointing)}
              >
                Forget
              </TextButton>
            </Row>
          ))}
        </Section>
      )}
      {findings.length > 0 && (
        <Row>
          <TextButton onClick={() => void migration.saveAudit()}>
            Write the audit to a sheet
          </TextButton>
          {findings.some(({ formula }) => formula) && (
            <TextButton onClick={() => onPoint()}>Point at another model</TextButton>
          )}
        </Row>
      )}
    </>
  );
}

function idOf({ setup }: Finding): string {
  return setup.changing.map(keyOf).join();
}

function describe({ sheet, changing, equations = [], equityVol }: Pointing): string {
  const equated = equations.map((equation) =>
    equation.includes("=") ? equation : `${equation}=0`,
  );
  return `${sheet}: ${changing ? `${changing} for ${equated.join(" and ")}` : `equity volatility ${equityVol}`}`;
}
