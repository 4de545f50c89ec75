import fc from "fast-check";
import { joining, read, SEED, text, withColumn } from "../support";

const datesOf = (cells, given = {}) => read(withColumn("Tanggal", cells), given);
const secondsAt = (time: string) => Date.parse(time) / 1000;

describe("dates in bare digits", () => {
  const ENDS = ["2009-03-31", "2014-12-01"];

  test.each([
    ["ddmmyyyy", ["31032009", "01122014"]],
    ["ddmmyyyy", [31032009, 1122014]],
    ["mmddyyyy", [3312009, 12012014]],
    ["yymmdd", ["090331", "141201"]],
    ["yymmdd", [90331, 141201]],
    ["ddmmyy", ["310309", "011214"]],
    ["Unix time", ENDS.map(secondsAt)],
    ["Unix time", ENDS.map((day) => Date.parse(day))],
    ["Unix time", ENDS.map((day) => `${secondsAt(day)}000000000`)],
    ["yyyymmddhhmm", [200903311600, 201412011600]],
  ])("are read as %s, and that is said: %j", (form, cells) => {
    const table = datesOf(cells);
    expect([table.dates(), table.said("date.digits")]).toEqual([
      ENDS,
      expect.stringContaining(`read as ${form} `),
    ]);
  });

  test.each([
    [["03042014", "03052014"], "mmddyyyy", "2014-03-04"],
    [[190102, 190103], "yymmdd", "2019-01-02"],
    [[200101, 200201, 200301], "yymmdd", "2020-01-01"],
    [[90331, 90630], "yymmdd", "2009-03-31"],
    [[40331, 40630, 40930], "yymmdd", "2004-03-31"],
    [["122014", "062015"], "mmyyyy", "2014-12-31"],
    [[secondsAt("2014-12-31T00:00+07:00")], "unix-east", "2014-12-31"],
  ])("%j is asked, and as %s starts on %s", (cells, form, first) => {
    expect(datesOf(cells).questions).toEqual(["date.digits"]);
    expect(datesOf(cells, { answers: { "date.digits": form } }).dates()[0]).toBe(first);
  });

  test.each([
    [[20141231], "2014-12-31"],
    [[201001, 201002], "2010-01-31"],
    [[42004, 42094, 42185], "2014-12-31"],
    [[41029], "2012-04-30"],
  ])("%j needs no question", (cells, first) => {
    expect(datesOf(cells).dates()[0]).toBe(first);
  });

  test("a slip fails its own row, and is not taken for a serial number", () => {
    const dates = datesOf(["090331", "141231", "091331"]).inputs().dates("date");
    expect(dates.fault(2)?.message).toContain("its column is read as yymmdd");
  });

  test("eight digits that could be either are named for what they are", () => {
    expect(datesOf([20112012, 20101201]).said("date.digits")).toContain("read as yyyymmdd");
  });

  test("serve a table with one column per bank", () => {
    const table = read(text(["Date|BCA|BRI", "31122014|1|3", "30062015|2|4"]), { spec: joining });
    expect(table.dates().slice(0, 2)).toEqual(["2014-12-31", "2015-06-30"]);
  });

  test("a run of month ends is read rightly or asked about, in any form", () => {
    const forms = fc.constantFrom("ddmmyyyy", "mmddyyyy", "yymmdd", "ddmmyy", "yyyymmdd");
    const [years, months] = [fc.integer({ min: 2001, max: 2027 }), fc.integer({ min: 1, max: 12 })];
    fc.assert(
      fc.property(forms, years, months, fc.boolean(), (form, year, month, isNumber) => {
        const days = [0, 1, 2, 3].map((step) =>
          new Date(Date.UTC(year, month + step, 0)).toISOString().slice(0, 10),
        );
        const cells = days.map((day) => {
          const [yyyy, mm, dd] = day.split("-");
          const parts = { yyyy, yy: yyyy.slice(2), mm, dd };
          const digits = form.replace(/yyyy|yy|mm|dd/g, (part) => parts[part]);
          return isNumber ? Number(digits) : digits;
        });
        const table = datesOf(cells);
        if (table.isRefused) expect(table.questions).toEqual(["date.digits"]);
        else expect(table.dates()).toEqual(days);
      }),
      { seed: SEED, numRuns: 500 },
    );
  });
});
