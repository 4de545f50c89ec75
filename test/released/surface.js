// What workbooks and programs can depend on, as lists that may only grow at their ends.
const fs = require("node:fs");
const path = require("node:path");
const { referenceEntries } = require("../../build/reference-entries");
const { buildProgram } = require("../../src/hosts/cli/program");
const library = require("../../src/index");
const { jobs } = require("../../src/jobs/catalog");
const { mainTable } = require("../../src/jobs/frame/result");
const { runExample } = require("../support/jobs");

const entries = referenceEntries();

/** The labels that `output` takes, in the order of their cells; or the header of a table. */
async function labelsOf(built, { name, parameters }) {
  const { formula } = entries.find((entry) => entry.name === name).examples[0];
  const args = await built.argumentsOf(name, formula);
  const output = parameters.findIndex((parameter) => parameter.name === "output");
  if (output >= 0) args[output] = "?";
  const [first, ...rest] = await built.call(name, args);
  if (output >= 0) return first[0].message.split("one of ")[1].split(", ");
  return rest.length > 0 && first.every((cell) => typeof cell === "string") ? [...first] : [];
}

async function functionSurface(built) {
  const surface = {};
  for (const entry of built.functions) {
    const key = `${entry.id} ${entry.name}`;
    surface[`${key} arguments`] = entry.parameters.map(({ name, optional }) =>
      optional ? `[${name}]` : name,
    );
    const labels = await labelsOf(built, entry);
    if (labels.length > 0) surface[`${key} results`] = labels;
  }
  return surface;
}

/** The columns of each job's main table, on its example. */
function columnSurface() {
  const headers = (job) => mainTable(runExample(job)).columns.map(({ header }) => header);
  return Object.fromEntries(jobs.map((job) => [job.id, headers(job)]));
}

/** Every flag as it is typed, with those that belong to the command and not to a job. */
function commandFlags() {
  return buildProgram().commands.flatMap((command) =>
    command.options.flatMap(({ long, short }) =>
      [long, short].filter(Boolean).map((flag) => `${command.name()} ${flag}`),
    ),
  );
}

function sourceOf(layer) {
  const folder = path.join(__dirname, "../../src", layer);
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => fs.readFileSync(path.join(folder, file), "utf8"))
    .join("\n");
}

/** The endings of the `--read` ids that the source spells out. They have no list at run time. */
function readings() {
  const endings = [...sourceOf("table").matchAll(/\bid: [`"].*?\.(\w+)[`"]/g)];
  return [...new Set(endings.map(([, ending]) => ending))].sort();
}

function exampleTableKeys() {
  const tables = jobs.flatMap((job) => runExample(job).sheets.flatMap((sheet) => sheet.tables));
  return tables.map(({ key }) => key);
}

/** The names that --print takes: those of the examples, and any with a hyphen in the source. */
function tableKeys() {
  return [...exampleTableKeys(), ...sourceOf("jobs").match(/(?<=")[a-z]+(?:-[a-z]+)+(?=")/g)];
}

/** Names whose order does not matter. `flags` are the keys that jobs declare and settings store. */
function nameSurface() {
  const flags = jobs.flatMap((job) => [
    ...[...job.fields, ...job.options].map(({ key }) => `${job.id} ${key}`),
    ...job.options.flatMap(({ key, choices = [] }) =>
      choices.map(({ value }) => `${job.id} ${key}=${value}`),
    ),
    ...(job.presets ?? []).map(({ key }) => `${job.id} preset=${key}`),
  ]);
  const exported = Object.entries(library).flatMap(([name, value]) =>
    typeof value === "object" ? Object.keys(value).map((member) => `${name}.${member}`) : name,
  );
  return {
    flags,
    commandFlags: commandFlags(),
    readings: readings(),

    exported,
  };
}

module.exports = {
  columnSurface,
  entries,
  exampleTableKeys,
  functionSurface,
  nameSurface,
  tableKeys,
};
