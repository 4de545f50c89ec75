import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { VERSION } from "../jobs/frame/version";
import { Caption, Row, Screen } from "./components/layout";
import { Waiting } from "./components/lazy-part";
import { MenuList } from "./components/menu-list";
import { Message } from "./components/message";
import type { Engine } from "./engine/engine";
import type { JobDescription } from "./engine/protocol";
import { useCatalog } from "./use-catalog";

export const TOOLS = {
  functions: "Functions",
  migrate: "Migrate a Solver workbook",
  check: "Check this Excel",
};

export type Tool = keyof typeof TOOLS;

interface JobPickerProps {
  readonly engine: Engine;
  readonly tools: readonly Tool[];
  readonly onJob: (job: JobDescription) => void;
  readonly onTool: (tool: Tool) => void;
}

export function JobPicker({ engine, tools, onJob, onTool }: JobPickerProps): ReactElement {
  const { value: jobs, failure } = useCatalog(engine);
  if (!jobs && !failure) return <Waiting />;
  // Under the list of jobs they would be out of sight.
  const footer = (
    <Row>
      {tools.map((tool) => (
        <Button key={tool} size="small" onClick={() => onTool(tool)}>
          {TOOLS[tool]}
        </Button>
      ))}
    </Row>
  );
  return (
    <Screen footer={footer}>
      {failure && <Message level="error">{failure}</Message>}
      {jobs && (
        <MenuList
          entries={jobs.map((job) => ({
            title: job.title,
            line: job.summary,
            onPick: () => onJob(job),
          }))}
        />
      )}

      <Caption>Solvent {VERSION}</Caption>
    </Screen>
  );
}
