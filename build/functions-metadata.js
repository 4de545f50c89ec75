const { referenceEntries } = require("./reference-entries");

const MAX_DESCRIPTION = 255;

/**
 * Adds what Microsoft's generator cannot, and refuses what it lets through in silence: a skipped
 * function, a repeated or malformed id, and help too long for a tooltip.
 */
function finishMetadata(generated, url) {
  const declared = referenceEntries().map(({ id }) => id);
  const functions = generated.functions.map((entry) => ({
    ...entry,
    helpUrl: `${url}/help.html#${entry.id}`,
  }));

  const faults = [
    ...declared
      .filter((id) => functions.filter((entry) => entry.id === id).length !== 1)
      .map((id) => `${id} must be declared once`),
    ...functions.flatMap(faultsOf),
  ];
  if (faults.length > 0) throw new Error(`functions.json: ${faults.join("; ")}`);
  functions.sort((a, b) => (a.id < b.id ? -1 : 1));
  // The generator's allowCustomDataForDataTypeAny lets error cells in. Never add
  // allowErrorForDataTypeAny beside it: the pair crashes Excel 2021.
  return { ...generated, functions };
}

function faultsOf(entry) {
  const { id, parameters } = entry;
  const badHelp = [entry, ...parameters].filter(
    ({ description }) => !description || description.length > MAX_DESCRIPTION,
  );
  return [
    !/^[A-Z]+_[A-Z]+$/.test(id) && `${id} must be PREFIX_NAME`,
    ...badHelp.map(
      (item) => `${id} needs 1 to ${MAX_DESCRIPTION} characters of help for ${item.name}`,
    ),
  ].filter(Boolean);
}

module.exports = { finishMetadata };
