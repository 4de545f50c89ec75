const path = require("node:path");
const { requireTypeScript } = require("./require-typescript");

const CATALOG_FILE = path.join(__dirname, "../src/functions/catalog.ts");

/** What holds for every function, in the Markdown that both forms of the reference understand. */
const COMMON_RULES = [
  "Rates, volatilities and probabilities are decimals a year: type 5% or 0.05, not 5. Money is in any one unit.",
  'Arguments in [brackets] may be left off the end. Do not skip one in the middle, as in `F(a,,b)`: Excel may send the gap as 0. Type the default that follows its = sign, or "" where it has none. A lone empty cell also means left out, unless your Excel sends blanks as 0.',
  "A function of single banks takes a cell or a range for each number. A column of banks spills a row for each, and a column against a row gives a grid. In an Excel Table, where nothing can spill, name one result with `output`.",
  "A bad value gives #VALUE! in that bank's cells alone, and an equation with no solution gives #N/A. Point at the cell's error mark for the cause. Where Excel does not show it, run the rows through the pane, whose `status` column always does.",
  "A row that is blank in every range stays blank. Some versions of Excel send a blank cell as 0, so a blank rate, drift or sample value can count as 0. The pane tells the two apart.",
  "A series runs oldest first, down a column or along a row, and one cell stands for a constant series.",
  "A formatted number counts as its number. A cell of a data type, such as Stocks, can name a bank; for a figure, give one of its fields, as in A2.Price. Excel 2021 has no data types, and there one error cell in a range may fail the whole formula.",
  "Use bounded ranges such as B2:B5000, since B:B fails in Excel on the web. One formula on a range is much faster than a formula in every row. Avoid inputs that depend on TODAY() or RAND(), which recalculate at every edit.",
  "Goal Seek, Solver and Data Tables cannot be relied on with add-in functions. `MERTON.ASSETS` and `MERTON.CAPITAL` are the inverses, and a column against a row is a sensitivity table.",
];

let groups;

/** The declaration of every function, as text, grouped by prefix. */
function referenceGroups() {
  groups ??= Object.entries(requireTypeScript(CATALOG_FILE).catalog).map(
    ([prefix, { title, functions }]) => ({
      title,
      entries: Object.entries(functions).map(([key, declaration]) =>
        entryOf(prefix, key, declaration),
      ),
    }),
  );
  return groups;
}

function referenceEntries() {
  return referenceGroups().flatMap((group) => group.entries);
}

function entryOf(prefix, key, declaration) {
  const name = `${prefix}.${key}`.toUpperCase();
  const { outputHelp } = declaration;
  const output = outputHelp && { output: { help: outputHelp, isOptional: true, isText: true } };
  const parameters = Object.entries({ ...declaration.parameters, ...output }).map(parameterOf);
  const examples = declaration.examples.map((text) => {
    const [, formula, result] = /^(=.*\)) gives (.*)$/.exec(text) ?? [];
    if (!formula) throw new Error(`The example of ${name} must read "=FORMULA gives VALUE"`);
    if (/[(,]\s*,/.test(formula)) throw new Error(`The example of ${name} skips an argument`);
    return { formula, result };
  });
  if (examples.length === 0) throw new Error(`${name} needs an example`);
  return {
    prefix,
    key,
    id: name.replace(".", "_"),
    name,
    signature: `${name}(${parameters.map(({ shown }) => shown).join(", ")})`,
    description: oneLine(declaration.help),
    parameters,
    remarks: declaration.remarks ? [oneLine(declaration.remarks)] : [],
    examples,
  };
}

function parameterOf([name, { help, isOptional: optional, shownDefault, isText }]) {
  const shown = optional ? `[${shownDefault ? `${name}=${shownDefault}` : name}]` : name;
  return { name, shown, help: oneLine(help), optional, isText, default: shownDefault };
}

function oneLine(text) {
  return text.replace(/\s+/g, " ").trim();
}

module.exports = { CATALOG_FILE, COMMON_RULES, referenceEntries, referenceGroups };
