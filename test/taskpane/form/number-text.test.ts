import type { NumberOption } from "../../../src/jobs/frame/options";
import * as rules from "../../../src/models/rules";
import { numberFault, numberOfText, textOfNumber } from "../../../src/taskpane/form/number-text";

const option = (rule: rules.Rule): NumberOption => ({
  kind: "number",
  key: "x",
  label: "",
  help: "",
  rule,
});
const [percent, plain] = [option(rules.rate), option(rules.positive)];

test.each([
  [percent, "0.7", 0.007],
  [percent, "0.7 %", 0.007],
  [percent, "-2", -0.02],
  [percent, " ", undefined],
  [percent, "0,5", 0.005],
  [percent, "20 bp", 0.002],
  [percent, "five", "five"],
  [plain, "252", 252],
  [plain, "1,000", "1,000"],
])("typed text, case %#", (declared, text, value) => {
  expect(numberOfText(declared, text)).toBe(value);
});

test("a percentage is shown without rounding noise", () => {
  expect([0.07, 0.0015, "abc", undefined].map((value) => textOfNumber(percent, value))).toEqual([
    "7",
    "0.15",
    "abc",
    "",
  ]);
});

test("bounds are told in the unit of the box", () => {
  expect(numberFault(percent, 5)).toBe("It must be between -100% and 100%.");
  expect(numberFault(plain, -1)).toBe("It must be above zero.");
});
