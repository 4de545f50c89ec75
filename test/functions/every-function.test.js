// What must hold for every function, tried on the arguments of its examples.
const fs = require("node:fs");
const path = require("node:path");
const { buildFunctions } = require("../support/built-functions");
const { loadBuiltFunctions } = require("../support/example-calls");

const folder = buildFunctions();
const built = loadBuiltFunctions(folder);
const [reference, help] = ["reference.json", "help.html"].map((name) =>
  fs.readFileSync(path.join(folder, name), "utf8"),
);
fs.rmSync(folder, { recursive: true });

/** Hadad's model, which stands in for coefficients left out, takes seven ratios. */
const ARGUMENTS = { "BANK.LOGIT": [[[0.1, 5, 0.01, 0.1, 0.1, 0.6, 0.2]]] };
const TYPES = { number: "FormattedNumber", string: "String", boolean: "Boolean" };
const functions = JSON.parse(reference).functions.filter(({ name }) => name !== "SOLVENT.ECHO");

describe.each(functions)("$name", ({ name, parameters, examples }) => {
  const result = async (args) => {
    const cells = JSON.parse(JSON.stringify(await built.call(name, args)));
    expect(cells.flat().filter((cell) => typeof cell !== "object")).not.toEqual([]);
    return cells;
  };
  const given = async () => ARGUMENTS[name] ?? built.argumentsOf(name, examples.at(-1).formula);
  const optional = [...parameters.entries()].filter(([, { optional }]) => optional);

  test("rich values give what plain ones do", async () => {
    const args = await given();
    const rich = (value) =>
      Array.isArray(value) ? value.map(rich) : { type: TYPES[typeof value], basicValue: value };
    const asRich = args.map((value, at) =>
      parameters[at].dimensionality === "matrix" ? rich(value) : value,
    );
    expect(await result(asRich)).toEqual(await result(args));
  });

  for (const [at, parameter] of optional) {
    test(`${parameter.name} as a lone empty cell, or as its stated default, is as if left out`, async () => {
      const args = await given();
      const withOne = (value) => result(Object.assign([...args], { [at]: value }));
      const stated =
        parameter.default &&
        (args[parameters.findIndex(({ name }) => name === parameter.default)] ??
          (await built.evaluate(parameter.default)));
      const empties =
        parameter.dimensionality === "matrix" ? [[[null]], [[""]], [[{ type: "Empty" }]]] : [""];
      const leftOut = await withOne(null);
      for (const value of stated === undefined ? empties : [...empties, stated])
        expect(await withOne(value)).toEqual(leftOut);
    });
  }
});

test("the help page says what is sent where", () => {
  expect(help).toMatch(
    /<h2 id="privacy">Privacy<\/h2>.*sends nothing from your workbook.*Microsoft/,
  );
});
