import { bankKey } from "../../../src/table/text/bank-names";

test("names that look the same are one bank, so that none is charged twice", () => {
  const spellings = [
    "Bank A",
    " BANK\u00a0 a",
    "Bank A\0",
    "Bank\u200b A",
    "Ｂａｎｋ Ａ",
    "Bank\tA",
  ];
  expect(new Set(spellings.map(bankKey)).size).toBe(1);
  expect(bankKey("Bank Á")).not.toBe(bankKey("Bank A"));
});

test("a stop, a comma or a footnote's star after a word makes no other bank or group", () => {
  const spellings = ["PT Bank A Tbk", "PT. Bank A, Tbk.", "PT Bank A Tbk *)", "PT Bank A Tbk**"];
  expect(new Set(spellings.map(bankKey)).size).toBe(1);
  const others = ["A", "A+", "A-", "1.1", "11", "*", "."];
  expect(new Set(others.map(bankKey)).size).toBe(others.length);
});
