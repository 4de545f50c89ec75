const fs = require("node:fs");

const GROUPS = {
  MERTON: "Merton's model",
  CPR: "Unlisted banks",
  JUMPPUT: "Deposit insurance with jumps",
  PREMIUM: "Premium schedules",
  HHI: "Income focus",
  BANK: "Bank indicators",
  STAT: "Statistical tests",
  PANEL: "Panel regression",
  SOLVENT: "Checking Excel",
};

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

/** The JSDoc of every function in the files, grouped by prefix. */
function referenceGroups(files) {
  const entries = files
    .flatMap((file) => fs.readFileSync(file, "utf8").match(/\/\*\*[\s\S]*?\*\//g) ?? [])
    .filter((comment) => comment.includes("@customfunction"))
    .map(entryOf);
  const stray = entries.find(({ prefix }) => !(prefix in GROUPS));
  if (stray) throw new Error(`The reference has no group for ${stray.name}`);
  return Object.entries(GROUPS).map(([prefix, title]) => ({
    title,
    entries: entries.filter((entry) => entry.prefix === prefix),
  }));
}

function entryOf(comment) {
  const [description, ...tags] = comment
    .slice(3, -2)
    .replace(/^\s*\* ?/gm, "")
    .split(/^@/m)
    .map((part) => part.replace(/\s+/g, " ").trim());
  const all = (tag) =>
    tags.filter((text) => text.startsWith(`${tag} `)).map((text) => text.slice(tag.length + 1));
  const [id, name] = all("customfunction")[0].split(" ");
  const parameters = all("param").map((text) => {
    const [, shown, help] = /^(\S+) (?:- )?(.*)$/.exec(text);
    return { shown, help, default: /=(.+)\]$/.exec(shown)?.[1] };
  });
  const examples = all("example").map((text) => {
    const [, formula, result] = /^(=.*\)) gives (.*)$/.exec(text) ?? [];
    if (!formula) throw new Error(`The example of ${name} must read "=FORMULA gives VALUE"`);
    if (/[(,]\s*,/.test(formula)) throw new Error(`The example of ${name} skips an argument`);
    return { formula, result };
  });
  if (examples.length === 0) throw new Error(`${name} needs an @example`);
  const signature = `${name}(${parameters.map(({ shown }) => shown).join(", ")})`;
  const remarks = all("remarks");
  return {
    id,
    name,
    prefix: name.split(".")[0],
    signature,
    description,
    parameters,
    remarks,
    examples,
  };
}

module.exports = { COMMON_RULES, referenceGroups };
