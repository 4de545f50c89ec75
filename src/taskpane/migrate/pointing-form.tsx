import { Button } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import { LabelledSelect, selectOptions } from "../components/controls";
import { Caption, Row, Screen, Section } from "../components/layout";
import { TaskFooter } from "../components/status";
import { useLoaded } from "../use-loaded";
import { CellField } from "./cell-field";
import type { MigrationProps } from "./migration";

interface PointingFormProps extends MigrationProps {
  /** The active sheet unless given. */
  readonly sheet?: string;
  readonly onClose: () => void;
}

const FIELDS = {
  assets: ["Asset value", "The cell that Solver or Goal Seek changed to find the assets.", ""],
  assetVol: ["Asset volatility", "Leave it empty if the asset volatility is an input.", "none"],
  first: [
    "First cell",
    "A cell that holds an error, a sum of squared errors or the model's equity.",
    "",
  ],
  firstTarget: ["First must equal", "A cell or a number.", "0"],
  second: ["Second cell", "The other equation, unless the first cell covers both.", "none"],
  secondTarget: ["Second must equal", "A cell or a number.", "0"],
} as const;

type Field = keyof typeof FIELDS;

/** What Solver's dialog would hold, for a model whose set-up is gone. */
export function PointingForm(props: PointingFormProps): ReactElement {
  const { migration, state, onClose } = props;
  const { workbook } = migration;
  const { value: found } = useLoaded(
    useCallback(async () => {
      const selection = await workbook.selection().catch(() => undefined);
      return { names: await workbook.sheetNames(), active: selection?.sheet };
    }, [workbook]),
  );
  const [chosen, setChosen] = useState(props.sheet);
  const sheet = chosen ?? found?.active ?? found?.names[0] ?? "";
  const [texts, setTexts] = useState<Partial<Record<Field, string>>>({});
  const text = (field: Field): string => texts[field]?.trim() ?? "";

  const field = (key: Field): ReactElement => (
    <CellField
      label={FIELDS[key][0]}
      help={FIELDS[key][1]}
      placeholder={FIELDS[key][2]}
      sheet={sheet}
      onSheet={key === "assets" ? setChosen : undefined}
      autoFocus={key === "assets"}
      value={texts[key] ?? ""}
      onChange={(value) => setTexts((old) => ({ ...old, [key]: value }))}
      workbook={workbook}
    />
  );
  const equation = (cell: Field, target: Field): string[] =>
    text(cell)
      ? [text(target) ? `${text(cell)}=${text(target).replace(/^=/, "")}` : text(cell)]
      : [];
  const submit = async (): Promise<void> => {
    const changing = [text("assets"), text("assetVol")].filter(Boolean).join(",");
    const equations = [...equation("first", "firstTarget"), ...equation("second", "secondTarget")];
    if (await migration.point({ sheet, changing, equations })) onClose();
  };

  const footer = (
    <TaskFooter state={state} onCancel={() => migration.cancel()}>
      <Row>
        <Button
          appearance="primary"
          disabledFocusable={!text("assets") || !text("first")}
          onClick={() => void submit()}
        >
          Check this model
        </Button>
        <Button onClick={onClose}>Back</Button>
      </Row>
    </TaskFooter>
  );
  return (
    <Screen footer={footer}>
      <Caption>
        Type each cell, or select it on the sheet and press the button in its box. One row is
        enough: rows with the same formulas are found too.
      </Caption>
      <Section title="Changing cells">
        <LabelledSelect
          label="Sheet"
          help="The sheet that the changing cells are on."
          value={sheet}
          onPick={setChosen}
        >
          {selectOptions(new Set([...(found?.names ?? []), sheet]))}
        </LabelledSelect>
        {field("assets")}
        {field("assetVol")}
      </Section>
      <Section title="Equations">
        <Caption>
          One cell with the sum of squared errors, or a cell for each of the two equations.
        </Caption>
        {field("first")}
        {field("firstTarget")}
        {field("second")}
        {field("secondTarget")}
      </Section>
    </Screen>
  );
}
