import { Button } from "@fluentui/react-components";
import { Checkmark16Regular } from "@fluentui/react-icons";
import { type ComponentType, type ReactElement, useCallback } from "react";
import type { Preset } from "../../jobs/frame/job";
import type { Option } from "../../jobs/frame/options";
import { SectionWithHelp, TextButton } from "../components/controls";
import { Caption, Fold, Row } from "../components/layout";
import { ErrorBoundary } from "../components/lazy-part";
import { Message, Waiting } from "../components/status";
import {
  firstChoices,
  optionFault,
  presetChanges,
  shownOptions,
  withDefaults,
  withFirstOptions,
  withPreset,
} from "../session/choices";
import type { FormProps } from "../session/job-session";
import { useLoaded } from "../use-loaded";
import { OptionControl } from "./option-control";

/** A job's own controls, shown above the generic ones. */
interface JobPanel {
  /** The keys of the options that the panel edits, which the generic form leaves out. */
  readonly replaces: readonly string[];
  /** It stands in for the form's preview, so it must show the preview's refusal and warnings. */
  readonly View: ComponentType<FormProps>;
}

/** The jobs that have controls of their own, by id. Each is fetched when its job is opened. */
const PANELS: Partial<Record<string, () => Promise<JobPanel>>> = {
  premiums: async () =>
    (await import(/* webpackChunkName: "schedule" */ "../premiums/schedule-panel")).schedulePanel,
};

export function hasPanel(jobId: string): boolean {
  return jobId in PANELS;
}

async function loadPanel(jobId: string): Promise<JobPanel | null> {
  return (await PANELS[jobId]?.()) ?? null;
}

/** The job's own panel, if it has one, then its presets and other options. */
export function OptionsSection({ session, state }: FormProps): ReactElement {
  const { job } = session;
  const { choices } = state;
  const loaded = useLoaded(useCallback(() => loadPanel(job.id), [job.id]));
  if (loaded.value === undefined && !loaded.failure) return <Waiting />;

  const panel = loaded.value;
  const values = withDefaults(job.options, choices.options);
  const generic = shownOptions(job.options, choices.options).filter(
    ({ key }) => !panel?.replaces.includes(key),
  );
  const advanced = generic.filter((option) => option.advanced);
  const first = withDefaults(job.options, firstChoices(job).options);
  const isChanged = ({ key }: Option): boolean => values[key] !== first[key];
  const changed = advanced.filter(isChanged).length;
  const control = (option: Option): ReactElement => (
    <OptionControl
      key={option.key}
      option={option}
      values={choices.options}
      sheetNames={state.sheetNames}
      onChange={(value) => session.setOptions({ [option.key]: value })}
    />
  );
  const isInForce = (preset: Preset): boolean =>
    Object.keys(presetChanges(job, preset)).every(
      (key) => values[key] === withDefaults(job.options, preset.options)[key],
    ) &&
    Object.entries(preset.constants ?? {}).every(([key, text]) => {
      const binding = choices.setup.bindings[key];
      return binding?.kind === "constant" && binding.text === text;
    });

  return (
    <>
      {loaded.failure && (
        <Message level="warning">
          The job’s own editor could not be loaded. {loaded.failure}
        </Message>
      )}
      {panel && (
        <ErrorBoundary>
          {/* A panel may add a sheet, and the form must not follow it there. */}
          <div style={{ display: "contents" }} onClickCapture={() => session.stayOnSheet()}>
            <panel.View session={session} state={state} />
          </div>
        </ErrorBoundary>
      )}
      {generic.length > 0 && (
        <SectionWithHelp title="Options">
          {job.presets?.length ? (
            <Row>
              <Caption>Preset</Caption>
              {job.presets.map((preset) => (
                <Button
                  key={preset.key}
                  size="small"
                  icon={isInForce(preset) ? <Checkmark16Regular aria-label="In use:" /> : undefined}
                  onClick={() => void session.choose((now) => withPreset(now, job, preset))}
                >
                  {preset.label}
                </Button>
              ))}
              {job.options.some(isChanged) && (
                <TextButton
                  onClick={() => void session.choose((now) => withFirstOptions(now, job))}
                >
                  Defaults
                </TextButton>
              )}
            </Row>
          ) : null}
          {generic.filter((option) => !option.advanced).map(control)}
          {advanced.length > 0 && (
            <Fold
              title={`More options${changed > 0 ? ` (${changed} changed)` : ""}`}
              keepOpen={advanced.some((option) => optionFault(option, choices.options))}
            >
              {advanced.map(control)}
            </Fold>
          )}
        </SectionWithHelp>
      )}
    </>
  );
}
