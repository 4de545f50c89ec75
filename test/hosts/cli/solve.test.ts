import * as fs from "node:fs";
import { Writable } from "node:stream";
import { writeOutput } from "../../../src/hosts/cli/output-file";
import { Terminal } from "../../../src/hosts/cli/terminal";
import { openFile } from "../../../src/hosts/files/open-file";
import { MAX_FILE_BYTES } from "../../../src/table/limits";
import { rowsXml, workbook, worksheet } from "../files/support";
import { HULL, HULL_CSV, scratch, sink, solvent, solventIn, words } from "./support";

const file = scratch();
const hull = () => file("banks.csv", HULL_CSV);
const HULL_ROWS = [HULL.header.split(","), ["A", 3, 0.8, 10, 0.05]];
const hullSheet = worksheet(rowsXml(HULL_ROWS));

async function expectHull(running: ReturnType<typeof solvent>) {
  const { code, rows, err } = await running;
  expect({ code, err }).toMatchObject({ code: 0 });
  expect(Number(rows[0].pd)).toBeCloseTo(HULL.pd, 6);
  return err;
}

describe("a run", () => {
  test("prints the input's columns and its own, and reports apart from them", async () => {
    const { code, out, err } = await solvent(
      "solve",
      file("banks.csv", `${HULL_CSV}=cmd,-1,0.8,10,0.05\n`),
    );
    const lines = out.split("\n");
    expect(code).toBe(0);
    expect(lines[0]).toBe(`${HULL.header},assets,assetVol,dd,pd,status,alert`);
    expect(lines[1]).toMatch(
      /^A,3,0.8,10,0.05,12\.395\d{8,},0\.2123\d{8,},1\.1408\d{8,},0\.12697\d{8,},ok,$/,
    );
    expect(lines[2]).toBe(
      `'=cmd,-1,0.8,10,0.05,,,,,"equity is -1; it must be above zero",no equity: the shares are worth nothing`,
    );
    expect(err).toContain(
      "1 of 2 rows solved. 1 row has an alert.\n  1 row: equity must be above zero (row 3 of banks.csv)",
    );
  });

  test("reads standard input, and its own output", async () => {
    const { out } = await solvent("solve", hull());
    await expectHull(solventIn({ input: out }, "solve", "-"));
  });

  test("takes headers, typed values, none and a default point", async () => {
    const path = file("odd.csv", "Worth,soon,later,drift\n3,8,4,0.5\n");
    await expectHull(
      solvent(
        "solve",
        path,
        "--equity",
        "worth",
        "--equity-vol",
        "80%",
        "--debt",
        "kmv:soon,later",
        "--rate",
        "5%",
        "--drift",
        "none",
      ),
    );
  });

  test("gives another table, by the start of its name", async () => {
    const { out } = await solvent("solve", hull(), "--print", "inputs");
    expect(out).toContain('equity,"column ""equity"" of banks.csv"');
    expect((await solvent("solve", hull(), "--print", "inp")).out).toBe(out);
  });

  test("refuses an open question with the flags that settle it", async () => {
    const path = file("banks.csv", `${HULL.header}\nA,3,80,10,0.05\n`);
    const { code, out, err } = await solvent("solve", path);
    expect([code, out]).toEqual([1, ""]);
    await expectHull(solvent("solve", path, ...words(/--read \S+=percent/.exec(err)![0])));
  });

  test("names the flag for a column that is missing", async () => {
    const { code, err } = await solvent(
      "solve",
      file("banks.csv", "equity,equityVol,debt\n3,0.8,10"),
    );
    expect([code, err]).toEqual([1, expect.stringContaining("Settle it with --rate.")]);
  });

  test.each([
    [
      1,
      ["--rate", "interest"],
      /--rate is "interest", which is no column.*\nThe columns of banks.csv are "bank"/,
    ],
    [1, ["--rate", "rates2014.csv"], /which is no column, file, sheet or value/],
    [1, ["--rate", "5"], /Did you mean 5%/],
    [1, ["missing.csv"], /Cannot read missing.csv: there is no such file/],
    [1, ["."], /it is a folder/],
    [1, ["--out", "no/such/folder.csv"], /Cannot write no\/such\/folder.csv/],
    [2, ["--bogus"], /unknown option/],
    [2, ["--write", "ink"], /one of values, formulas/],
    [2, ["--rate", "1%", "--rate", "2%"], /given twice/],
    [2, ["--out", "a.pdf"], /must end in .csv or .xlsx/],
    [2, ["--copy"], /--copy needs/],
    [2, ["--namespace", "1 2"], /namespace must be/],
    [2, ["--example"], /takes no FILE/],
    [2, ["--print", "nothing"], /must be one of solve-results, /],
    [2, ["--read", "rate.unit"], /ID=VALUE/],
    [2, ["--read", "rate.unit=pct"], /must be one of .*percent/],
    [2, ["--read", "rat.unit=percent"], /settles nothing/],
  ])("exits with %i on %j", async (expected, flags, message) => {
    const { code, out, err } = await solvent("solve", hull(), ...flags);
    expect([code, out, err]).toEqual([expected, "", expect.stringMatching(message)]);
  });

  test.each([[[]], [["solve"]], [["bogus"]], [["premiums", "a.csv", "--flat-rate", "much"]]])(
    "%j is wrong usage",
    async (args) => {
      expect(await solvent(...args)).toMatchObject({ code: 2, out: "" });
    },
  );

  test("refuses a file past the limit without reading it", async () => {
    fs.truncateSync(hull(), MAX_FILE_BYTES + 1);
    expect(await solvent("solve", file("banks.csv"))).toMatchObject({
      code: 1,
      err: expect.stringContaining("is 257 MB; the limit is 256 MB"),
    });
  });
});

