import type { Option } from "../../../src/jobs/frame/options";
import { solveJob } from "../../../src/jobs/solve/job";
import { rate } from "../../../src/models/rules";
import {
  firstChoices,
  optionFault,
  shownOptions,
  tablesNamed,
  valuesInForce,
  withAnswer,
  withBinding,
  withFirstOptions,
  withPreset,
} from "../../../src/taskpane/session/choices";

const text = { label: "", help: "" };
const when = { option: "custom", is: [true] };
const options: Option[] = [
  { ...text, kind: "switch", key: "custom", default: false },
  { ...text, kind: "number", key: "growth", rule: rate, default: 0.05, when },
  { ...text, kind: "text", key: "schedule", namesTable: true, when },
];
const preset = {
  key: "paper",
  label: "Paper",
  options: { custom: true },
  constants: { drift: "6%" },
};
const job = { ...solveJob, options, presets: [preset] };

test("a hidden option neither blocks a run nor takes part in it", () => {
  const values = { growth: "abc", schedule: "Mine" };
  expect(shownOptions(options, values).map(({ key }) => key)).toEqual(["custom"]);
  expect(valuesInForce(options, values)).toEqual({});
  expect(tablesNamed(job, { ...firstChoices(job), options: values })).toEqual([]);
});

test("a shown option that is wrong reaches the job, which refuses it", () => {
  const values = { custom: true, growth: "abc", schedule: "Mine" };
  expect(valuesInForce(options, values)).toEqual(values);
  expect(options.map((option) => optionFault(option, values))).toEqual([
    undefined,
    'growth is "abc"; it must be a number',
    undefined,
  ]);
  expect(tablesNamed(job, { ...firstChoices(job), options: values })).toEqual(["Mine"]);
});

test("a preset sets options and typed values, and can be taken back", () => {
  const rateTyped = {
    setup: { bindings: { rate: { kind: "constant", text: "4%" } }, answers: {} },
    options: {},
  } as const;
  const chosen = withPreset(rateTyped, job, preset);
  expect(chosen).toMatchObject({
    options: { custom: true },
    setup: { bindings: { drift: { text: "6%" }, rate: { text: "4%" } } },
  });
  expect(withFirstOptions(chosen, job)).toEqual(rateTyped);
});

test("answers go with the column or the joined table that they were about", () => {
  const answers = { "rate.unit": "percent", "table2.bank": "Code", "debt.unit": "bn" };
  const bindings = { deposits: { kind: "wide", table: "Funding" } } as const;
  const choices = { setup: { bindings, answers }, options: {} };
  const left = ({ setup }) => Object.keys(setup.answers);
  expect(left(withAnswer(choices, "rate.column", "Yield"))).toEqual([
    "table2.bank",
    "debt.unit",
    "rate.column",
  ]);
  expect(left(withBinding(choices, "deposits", { kind: "wide", table: "Other" }))).toEqual([
    "rate.unit",
    "debt.unit",
  ]);
  expect(left(withBinding(choices, "debt", { kind: "wide", table: "Other" }))).toEqual([
    "rate.unit",
    "table2.bank",
  ]);
});
