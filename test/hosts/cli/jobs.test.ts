import { flagOf } from "../../../src/hosts/cli/flags";
import { csvChunks } from "../../../src/hosts/files/write-csv";
import { jobs } from "../../../src/jobs/catalog";
import { mainTable } from "../../../src/jobs/frame/result";
import { readFileSync } from "node:fs";
import { runExample } from "../../support/jobs";
import { soundParts } from "../files/support";
import { scratch, solvent, words } from "./support";

const file = scratch();

describe.each(jobs.map((job) => [job.id, job] as const))("%s", (id, job) => {
  test("has a flag for every field, option and preset", async () => {
    const { code, out } = await solvent(id, "--help");
    expect(code).toBe(0);
    for (const { key } of [...job.fields, ...job.options])
      expect(out).toContain(`  ${flagOf(key)} `);
    for (const { key } of job.presets ?? []) expect(out).toContain(`${key}:`);
  });

  test("gives from its example as a file what it gives from the example itself", async () => {
    const expected = [...csvChunks(mainTable(runExample(job)))].join("");
    for (const name of ["example.csv", "example.xlsx"]) {
      const { err } = await solvent(id, "--example", "--out", file(name));
      const args = words(/Run it with: solvent (.*)/.exec(err)![1]);
      expect(await solvent(...args)).toMatchObject({ code: 0, out: expected });
    }
  });
});

test("a workbook of results is sound, and names the version that made it", async () => {
  await solvent("premiums", "--example", "--out", file("in.csv"));
  const { code, out } = await solvent("premiums", file("in.csv"), "--out", file("out.xlsx"));
  expect([code, out]).toEqual([0, ""]);
  expect(Object.values(soundParts(readFileSync(file("out.xlsx")))).join("")).toContain(
    "Solvent version",
  );
});

test("a caveat that is both a note and a footnote is told once", async () => {
  await solvent("premiums", "--example", "--out", file("in.csv"));
  for (const flags of [[], ["--print", "revenue"], ["--out", file("out.xlsx")]]) {
    const { err } = await solvent("premiums", file("in.csv"), ...flags);
    expect(err.match(/not a rating agency's/g)).toHaveLength(1);
  }
});

test("a workbook of results goes into the next job by its rows, not its summary", async () => {
  await solvent("market", "--example", "--out", file("in.csv"));
  await solvent("market", file("in.csv"), "--out", file("out.xlsx"));
  expect(await solvent("premiums", file("out.xlsx"))).toMatchObject({
    code: 0,
    err: expect.stringContaining('sheet "Market results"'),
  });
});

test("a preset makes its choices, and a flag overrides them", async () => {
  const job = jobs.find(({ presets }) => presets?.some(({ constants }) => constants))!;
  const preset = job.presets!.find(({ constants }) => constants)!;
  const [key, text] = Object.entries(preset.constants!)[0];
  await solvent(job.id, "--example", "--out", file("in.csv"));
  const run = (...flags: string[]) =>
    solvent(job.id, file("in.csv"), "--preset", preset.key, "--print", "options", ...flags);

  const { err, rows } = await run();
  expect(err).toMatch(new RegExp(`${flagOf(key)} +typed as ${text}`));
  for (const { item, setting } of rows.filter(
    (row) => typeof preset.options[row.item] === "string",
  )) {
    expect(setting).toContain(preset.options[item]);
  }
  expect((await run(flagOf(key), "0.125")).err).toMatch(
    new RegExp(`${flagOf(key)} +typed as 0.125`),
  );
});

test("an option can name a file", async () => {
  const banks = file("banks.csv", "bank,pd,deposits\nA,0.01,1000\nB,0.2,1000\n");
  const schedule = file("schedule.csv", "from,rate\n0,0.1%\n10%,0.4%\n");
  const { rows } = await solvent("premiums", banks, "--schedule", schedule);
  expect(rows.slice(0, 2).map(({ premium }) => Number(premium))).toEqual([1, 4]);
});

test("a list of columns may hold a header with a comma, or be given piece by piece", async () => {
  const rows = Array.from({ length: 24 }, (_, i) =>
    [i % 4, 2000 + (i >> 2), Math.sin(i), Math.cos(i), Math.sqrt(i)].join(","),
  );
  const path = file("panel.csv", ['bank,year,y,"size, log",age', ...rows].join("\n"));
  const whole = await solvent("regress", path, "--outcome", "y", "--regressors", "size, log,age");
  expect(whole.err).toContain('columns "size, log", "age"');
  expect(
    (
      await solvent(
        "regress",
        path,
        "--outcome",
        "y",
        "--regressors",
        "size, log",
        "--regressors",
        "age",
      )
    ).out,
  ).toBe(whole.out);
});

test("a field comes from another file or sheet, by column or whole", async () => {
  const dates = ["2020-03-31", "2020-06-30", "2020-09-30", "2020-12-31", "2021-03-31"];
  const csv = (header: string, row: (i: number) => unknown[]) =>
    [header, ...dates.map((date, i) => [date, ...row(i)].join(","))].join("\n");
  const assets = (i: number) => [100 + i * i, 200 - 3 * i * i];
  const long = [
    "bank,date,assets,debt,rate",
    ...["A", "B"].flatMap((bank, b) =>
      dates.map((date, i) => [bank, date, assets(i)[b], 90 + b, 0.01 * (i + 1)].join(",")),
    ),
  ];
  const figures = ({ rows, code, err }: Awaited<ReturnType<typeof solvent>>) => {
    if (code !== 0) throw new Error(err);
    return rows.map(({ bank, date, dd }) => [bank, date, dd]).sort();
  };

  const expected = figures(await solvent("book", file("long.csv", long.join("\n"))));
  expect(expected.some(([, , dd]) => Number(dd) > 0)).toBe(true);
  const wide = file("Assets.csv", csv("Date,A,B", assets));
  const owed = file(
    "owed.csv",
    csv("Date,A,B", () => [90, 91]),
  );
  const rates = file(
    "market.csv",
    csv("Date,X,Y", (i) => [7, 0.01 * (i + 1)]),
  );
  expect(
    figures(await solvent("book", wide, "--liabilities", owed, "--rate", `${rates}:Y`)),
  ).toEqual(expected);
  expect(figures(await solvent("book", wide, rates, "--liabilities", owed, "--rate", "Y"))).toEqual(
    expected,
  );

  const { code, err } = await solvent("book", wide, "--liabilities", owed, "--rate", `${rates}:Z`);
  expect([code, err]).toEqual([
    1,
    expect.stringContaining('names "Z", which market.csv does not have'),
  ]);
});
