import fc from "fast-check";
import { openFile } from "../../../src/hosts/files/open-file";
import { csvChunks, csvFile } from "../../../src/hosts/files/write-csv";
import { tableOfRows } from "../../../src/jobs/frame/tables";
import { InputError } from "../../../src/models/errors";

async function gridOf(content: string | Uint8Array) {
  const file = await openFile(
    "a.csv",
    typeof content === "string" ? Buffer.from(content) : content,
  );
  return file.grid("a.csv");
}
const rowsOf = async (content: string | Uint8Array) => (await gridOf(content)).rows;

describe("reading", () => {
  const text = "bank,equity\nCrédit – €,3\n";
  const little = Buffer.from(text, "utf16le");
  const big = Buffer.from(little).swap16();

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.concat([Buffer.from([0xff, 0xfe]), little])],
    ["UTF-16BE", Buffer.concat([Buffer.from([0xfe, 0xff]), big])],
    ["UTF-16LE with no mark", little],
    ["UTF-16BE with no mark", big],
    ["Windows-1252", Buffer.from("bank,equity\nCr\xe9dit \x96 \x80,3\n", "latin1")],
    ["Windows line ends", text.replaceAll("\n", "\r\n")],
    ["old Mac line ends", text.replaceAll("\n", "\r")],
    ["mixed line ends", "bank,equity\r\nCrédit – €,3\n\r"],
    ["tabs", text.replaceAll(",", "\t")],
    ["semicolons", text.replaceAll(",", ";")],
    ["a sep= line", `sep=|\r\n${text.replaceAll(",", "|")}`],
  ])("%s", async (_, content) => {
    expect(await rowsOf(content)).toEqual([
      ["bank", "equity"],
      ["Crédit – €", "3"],
    ]);
  });

  test("says when the encoding is a guess, and bears a stray control character", async () => {
    const noteOf = async (bytes: Buffer) => (await openFile("a.csv", bytes)).note;
    expect(await noteOf(Buffer.from(text))).toBeUndefined();
    expect(await noteOf(Buffer.from("a\n\xe9", "latin1"))).toContain("Windows-1252");
    expect((await rowsOf("bank,equity\nA\0,3"))[1]).toEqual(["A\0", "3"]);
  });

  test("a sep= line counts as a line of the file", async () => {
    expect((await gridOf("sep=;\na;b\n1;2")).firstRow).toBe(1);
  });

  test.each([
    ["decimal commas", "a;b;c\n1,5;2,5;3,5\n1,5;2,5;3,5", ";"],
    ["commas in every row and header", "Bank;Equity, bn\nA;1,5\nB;2,5", ";"],
    ["a title with commas", "Banks, in bn, 2014\n\nBank;Equity\nA;1,5\nB;2,5\nSource: a, b", ";"],
    ["a title with a semicolon", "Banks; draft\nbank,equity\nA,1\nB,2", ","],
    ["semicolons in names", "bank,equity\nA;1,1\nB;2,2", ","],
    ["years as headers under a title", "Banks, listed\nBank,2014,2015,2016\nA,1,2,3\nB,1,2,3", ","],
  ])("finds the delimiter despite %s", async (_, content, delimiter) => {
    expect((await gridOf(content)).delimiter).toBe(delimiter);
  });

  test("keeps quoted delimiters, quotes and line breaks", async () => {
    expect((await rowsOf('a,b\n"x, ""y""\nz",5" nail'))[1]).toEqual(['x, "y"\nz', '5" nail']);
  });

  test.each([
    ["an unclosed quote", 'a,b\n"two\nlines",1\nC,"2\nD,3', /a\.csv, line 4, opens a quote/],
    ["one that a later quote would close", 'a,b\n"A,1\n"B",2', /line 2, opens a quote/],
    [
      "a number cut at its comma",
      'a,b,c\n"x\ny",1,2\nB,1,234,2',
      /line 4, has 4 values but the header has 3/,
    ],
    [
      "one column with decimal commas",
      "rate\n1,5\n2,5",
      /line 2, has 2 values but the header has 1/,
    ],
    ["an empty file", " \n", /a\.csv is empty/],
    ["a PDF", "%PDF-1.7\n", /neither CSV text nor an Excel workbook/],
    [
      "a picture",
      Buffer.from("89504e470d0a1a0a0000000d49484452000000100000001008060000001ff3ff61", "hex"),
      /neither CSV/,
    ],
    ["a row too many", `a\n${"1\n".repeat(1_048_576)}`, /1,048,577 rows; the limit is 1,048,576/],
    ["a column too many", ",".repeat(16_384), /16,385 columns; the limit is 16,384/],
  ])("refuses %s", async (_, content, message) => {
    await expect(rowsOf(content)).rejects.toThrow(message);
  });

  test("any bytes give a table or a refusal", async () => {
    const pieces = fc.array(
      fc.constantFrom('"', ",", ";", "\n", "\r", "1", "a", "'", "=", "sep=", "PK\x03\x04"),
    );
    const contents = fc.oneof(
      fc.uint8Array(),
      pieces.map((chosen) => chosen.join("")),
    );
    await fc.assert(
      fc.asyncProperty(contents, async (content) => {
        const outcome = await rowsOf(content).catch((error) => error);
        expect(Array.isArray(outcome) || outcome instanceof InputError).toBe(true);
      }),
      { seed: 7, numRuns: 500 },
    );
  });
});

