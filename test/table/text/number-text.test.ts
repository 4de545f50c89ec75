import fc from "fast-check";
import { InputError } from "../../../src/models/errors";
import * as rules from "../../../src/models/rules";
import { markOf, readNumberText } from "../../../src/table/text/number-text";
import { shift } from "../../../src/table/text/units";
import { readTypedNumber } from "../../../src/table/text/typed-value";
import { SEED } from "../support";

const runs = { seed: SEED, numRuns: 1500 };

describe("a number as text", () => {
  test.each([
    ["1234", 1234, 1234],
    ["1,234.5", 1234.5, NaN],
    ["1.234,5", NaN, 1234.5],
    ["1.234", 1.234, 1234],
    ["1,234", 1234, 1.234],
    ["0.045", 0.045, NaN],
    ["0,045", NaN, 0.045],
    ["1234.567", 1234.567, NaN],
    ["1.234.567", NaN, 1234567],
    ["12,34,567.8", 1234567.8, NaN],
    ["1 234 567,8", NaN, 1234567.8],
    ["1\u202f234\u00a0567", 1234567, 1234567],
    ["1'234.5", 1234.5, NaN],
    ["(123)", -123, -123],
    ["$(1,234.50)", -1234.5, NaN],
    ["−5", -5, -5],
    ["5-", -5, -5],
    ["Rp. 1.000.000,-", NaN, 1e6],
    ["Rp5.000,25", NaN, 5000.25],
    ["12 €", 12, 12],
    [".5", 0.5, NaN],
    ["1,234E+05", NaN, 123400],
    ["12.345%", 12.345, NaN],
    ["１２３", 123, 123],
  ])("%s is %p with a decimal point and %p with a comma", (text, point, comma) => {
    expect(readNumberText(text)).toMatchObject({ point, comma });
  });

  test.each([
    "",
    "abc",
    "1,23,4",
    "1.2.3",
    "31.12.2014",
    "2014-12",
    "--5",
    "(-5)",
    "(5",
    "5%%",
    "5 bn %",
    "%5",
    "0x10",
    "1e999",
    "Infinity",
    "Bank 5",
    "5 years",
    "12 3",
    "123*",
    "1/2",
  ])("%p is no number", (text) => expect(readNumberText(text)).toBeUndefined());

  test("round-trips in each locale's spelling", () => {
    const formats = Object.entries({
      "en-US": "point",
      "en-IN": "point",
      "de-CH": "point",
      "id-ID": "comma",
      "fr-FR": "comma",
      "sv-SE": "comma",
    } as const).map(([locale, mark]) => ({
      mark,
      format: new Intl.NumberFormat(locale, { maximumFractionDigits: 4 }),
    }));
    const dresses = ["#", " # ", "$#", "Rp #", "# €", "IDR #"];
    fc.assert(
      fc.property(
        fc.integer({ min: -1e14, max: 1e14 }),
        fc.integer({ min: 0, max: 4 }),
        fc.constantFrom(...formats),
        fc.constantFrom(...dresses),
        fc.boolean(),
        (digits, places, { mark, format }, dress, brackets) => {
          const value = Number(`${digits}e-${places}`);
          const written =
            value < 0 && brackets ? `(${format.format(-value)})` : format.format(value);
          const number = readNumberText(dress.replace("#", written));
          expect(number?.[mark]).toBe(value);
          expect([mark, "either", undefined]).toContain(markOf(number!));
        },
      ),
      runs,
    );
  });

  test("round-trips any double as a program writes it", () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        expect(readNumberText(String(value))?.point).toBe(value + 0);
      }),
      runs,
    );
  });

  test("never throws, and gives nothing infinite", () => {
    const likely = fc.string({ unit: fc.constantFrom(..."0123456789.,' -+()%$eRpbnm") });
    fc.assert(
      fc.property(fc.oneof(likely, fc.string({ unit: "binary" })), (text) => {
        const number = readNumberText(text);
        expect(!number || [number.point, number.comma].some(Number.isFinite)).toBe(true);
      }),
      { ...runs, numRuns: 5000 },
    );
  });
});

test("a decimal point moves exactly", () => {
  expect(0.7 / 100).not.toBe(0.007);
  expect(shift(0.7, -2)).toBe(0.007);
  fc.assert(
    fc.property(
      fc.integer({ min: -1e14, max: 1e14 }),
      fc.integer({ min: -12, max: 3 }),
      fc.integer({ min: -12, max: 12 }),
      (digits, exponent, places) => {
        expect(shift(Number(`${digits}e${exponent}`), places)).toBe(
          Number(`${digits}e${exponent + places}`),
        );
      },
    ),
    runs,
  );
});

describe("a typed value", () => {
  test.each([
    ["4%", 0.04],
    ["0,25", 0.25],
    ["5,3 %", 0.053],
    ["20 bp", 0.002],
    ["1.234", 1.234],
    ["1,234.5", 1234.5],
    ["1.5 bn", 1.5e9],
    ["1e-4", 0.0001],
  ])("%s is %p", (text, value) => expect(readTypedNumber("x", text)).toBe(value));

  test.each([
    ["1,234", "could be 1234 or 1.234"],
    ["Rp 1.500", "could be 1.5 or 1500"],
    ["four", "must be a number"],
    [" ", "is blank"],
  ])("%p is refused", (text, cause) => {
    expect(() => readTypedNumber("x", text)).toThrow(InputError);
    expect(() => readTypedNumber("x", text)).toThrow(cause);
  });

  test("keeps to its rule", () => {
    expect(() => readTypedNumber("rate", "4", rules.rate)).toThrow("Did you mean 4%?");
    expect(() => readTypedNumber("rate", "400%", rules.rate)).toThrow(/between -1 and 1$/);
    expect(() => readTypedNumber("rate", "4 bn", rules.rate)).toThrow("must be a number");
  });
});