describe("a workbook's sheets", () => {
  const notes = worksheet(rowsXml([["Prepared in June"]]));

  test("the only one that suits is taken, and named", async () => {
    const path = file(
      "a.xlsx",
      workbook({ sheets: { Notes: notes, Old: hullSheet, Banks: hullSheet }, hidden: ["Old"] }),
    );
    expect(await expectHull(solvent("solve", path))).toContain('sheet "Banks", the only one of 2');
  });

  test("of two that suit, the user must name one", async () => {
    const other = worksheet(rowsXml([HULL_ROWS[0], ["A", 9, 0.2, 10, 0.05]]));
    const path = file(
      "a.xlsx",
      workbook({ sheets: { "In 2014": other, Notes: notes, Now: hullSheet } }),
    );
    expect(await solvent("solve", path)).toMatchObject({
      code: 1,
      err: expect.stringMatching(/Name one:\n {2}--sheet "In 2014"\n {2}--sheet Now\n$/),
    });
    await expectHull(solvent("solve", path, "--sheet", "now"));
    await expectHull(solvent("solve", `${path}:Now`));
    expect((await solvent("solve", path, "--sheet", "Then")).err).toContain('no sheet "Then"');
  });

  test("a typed number is not taken for a sheet of that name", async () => {
    const path = file("a.xlsx", workbook({ sheets: { 1: notes, Banks: hullSheet } }));
    expect(await expectHull(solvent("solve", path, "--horizon", "1"))).toContain("typed as 1");
  });

  test("another sheet can hold an input", async () => {
    const banks = worksheet(
      rowsXml([
        ["bank", "date", "assets", "debt"],
        ...[100, 104, 103, 109].map((assets, i) => ["A", 2011 + i, assets, 90]),
      ]),
    );
    const rates = worksheet(
      rowsXml([["year", "short", "long"], ...[0, 1, 2, 3].map((i) => [2011 + i, 0.03, 0.07])]),
    );
    const path = file("a.xlsx", workbook({ sheets: { Rates: rates, Banks: banks } }));
    const pd = async (rate: string) =>
      (await solvent("book", path, "--rate", rate)).rows.at(-1)?.pd;
    expect(Number(await pd("7%"))).toBeGreaterThan(0);
    expect([await pd("Rates:long"), await pd(`${path}:Rates:long`)]).toEqual([
      await pd("7%"),
      await pd("7%"),
    ]);
  });

  test("the user is told of hidden rows, and of formulas with no value", async () => {
    const more =
      '<row hidden="1"><c><v>7</v></c><c><f>1+2</f></c><c><v>0.8</v></c><c><v>10</v></c><c><v>0.05</v></c></row>';
    const { err } = await solvent(
      "solve",
      file("a.xlsx", workbook({ sheets: { Banks: worksheet(rowsXml(HULL_ROWS) + more) } })),
    );
    expect(err).toMatch(/formulas with no saved value[^]*hidden/);
  });
});

