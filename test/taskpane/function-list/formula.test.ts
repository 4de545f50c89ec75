import { argumentFault, formulaOf, referenceTo } from "../../../src/taskpane/function-list/formula";
import { searchFunctions } from "../../../src/taskpane/function-list/metadata";

const pd = { name: "pd", description: "Probability of default." };
const entry = {
  name: "PREMIUM.RATE",
  description: "The rate a bank pays.",
  parameters: [
    pd,
    { name: "schedule", description: '"range", "rating" or cells.', optional: true },
    { name: "output", description: "One result.", type: "string", optional: true },
  ],
};

test.each([
  [["5%", "", ""], "PREMIUM.RATE(5%)"],
  [["=A2", "range", ""], 'PREMIUM.RATE(A2,"range")'],
  [["A2", "MyCuts", "B1"], "PREMIUM.RATE(A2,MyCuts,B1)"],
  [["A2", "", "pd"], 'PREMIUM.RATE(A2,"","pd")'],
])("%j becomes %s", (texts, formula) => {
  expect(formulaOf(entry, texts)).toBe(formula);
});

test("an argument that is skipped gets its default, which may be another argument", () => {
  const parameters = [
    { name: "rate", description: "" },
    { name: "horizon", description: "", optional: true, default: "1" },
    { name: "drift", description: "", optional: true, default: "rate" },
    { name: "assetPayout", description: "", optional: true, default: "0" },
  ];
  expect(formulaOf({ name: "F", parameters }, ["B2", "", "", "1%"])).toBe("F(B2,1,B2,1%)");
  expect(formulaOf({ name: "F", parameters }, ["B2", "", "", ""])).toBe("F(B2)");
});

test.each([
  "0.05",
  "MAX(A1,MIN(B1,2))",
  "{1,2;3,4}",
  "'Q1, ''24'!A1:A9",
  "Banks[[#All],[pd]]",
  '"a,b"',
])("%s is one argument", (text) => {
  expect(argumentFault(pd, text)).toBeUndefined();
});

test.each([
  ["0,05", "one value"],
  ["MAX(A1", "not closed"],
  [" ", "Type a value"],
])("%s is refused", (text, fault) => {
  expect(argumentFault(pd, text)).toMatch(fault);
});

test("selected cells become a reference", () => {
  const area = { sheet: "Bob's", row: 1, column: 26, rowCount: 9, columnCount: 1 };
  expect(referenceTo(area)).toBe("'Bob''s'!AA2:AA10");
  expect(referenceTo({ ...area, rowCount: 1 })).toBe("'Bob''s'!AA2");
  expect(() => referenceTo({ ...area, row: 0, rowCount: 1_048_576 })).toThrow("whole column");
});

test("a search needs every word, and ranks names before help", () => {
  const entries = [entry, { name: "MERTON.PD", description: "Chance of default.", parameters: [] }];
  const names = (query: string) => searchFunctions(entries, query).map(({ name }) => name);
  expect(names("=pd(")).toEqual(["MERTON.PD", "PREMIUM.RATE"]);
  expect(names("BANK default")).toEqual(["PREMIUM.RATE"]);
  expect(names("")).toHaveLength(2);
  expect(names("swap")).toEqual([]);
});

test("the list opens on the Merton functions", () => {
  const entries = ["BANK.BUFFER", "MERTON.DD", "MERTON.SOLVE"].map((name) => ({
    name,
    description: "",
    parameters: [],
  }));
  expect(searchFunctions(entries, "").map(({ name }) => name)).toEqual([
    "MERTON.SOLVE",
    "MERTON.DD",
    "BANK.BUFFER",
  ]);
});
