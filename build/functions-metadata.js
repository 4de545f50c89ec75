const fs = require("node:fs");

const MAX_DESCRIPTION = 255;

/**
 * Adds what Microsoft's generator cannot, and refuses what it lets through in silence: a skipped
 * function, a repeated id, a result declared as one cell, and help too long for a tooltip.
 */
function finishMetadata(generated, files, url) {
  const declared = files.flatMap((file) =>
    Array.from(fs.readFileSync(file, "utf8").matchAll(/@customfunction +(\w+)/g), ([, id]) => id),
  );
  const functions = generated.functions.map((entry) => ({
    ...entry,
    description: oneLine(entry.description),
    helpUrl: `${url}/help.html#${entry.id}`,
    parameters: entry.parameters.map((p) => ({ ...p, description: oneLine(p.description) })),
  }));

  const faults = [
    ...declared
      .filter((id) => functions.filter((entry) => entry.id === id).length !== 1)
      .map((id) => `${id} must be declared once, as a function statement`),
    ...functions.flatMap(faultsOf),
  ];
  if (faults.length > 0) throw new Error(`functions.json: ${faults.join("; ")}`);
  functions.sort((a, b) => (a.id < b.id ? -1 : 1));
  // The generator's allowCustomDataForDataTypeAny lets error cells in. Never add
  // allowErrorForDataTypeAny beside it: the pair crashes Excel 2021.
  return { ...generated, functions };
}

function faultsOf(entry) {
  const { id, name, parameters, result } = entry;
  const badHelp = [entry, ...parameters].filter(
    ({ description }) => description === "" || description.length > MAX_DESCRIPTION,
  );
  return [
    !/^[A-Z]+_[A-Z]+$/.test(id) && `${id} must be PREFIX_NAME`,
    name !== id.replace("_", ".") && `${id} must be named PREFIX.NAME`,
    result.dimensionality !== "matrix" && `${id} must return unknown[][]`,
    parameters.some((p) => p.repeating) && `${id} must have no repeating parameter`,
    ...badHelp.map(
      (item) => `${id} needs 1 to ${MAX_DESCRIPTION} characters of help for ${item.name}`,
    ),
  ].filter(Boolean);
}

function oneLine(text = "") {
  return text.replace(/\s+/g, " ").trim();
}

module.exports = { finishMetadata };
