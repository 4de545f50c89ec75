import fc from "fast-check";
import { readDate } from "../../../src/table/text/cells";
import { read, SEED, withColumn } from "../support";

const dayOf = (iso: string) => Date.parse(iso) / 864e5;
const datesOf = (cells, given = {}, extras = {}) => read(withColumn("date", cells, extras), given);

describe("one date", () => {
  test.each([
    ["2014-12-31", "2014-12-31", "day"],
    ["2014-12-31T23:30:00-05:00", "2014-12-31", "day"],
    ["2014-12-31T00:00:00.000Z", "2014-12-31", "day"],
    ["2014/1/5 09:30", "2014-01-05", "day"],
    ["20141231", "2014-12-31", "day"],
    [20141231, "2014-12-31", "day"],
    [42004, "2014-12-31", "day"],
    [42004.75, "2014-12-31", "day"],
    ["31-Dec-14", "2014-12-31", "day"],
    ["31DEC2014", "2014-12-31", "day"],
    ["Wednesday, December 31st, 2014", "2014-12-31", "day"],
    ["17 Agustus 2015", "2015-08-17", "day"],
    ["Des 2014", "2014-12-31", "month"],
    ["Feb-16", "2016-02-29", "month"],
    ["2014-02", "2014-02-28", "month"],
    ["2014M06", "2014-06-30", "month"],
    [201406, "2014-06-30", "month"],
    ["Q3 2008", "2008-09-30", "quarter"],
    ["2014Q4", "2014-12-31", "quarter"],
    ["1Q08", "2008-03-31", "quarter"],
    ["Triwulan II 2015", "2015-06-30", "quarter"],
    [2014, "2014-12-31", "year"],
    ["FY2014", "2014-12-31", "year"],
  ])("%p is %s", (cell, iso, precision) => {
    expect(readDate(cell)).toMatchObject({ dmy: dayOf(iso), mdy: dayOf(iso), precision });
  });

  test.each([
    "2014-02-30",
    "2015-02-29",
    "2014-13-01",
    "31/31/2014",
    "Q5 2014",
    "14-Dec",
    "Dec 31",
    "Bank 2014",
    7,
    2014.5,
    -42004,
    20141331,
    true,
    null,
  ])("%p is no date", (cell) => expect(readDate(cell)).toBeUndefined());

  test("round-trips in every spelling", () => {
    const options = { timeZone: "UTC", year: "numeric", day: "numeric" } as const;
    const spellings = [
      ...["en-GB", "de-DE", "id-ID"].map(
        (locale) =>
          ["dmy", new Intl.DateTimeFormat(locale, { ...options, month: "numeric" })] as const,
      ),
      ["mdy", new Intl.DateTimeFormat("en-US", { ...options, month: "2-digit" })] as const,
      ...["en-US", "en-GB", "id-ID"].flatMap((locale) =>
        (["short", "long"] as const).map(
          (month) => ["dmy", new Intl.DateTimeFormat(locale, { ...options, month })] as const,
        ),
      ),
    ];
    fc.assert(
      fc.property(fc.integer({ min: dayOf("1940-01-01"), max: dayOf("2099-12-31") }), (day) => {
        const date = new Date(day * 864e5);
        const iso = date.toISOString();
        for (const [order, format] of spellings)
          expect(readDate(format.format(date))?.[order]).toBe(day);
        for (const cell of [
          iso,
          iso.slice(0, 10),
          iso.slice(0, 10).replaceAll("-", ""),
          day - dayOf("1899-12-30"),
        ])
          expect(readDate(cell)?.dmy).toBe(day);
        expect(readDate(day - dayOf("1904-01-01"), { date1904: true })?.dmy).toBe(day);
      }),
      { seed: SEED, numRuns: 400 },
    );
  });

  test("never throws, and gives whole days", () => {
    const likely = fc
      .array(fc.constantFrom(..."0139/-.: QT", "2014", "12", "Dec", "mei", "FY", "IV"))
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(fc.oneof(likely, fc.string({ unit: "binary" }), fc.double()), (cell) => {
        const date = readDate(cell);
        expect(!date || [date.dmy, date.mdy, date.ymd].some(Number.isInteger)).toBe(true);
      }),
      { seed: SEED, numRuns: 5000 },
    );
  });
});

describe("a column of dates", () => {
  test("one day above 12 settles the order, and that is said", () => {
    const dayFirst = datesOf(["03/04/2014", "13/04/2014"]);
    expect(dayFirst.dates()).toEqual(["2014-04-03", "2014-04-13"]);
    expect(dayFirst.said("date.order")).toBe("Date read day first: 03/04/2014 is 2014-04-03");
    expect(datesOf(["03/04/2014", "04/13/2014"]).dates()).toEqual(["2014-03-04", "2014-04-13"]);
  });

  test("03/04/2014 throughout is asked, and 01/01/2014 is not", () => {
    expect(datesOf(["03/04/2014", "03/05/2014"]).questions).toEqual(["date.order"]);
    expect(datesOf(["03/04/2014"], { answers: { "date.order": "mdy" } }).dates()).toEqual([
      "2014-03-04",
    ]);
    expect(datesOf(["01/01/2014", "01/01/2015"]).dates()).toEqual(["2014-01-01", "2015-01-01"]);
  });

  test("both orders in one column are asked, and the loser gets a fault", () => {
    const cells = ["13/04/2014", "04/13/2014"];
    expect(datesOf(cells).questions).toEqual(["date.order"]);
    expect(
      datesOf(cells, { answers: { "date.order": "dmy" } })
        .inputs()
        .dates("date")
        .fault(1)?.message,
    ).toContain("read day first");
  });

  test("14-12-31 is not taken for a day in 1931", () => {
    const cells = ["14-09-30", "14-12-31"];
    expect(datesOf(cells).questions).toEqual(["date.order"]);
    expect(datesOf(cells, { answers: { "date.order": "ymd" } }).dates()).toEqual([
      "2014-09-30",
      "2014-12-31",
    ]);
    expect(datesOf(["30/09/14", "31/12/14"]).dates()).toEqual(["2014-09-30", "2014-12-31"]);
  });

  test("serials follow the workbook's system, or the user's", () => {
    expect(datesOf([40542], {}, { date1904: true }).dates()).toEqual(["2014-12-31"]);
    expect(datesOf(["40542"], { answers: { "date.system": "1904" } }).dates()).toEqual([
      "2014-12-31",
    ]);
    expect(datesOf(["42004"]).said("date.system")).toContain("42004 is 2014-12-31");
  });

  test("real dates among text ones are warned of", () => {
    expect(datesOf([41702, "13/04/2014"]).warnings).toContain("mixes real dates with text");
  });

  test("a bad date faults its own row and is repeated as it was", () => {
    const table = datesOf(["2014-12-31", "soon", 7]);
    expect(table.inputs().dates("date").fault(1)?.message).toContain('"soon", which is not a date');
    expect(table.carried().date).toEqual([dayOf("2014-12-31"), "soon", "7"]);
  });

  test("quarters and years are repeated as written", () => {
    expect(datesOf(["Q3 2008"]).carried().date).toEqual(["Q3 2008"]);
    expect(datesOf([" 2014"]).inputs().carried()[2]).toMatchObject({
      values: [2014],
      isDate: false,
    });
  });
});
