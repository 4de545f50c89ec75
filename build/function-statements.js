// Microsoft's generator reads only `function` statements with JSDoc, so these are written from the
// declarations. Its webpack plugin makes functions.json from them, and associates each with its id.
const fs = require("node:fs");
const path = require("node:path");
const { CATALOG_FILE, referenceEntries } = require("./reference-entries");

const FILE = path.join(__dirname, "../out/generated/functions.ts");

function statementOf({ prefix, key, id, name, description, parameters }) {
  const typed = parameters.map(
    ({ name, optional, isText }) =>
      `${name}${optional ? "?" : ""}: ${isText ? "string" : "unknown[][]"}`,
  );
  return `
/**
 * ${description}
 * @customfunction ${id} ${name}
${parameters.map(({ name, help }) => ` * @param ${name} ${help}`).join("\n")}
 */
export function ${id}(${typed.join(", ")}): unknown[][] {
  return catalog.${prefix}.functions.${key}.inCells(${parameters.map(({ name }) => name).join(", ")});
}
`;
}

/** Returns the path of the file that it wrote. */
function writeFunctionStatements() {
  const folder = path.dirname(FILE);
  const catalog = path.relative(folder, CATALOG_FILE).replaceAll(path.sep, "/");
  const head = `// Written by build/function-statements.js.\nimport { catalog } from "${catalog}";\n`;
  const source = head + referenceEntries().map(statementOf).join("");
  // Builds run side by side in the tests, and none may read half a file.
  if (fs.existsSync(FILE) && fs.readFileSync(FILE, "utf8") === source) return FILE;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(`${FILE}.${process.pid}`, source);
  fs.renameSync(`${FILE}.${process.pid}`, FILE);
  return FILE;
}

module.exports = { writeFunctionStatements };
