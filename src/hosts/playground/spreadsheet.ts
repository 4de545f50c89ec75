import {
  FormulaDataModel,
  IDescriptionService,
  IFunctionService,
  InsertColMutation,
  InsertRowMutation,
  MoveColsMutation,
  MoveRowsMutation,
  RemoveColMutation,
  RemoveRowMutation,
  RemoveSheetMutation,
  SetRowHiddenMutation,
  SetRowVisibleMutation,
  SetWorksheetHideMutation,
  SetWorksheetNameMutation,
  SheetInterceptorService,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import {
  createUniver,
  type FUniver,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  type Univer,
} from "@univerjs/presets";
import type { CustomFunction } from "./custom-functions";
import { descriptionOf, ErrorMessages, FunctionExecutor } from "./function-executor";
import { roundGeneralNumbers } from "./general-format";

/** What changes a table, or where it is, without counting in Univer as a change of values. */
const STRUCTURE_CHANGES = new Set(
  [
    InsertRowMutation,
    InsertColMutation,
    RemoveRowMutation,
    RemoveColMutation,
    MoveRowsMutation,
    MoveColsMutation,
    SetRowHiddenMutation,
    SetRowVisibleMutation,
    SetWorksheetNameMutation,
    SetWorksheetHideMutation,
    RemoveSheetMutation,
  ].map(({ id }) => id),
);

/** Univer, with Solvent's functions in its formula engine. */
export class Spreadsheet {
  readonly api: FUniver;
  readonly errorMessages = new ErrorMessages();
  private readonly univer: Univer;
  private hasFunctions = false;

  constructor(
    container: HTMLElement,
    private readonly functions: readonly CustomFunction[],
  ) {
    const sheets = { disableForceStringAlert: true, disableForceStringMark: true };
    const { univer, univerAPI } = createUniver({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: english },
      presets: [UniverSheetsCorePreset({ container, ribbonType: "simple", sheets })],
    });
    this.univer = univer;
    this.api = univerAPI;
  }

  /** Univer's services exist only once it has a workbook. */
  addFunctions(): void {
    if (this.hasFunctions) return;
    this.hasFunctions = true;
    const injector = this.univer.__getInjector();
    const executors = this.functions.map(
      (custom) => new FunctionExecutor(custom, this.errorMessages),
    );
    injector.get(IFunctionService).registerExecutors(...executors);
    injector.get(IDescriptionService).registerDescriptions(this.functions.map(descriptionOf));
    roundGeneralNumbers(injector.get(SheetInterceptorService));
  }

  get formulas(): FormulaDataModel {
    return this.univer.__getInjector().get(FormulaDataModel);
  }

  /** Calls back with the sheet's name, or "" for one that is gone. Returns a way to stop. */
  onEdit(listener: (sheet: string) => void): () => void {
    const { api } = this;
    const subscriptions = [
      api.addEvent(api.Event.SheetValueChanged, ({ effectedRanges }) => {
        for (const sheet of new Set(effectedRanges.map((range) => range.getSheetName())))
          listener(sheet);
      }),
      api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
        if (!STRUCTURE_CHANGES.has(id)) return;
        listener(
          api.getActiveWorkbook()?.getSheetBySheetId(params.subUnitId)?.getSheetName() ?? "",
        );
      }),
    ];
    return () => subscriptions.forEach((subscription) => subscription.dispose());
  }

  /** Univer mounts its grid some time after the first workbook, and wipes what was typed before. */
  async drawn(): Promise<void> {
    await this.univer.__getInjector().get(LifecycleService).onStage(LifecycleStages.Rendered);
  }

  /** Calculation runs in the background, and a read before it ends would be stale. */
  async calculated(): Promise<void> {
    await this.api.getFormula().onCalculationResultApplied();
  }
}
