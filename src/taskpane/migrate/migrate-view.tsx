import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { auditHeadline } from "../../migrate/audit-report";
import { TextButton } from "../components/controls";
import { Caption, Row, Screen } from "../components/layout";
import { TaskFooter, useAnnouncement } from "../components/status";
import { useStore } from "../store";
import type { Workbook } from "../workbook";
import { AuditSection } from "./audit-section";
import { Migration, type MigrationProps } from "./migration";
import { PointingForm } from "./pointing-form";
import { PreviewSection } from "./preview-section";

/** Audits the workbook's Solver models, previews their replacement and makes the copies. */
export default function MigrateView({ workbook }: { workbook: Workbook }): ReactElement {
  const migration = useMemo(() => new Migration(workbook), [workbook]);
  useEffect(() => migration.open(), [migration]);
  const state = useStore(migration.store);
  const { audit, plan, notice, activity } = state;
  const [pointingAt, setPointingAt] = useState<{ sheet?: string }>();
  useAnnouncement(
    activity
      ? undefined
      : (notice?.text ?? (plan ? "The preview is ready" : audit && auditHeadline(audit))),
  );

  const showForm = (at?: { sheet?: string }): void => {
    migration.closePreview();
    setPointingAt(at);
  };
  const shared = { migration, state };
  if (pointingAt)
    return <PointingForm {...pointingAt} {...shared} onClose={() => showForm(undefined)} />;
  return (
    <Screen
      key={plan ? "preview" : "audit"}
      footer={<Footer {...shared} onPoint={() => showForm({})} />}
    >
      {plan ? (
        <PreviewSection plan={plan} />
      ) : audit ? (
        <AuditSection {...shared} audit={audit} onPoint={(sheet) => showForm({ sheet })} />
      ) : (
        <Caption>
          Finds the Merton models that you solved with Solver, checks their saved answers, and makes
          a copy that recalculates by itself.
        </Caption>
      )}
    </Screen>
  );
}

function Footer({ migration, state, onPoint }: MigrationProps & { onPoint(): void }): ReactElement {
  const { audit, plan, activity } = state;
  // Cancel had the focus, and is gone.
  const button = useRef<HTMLButtonElement>(null);
  const isBusy = activity !== undefined;
  useEffect(() => {
    if (!isBusy && document.activeElement === document.body && document.hasFocus())
      button.current?.focus();
  }, [isBusy]);

  const primary = (label: string, act: () => unknown, disabled = false): ReactElement => (
    <Button
      ref={button}
      appearance={state.isReplaced ? "secondary" : "primary"}
      disabledFocusable={disabled}
      onClick={() => void act()}
    >
      {label}
    </Button>
  );

  return (
    <TaskFooter state={state} background={!audit} onCancel={() => migration.cancel()}>
      {plan ? (
        <Row>
          {primary(
            plan.copies.length > 1 ? "Make the copies" : "Make the copy",
            () => migration.replace(),
            plan.copies.length === 0,
          )}
          <Button onClick={() => migration.closePreview()}>Back</Button>
        </Row>
      ) : !audit ? (
        <Row>{primary("Check the workbook", () => migration.check())}</Row>
      ) : (
        <Row>
          {audit.findings.some(({ formula }) => formula)
            ? primary("Preview the replacement", () => migration.preview())
            : primary("Point at a model", () => onPoint())}
          <TextButton onClick={() => void migration.check()}>Check again</TextButton>
        </Row>
      )}
    </TaskFooter>
  );
}