describe("writing", () => {
  const csv = (...table: Parameters<typeof tableOfRows>) =>
    [...csvChunks(tableOfRows(...table))].join("");
  const bytes = (...table: Parameters<typeof tableOfRows>) =>
    Buffer.concat([...csvFile(tableOfRows(...table))]);

  test("numbers keep every digit, and dates are ISO", () => {
    const rows = [
      [0.1 + 0.2, 14_137],
      [-5.07e-181, NaN],
      [true, { error: "#N/A" }],
    ];
    expect(csv({ x: "percent", day: "date" }, rows)).toBe(
      "x,day\n0.30000000000000004,2008-09-15\n-5.07e-181,\nTRUE,#N/A\n",
    );
  });

  test.each([
    ["=cmd", "'=cmd"],
    ["@SUM(A1)", "'@SUM(A1)"],
    ["-2+3", "'-2+3"],
    ["+A1", "'+A1"],
    [" =1", "' =1"],
    ["'=1", "''=1"],
    ["-3.5%", "-3.5%"],
    ["-", "-"],
    ["007", "007"],
    ["'t Bankje", "'t Bankje"],
    ['a,"b"', '"a,""b"""'],
  ])("the text %j is written as %j, in a header too", (text, written) => {
    expect(csv({ [text]: "text" }, [[text]])).toBe(`${written}\n${written}\n`);
  });

  test("a file has a byte order mark only when it is not ASCII", () => {
    expect(bytes({ a: "text" }, [["e"]]).toString()).toBe("a\ne\n");
    expect(bytes({ a: "text" }, [["é"]]).toString()).toBe("\ufeffa\né\n");
  });

  test("what is written reads back the same", async () => {
    const text = fc.string({ unit: fc.constantFrom(..."=+-@'\",;\t\n é1a") });
    const row = fc.tuple(text, fc.double({ noNaN: true, noDefaultInfinity: true }), text);
    await fc.assert(
      fc.asyncProperty(fc.array(row), async (rows) => {
        const read = await rowsOf(bytes({ a: "text", b: "general", c: "text" }, rows));
        expect(read.slice(1).map(([a, b, c]) => [a, Number(b), c])).toEqual(
          rows.map(([a, b, c]) => [a, b + 0, c]),
        );
      }),
      { seed: 7, numRuns: 300 },
    );
  });
});
