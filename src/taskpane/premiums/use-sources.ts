import { useCallback, useEffect, useState } from "react";
import type { ChargedBanks, PremiumsResult } from "../../jobs/premiums/job";
import { declaration } from "../../jobs/premiums/declaration";
import { InputError } from "../../models/errors";
import type { Grid } from "../../table/grid";
import type { JobPanelProps } from "../job-panel";
import { type Loaded, useLoaded } from "../use-loaded";
import type { Workbook } from "../workbook";

/** The banks' PDs and deposits. They are fetched once, so that an edit needs no run to be shown. */
export function useBanks({
  resultFor,
  options: { pdBasis, useEarlierPd },
}: JobPanelProps): Loaded<ChargedBanks | undefined> {
  return useLoaded(
    useCallback(async () => {
      // The other options do not change the banks, and may be half typed.
      const defaults = Object.fromEntries(declaration.options.map(({ key }) => [key, undefined]));
      const result = await resultFor?.({ ...defaults, pdBasis, useEarlierPd });
      return (result as PremiumsResult | undefined)?.banks;
    }, [resultFor, pdBasis, useEarlierPd]),
  );
}

/** The workbook's sheets, and the cells of the one named, kept up to date as they are edited. */
export function useSheets(
  workbook: Workbook,
  name: string | undefined,
): { names: readonly string[]; sheet: Loaded<Grid | undefined> } {
  const [changes, setChanges] = useState(0);
  useEffect(
    () =>
      workbook.onChange(({ kind, sheet }) => {
        if (kind === "activated" || sheet === name) setChanges((count) => count + 1);
      }),
    [workbook, name],
  );
  /* eslint-disable react-hooks/exhaustive-deps -- each change of the workbook asks for a new reading */
  const names = useLoaded(useCallback(() => workbook.sheetNames(), [workbook, changes]));
  const sheet = useLoaded(useCallback(() => readSheet(workbook, name), [workbook, name, changes]));
  /* eslint-enable react-hooks/exhaustive-deps */
  return { names: names.value ?? [], sheet };
}

async function readSheet(workbook: Workbook, name: string | undefined): Promise<Grid | undefined> {
  if (name === undefined) return undefined;
  const area = await workbook.findArea(name);
  if (!area)
    throw new InputError(
      `The sheet "${name}" is empty; a schedule needs two columns, lower bound and rate`,
    );
  return workbook.read(area);
}
