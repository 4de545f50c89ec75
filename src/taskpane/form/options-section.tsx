import { Button } from "@fluentui/react-components";
import { Checkmark16Regular } from "@fluentui/react-icons";
import { type ReactElement, useCallback, useMemo } from "react";
import type { Preset } from "../../jobs/frame/job";
import type { Option } from "../../jobs/frame/options";
import type { JobResult } from "../../jobs/frame/result";
import { Caption, Fold, Row } from "../components/layout";
import { Guarded, Waiting } from "../components/lazy-part";
import { Message } from "../components/message";
import { TextButton } from "../components/text-button";
import type { OptionChanges } from "../job-panel";
import { loadPanel } from "../job-panels";
import { withoutPresets, withPreset } from "../session/choices";
import { optionFault, shownOptions, withChanges, withDefaults } from "../session/option-values";
import { isSettled } from "../session/state";
import { useLoaded } from "../use-loaded";
import { ExplainedSection } from "./explained-section";
import { OptionControl } from "./option-control";
import type { FormProps } from "./props";

/** The job's own panel, if it has one, then its presets and other options. */
export function OptionsSection({ session, state }: FormProps): ReactElement {
  const { job, workbook } = session;
  const { choices, basis, reading } = state;
  const loaded = useLoaded(useCallback(() => loadPanel(job.id), [job.id]));
  const setOptions = useCallback(
    (changes: OptionChanges) =>
      void session.choose((now) => ({ ...now, options: withChanges(now.options, changes) })),
    [session],
  );
  const readyBasis = reading && isSettled(reading) ? basis : undefined;
  const resultFor = useMemo(
    () =>
      readyBasis &&
      ((changes?: OptionChanges): Promise<JobResult> => session.trial(readyBasis, changes)),
    [session, readyBasis],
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
        <Guarded>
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
        </Guarded>
      )}
      {generic.length > 0 && (
        <ExplainedSection title="Options">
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
        </ExplainedSection>
      )}
    </>
  );
}