describe("output", () => {
  test("--copy adds the sheets to a copy, which must be of the same kind", async () => {
    const bytes = workbook({
      sheets: { Banks: hullSheet },
      mainType: "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
    });
    const path = file("a.xlsm", bytes);
    expect(await solvent("solve", path, "--copy", "--out", file("b.xlsx"))).toMatchObject({
      code: 2,
      err: expect.stringContaining("must end in .xlsm"),
    });
    expect((await solvent("solve", hull(), "--copy", "--out", file("b.xlsx"))).code).toBe(1);
    expect((await solvent("solve", path, "--copy", "--out", file("b.xlsm"))).code).toBe(0);

    const copy = await openFile("b", fs.readFileSync(file("b.xlsm")));
    expect([copy.macroEnabled, copy.grid("Banks").rows]).toEqual([true, HULL_ROWS]);
    expect(copy.grid("Solve results").rows[1][8]).toBeCloseTo(HULL.pd, 6);
    expect(fs.readFileSync(path).equals(bytes)).toBe(true);
  });

  test("an input is never overwritten, however it is spelt or linked", async () => {
    const [path, second] = [hull(), file("second.csv", HULL_CSV)];
    fs.symlinkSync(path, file("soft.csv"));
    fs.linkSync(path, file("hard.csv"));
    for (const out of [
      path,
      `${file("")}/./banks.csv`,
      file("soft.csv"),
      file("hard.csv"),
      second,
    ]) {
      expect(await solvent("solve", path, second, "--out", out)).toMatchObject({
        code: 1,
        err: expect.stringContaining("never overwritten"),
      });
      expect(fs.readFileSync(out, "utf8")).toBe(HULL_CSV);
    }
  });

  test("an earlier result is replaced, and a refused run leaves it alone", async () => {
    const out = file("out.csv", "earlier");
    await solvent("solve", hull(), "--rate", "none", "--out", out);
    expect(fs.readFileSync(out, "utf8")).toBe("earlier");
    await solvent("solve", hull(), "--out", out);
    expect(fs.readFileSync(out, "utf8")).toBe((await solvent("solve", hull())).out);
  });

  test("a write that fails halfway leaves what was there, and nothing else", async () => {
    function* filling() {
      yield Buffer.from("half");
      throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC", syscall: "write" });
    }
    const out = file("out.csv", "earlier");
    await expect(writeOutput(out, [], filling())).rejects.toThrow(
      /Cannot write .*out.csv: the disk is full/,
    );
    expect([fs.readdirSync(file("")), fs.readFileSync(out, "utf8")]).toEqual([
      ["out.csv"],
      "earlier",
    ]);
  });
});

describe("the terminal", () => {
  const failing = (code: string) =>
    new Writable({
      write: (_, __, done) => done(Object.assign(new Error(code), { code, syscall: "write" })),
    });
  const noInput = () => process.stdin;

  test("is quiet when its reader has gone, but not when the disk is full", async () => {
    await expect(
      new Terminal(noInput, failing("EPIPE"), sink()).print(["a", "b"]),
    ).resolves.toBeUndefined();
    await expect(new Terminal(noInput, failing("ENOSPC"), sink()).print(["a"])).rejects.toThrow(
      /the disk is full/,
    );
  });

  test("shows progress once a run is slow, and no control character from a file", () => {
    const errors = sink();
    const terminal = new Terminal(noInput, sink(), errors);
    const now = jest.spyOn(Date, "now").mockReturnValue(0);
    const progress = terminal.progress("Solving");
    progress(0.1);
    now.mockReturnValue(2000);
    progress(0.5);
    now.mockRestore();
    terminal.tell("a\x1b[2J");
    expect(errors.text).toBe("Solving: 50%\na\ufffd[2J\n");
  });
});
