// released.json lists what has been released. Add to it; never change or remove what is there.
const fs = require("node:fs");
const { MARKDOWN_FILE, referenceMarkdown } = require("../../build/reference");
const { version } = require("../../package.json");
const { jobs } = require("../../src/jobs/catalog");
const { VERSION } = require("../../src/jobs/frame/version");
const { Vocabulary } = require("../../src/table/text/vocabulary");
const { buildFunctions } = require("../support/built-functions");
const { loadBuiltFunctions } = require("../support/example-calls");
const released = require("./released.json");
const {
  columnSurface,
  entries,
  exampleTableKeys,
  functionSurface,
  nameSurface,
  tableKeys,
} = require("./surface");

let folder;
let built;
beforeAll(() => {
  folder = buildFunctions();
  built = loadBuiltFunctions(folder);
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

/** Each list cut to its released length, since more may be added at the end. */
const releasedPart = (now, then) =>
  Object.fromEntries(
    Object.entries(now).map(([key, list]) => [key, list.slice(0, then[key]?.length)]),
  );

describe("what was released keeps working", () => {
  test("functions keep their ids, names, arguments and result labels", async () => {
    const now = await functionSurface(built);
    expect(releasedPart(now, released.functions)).toEqual(released.functions);
    const added = Object.entries(now)
      .filter(([key]) => key.endsWith(" arguments"))
      .flatMap(([key, list]) => list.slice(released.functions[key].length));
    expect(added.filter((name) => !name.startsWith("["))).toEqual([]);
  });

  test("jobs keep their columns", () => {
    expect(releasedPart(columnSurface(), released.columns)).toEqual(released.columns);
  });

  test.each(["flags", "commandFlags", "readings", "exported"])("no name leaves %s", (kind) => {
    const now = nameSurface()[kind];
    expect(released[kind].filter((name) => !now.includes(name))).toEqual([]);
  });

  test("--print keeps its names", () => {
    expect(tableKeys()).toEqual(expect.arrayContaining(released.tables));
  });

  // A field's label counts as a header. One that is reworded must stay among the field's aliases.
  test.each(jobs)("$id finds its columns by the headers that it knew", (job) => {
    const vocabulary = new Vocabulary(job);
    const lost = (released.headers[job.id] ?? [])
      .map((pair) => pair.split("="))
      .filter(([key, header]) => !vocabulary.meaningsOf(header).has(key));
    expect(lost).toEqual([]);
  });

  test("results record the package's version", () => {
    expect(VERSION).toBe(version);
  });
});

test("every name that is new is listed, so that it is held from now on", async () => {
  const unlisted = (names, listed = []) =>
    [...new Set(names)].filter((name) => !listed.includes(name));
  const byKey = (now, then) =>
    Object.entries(now).flatMap(([key, names]) =>
      unlisted(names, then[key]).map((name) => `${key}: ${name}`),
    );
  const labelsOf = ({ fields }) => fields.map(({ key, label }) => `${key}=${label}`);
  const missing = {
    functions: byKey(await functionSurface(built), released.functions),
    columns: byKey(columnSurface(), released.columns),
    headers: byKey(
      Object.fromEntries(jobs.map((job) => [job.id, labelsOf(job)])),
      released.headers,
    ),
    tables: unlisted(exampleTableKeys(), released.tables),
    ...Object.fromEntries(
      Object.entries(nameSurface()).map(([kind, names]) => [kind, unlisted(names, released[kind])]),
    ),
  };
  const advice = Object.entries(missing).flatMap(([kind, names]) =>
    names.map((name) => `Add to "${kind}" in released.json: ${name}`),
  );
  expect(advice).toEqual([]);
});

describe("the function reference", () => {
  const examples = entries.flatMap((entry) => entry.examples);

  test.each(examples)("$formula gives $result", async ({ formula, result }) => {
    const shown = result
      .replace(/^\{|\}$/g, "")
      .split(";")
      .map((row) => row.split(","));
    const expected = shown.map((row) =>
      row.map((text) => {
        if (text.startsWith('"')) return text.slice(1, -1);
        const [digits, exponent = 0] = text.toLowerCase().split("e");
        const decimals = digits.split(".")[1]?.length;
        return expect.closeTo(Number(text), decimals === undefined ? 9 : decimals - exponent);
      }),
    );
    expect(JSON.parse(JSON.stringify(await built.evaluate(formula)))).toEqual(expected);
  });

  test("each Help link opens the function's entry", () => {
    const page = fs.readFileSync(`${folder}/help.html`, "utf8");
    for (const { name, helpUrl } of built.functions) {
      const { pathname, hash } = new URL(helpUrl);
      expect(pathname).toBe("/help.html");
      expect(page).toContain(`<section id="${hash.slice(1)}"><h3>${name}</h3>`);
    }
  });

  test("docs/functions.md is up to date (npm run docs)", () => {
    expect(fs.readFileSync(MARKDOWN_FILE, "utf8").replaceAll("\r\n", "\n")).toBe(
      referenceMarkdown(),
    );
  });
});
