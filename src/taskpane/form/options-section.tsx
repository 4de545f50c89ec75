import { Button } from "@fluentui/react-components";
import { Checkmark16Regular } from "@fluentui/react-icons";
import { type ReactElement, useCallback, useMemo } from "react";
import type { Preset } from "../../jobs/frame/job";
import type { Option } from "../../jobs/frame/options";
import { SectionWithHelp, TextButton } from "../components/controls";
import { Caption, Fold, Row } from "../components/layout";
import { ErrorBoundary } from "../components/lazy-part";
import { Message, Waiting } from "../components/status";
import type { JobPanel } from "../job-panel";
import {
  type OptionChanges,
  optionFault,
  shownOptions,
  withChanges,
  withDefaults,
  withoutPresets,
  withPreset,
} from "../session/choices";
import type { FormProps } from "../session/job-session";
import { openQuestions } from "../session/state";
import { useLoaded } from "../use-loaded";
import { OptionControl } from "./option-control";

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
  const { job, workbook } = session;
  const { choices, readFrom, reading } = state;
  const loaded = useLoaded(useCallback(() => loadPanel(job.id), [job.id]));
  const setOptions = useCallback(
    (changes: OptionChanges) =>
      void session.choose((now) => ({ ...now, options: withChanges(now.options, changes) })),
    [session],
  );
  const isSettled = reading?.problems.length === 0 && openQuestions(reading).length === 0;
  const ready = isSettled ? readFrom : undefined;
  const resultFor = useMemo(
    () => ready && ((changes?: OptionChanges) => session.trial(ready, changes)),
    [session, ready],
  );
  const values = useMemo(() => withDefaults(job.options, choices.options), [job, choices.options]);
  if (loaded.value === undefined && !loaded.failure) return <Waiting />;

  const panel = loaded.value;
  const generic = shownOptions(job.options, choices.options).filter(
    ({ key }) => !panel?.replaces.includes(key),
  );
  const advanced = generic.filter((option) => option.advanced);
  const isChanged = (option: Option): boolean => values[option.key] !== option.default;
  const changed = advanced.filter(isChanged).length;
  const control = (option: Option): ReactElement => (
    <OptionControl
      key={option.key}
      option={option}
      values={choices.options}
      sheetNames={state.sheetNames}
      onChange={(value) => setOptions({ [option.key]: value })}
    />
  );
  const isInForce = ({ options, constants = {} }: Preset): boolean =>
    Object.entries(options).every(([key, value]) => values[key] === value) &&
    Object.entries(constants).every(([key, text]) => {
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
            <panel.View
              options={values}
              setOptions={setOptions}
              workbook={workbook}
              preview={state.preview}
              resultFor={resultFor}
            />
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
                  onClick={() => void session.choose((now) => withPreset(now, preset))}
                >
                  {preset.label}
                </Button>
              ))}
              {job.options.some(isChanged) && (
                <TextButton onClick={() => void session.choose((now) => withoutPresets(now, job))}>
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
