import { quoteSheet } from "../../../table/address";
import { explaining } from "../batch";
import { readNames } from "../read-names";
import { withListSeparator } from "../separators";
import { type Check, isNear, KNOWN_PD } from "./check";
import { shown } from "./formulas";

const hiddenNames: Check = {
  title: "Solver's hidden names",
  async run({ scratch }, seen) {
    const sheet = await scratch.addBlank();
    const cells = ["$B$1", "$B$3"].map((cell) => `${quoteSheet(sheet)}!${cell}`);
    const addHidden = (name: string, formula: string): Promise<void> =>
      scratch.on(sheet, (own) => void (own.names.add(name, `=${formula}`).visible = false));
    // Desktop Excel wants the user's own separators here, so the number is written with none.
    await addHidden("solver_pre", "1E-06");
    await withListSeparator((separator) => addHidden("solver_adj", cells.join(separator)));

    const { ofSheets } = await explaining(
      scratch.on(sheet, (own) => readNames(own.context, [own])),
    );
    const [changing, precision] = ["solver_adj", "solver_pre"].map(
      (wanted) => ofSheets[0].find(({ name }) => name === wanted)?.formula,
    );
    const meaning =
      "Migrate may not find a Solver model by itself. Point at the model, or use the solvent command on the saved file.";
    if (changing === undefined || precision === undefined)
      return seen.expect(false, "Excel does not list a sheet's hidden names.", meaning);
    seen.expect(
      changing === cells.join(","),
      `Two changing cells were read as ${changing}.`,
      meaning,
    );
    seen.expect(Number(precision) === 1e-6, `0.000001 was read as ${precision}.`, meaning);
  },
};

const copies: Check = {
  title: "A migrated copy reads its own cells",
  needsFunctions: true,
  needsRecalculation: true,
  async run({ scratch, formulas }, seen) {
    const source = await scratch.addBlank();
    const table = await scratch.on(source, (own) => {
      own.getRange("A1:C2").values = [
        ["assets", "", ""],
        [1, "", 1],
      ];
      return own.tables.add(own.getRange("A1:A2"), true).load("name");
    });
    const name = await scratch.addName(source, "C2");
    await scratch.on(source, (own) => {
      own.getRange("D2:E2").formulas = [[`=SUM(${table.name}[assets])`, `=${name}`]];
    });
    const copy = await scratch.addCopy(source, [
      { row: 1, column: 0, value: 140 },
      { row: 1, column: 2, value: 7 },
      { row: 1, column: 5, value: KNOWN_PD.value, formula: KNOWN_PD.call("A2") },
    ]);

    const results = { row: 1, column: 3, rowCount: 1, columnCount: 3 };
    const [[byTable, byName, pd]] = await formulas.settled({ sheet: copy, ...results });
    const [original] = await formulas.settled({ sheet: source, ...results });
    const written = await scratch.on(copy, (own) => own.getRange("F2").load("formulas"));
    const formula = String(written.formulas[0][0]);
    const meaning =
      "A copy made by Migrate may show wrong figures. Make it with the solvent command instead.";
    seen.expect(
      byTable === 140,
      `In the copy, a Table's 140 was read as ${shown(byTable)}.`,
      meaning,
    );
    seen.expect(
      byName === 7,
      `In the copy, a named cell's 7 was read as ${shown(byName)}.`,
      meaning,
    );
    seen.expect(
      isNear(pd, KNOWN_PD.value),
      `The copy's PD is ${shown(pd)}, not ${KNOWN_PD.value}.`,
      meaning,
    );
    seen.expect(original.join() === "1,1,", "The original changed with its copy.", meaning);
    seen.expect(
      !formula.includes("@"),
      `Excel made the formula ${formula}.`,
      "Solvent's formulas gain an @, which keeps them from spilling. Delete it where you need a spill.",
    );
  },
};

export const MIGRATE_CHECKS: readonly Check[] = [hiddenNames, copies];
