import { englishFormula, provenDecimalMark } from "../../../src/hosts/excel/local-formula";

test.each([
  ["Banks[[#All];[Debt, net]]", "Banks[[#All],[Debt, net]]"],
  ["Banks[Q'[1,5']]*1,5", "Banks[Q'[1,5']]*1.5"],
  ['{1,5.2;"a,b".4}', '{1.5,2;"a,b",4}'],
  ["{1,5\\2}", "{1.5,2}"],
  ["NORM.S.DIST(Q1.2!$A1;1)-1,5E-07", "NORM.S.DIST(Q1.2!$A1,1)-1.5E-07"],
])("%s is %s in English", (local, english) => {
  expect(englishFormula(local, ",")).toBe(english);
});

test.each([
  ["0,01", ","],
  ["MAX(1;0,5)", ","],
  ["0.01", "."],
  ["OFFSET(A1,0,0)", "."],
  ["MAX(1,5)", undefined],
  ["Model!$B$1;Model!$B$2", undefined],
  ["{1,2;3,4}", undefined],
  ["'1.5'!A1&\"0,5\"", undefined],
])("%s proves a decimal mark of %s", (formula, mark) => {
  expect(provenDecimalMark(formula)).toBe(mark);
});
