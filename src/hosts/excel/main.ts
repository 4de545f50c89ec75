import { errorText } from "../../taskpane/messages";
import type { CheckExcel } from "../../taskpane/excel-check/report";
import { fetchFunctions } from "../../taskpane/function-list/metadata";
import { mountPane } from "../../taskpane/mount";
import type { ThemeName } from "../../taskpane/theme";
import { excelWorkbook } from "./excel-workbook";
import { NAMESPACE_PARAMETER, noNamespace, umbrellaNamespace } from "./namespace";
import { paneVisibility } from "./changes";

/** office.js also says whether the pane is open, which its types leave out. */
interface Readiness {
  readonly host: Office.HostType;
  readonly addin?: { readonly visibilityMode?: string } | null;
}

async function start(element: HTMLElement): Promise<void> {
  if (typeof Office === "undefined") {
    throw new Error(
      "Office.js did not load. Check your internet connection, then reopen the pane.",
    );
  }
  const { host, addin }: Readiness = await Office.onReady();
  if (host !== Office.HostType.Excel) {
    throw new Error("This page is Solvent's task pane. Open it from the Home tab in Excel.");
  }
  if (!Office.context.requirements.isSetSupported("ExcelApi", "1.12")) {
    throw new Error("Solvent needs Microsoft 365, Excel 2021 or later, or Excel on the web.");
  }
  const visibility = paneVisibility(addin?.visibilityMode !== "Hidden", window);
  // A workbook that only calls the functions starts this page too, and must not be read for that.
  if (!visibility.isShown()) await new Promise<void>((shown) => visibility.onShown(shown));
  const namespace = new URLSearchParams(location.search).get(NAMESPACE_PARAMETER) ?? undefined;
  const names = namespace ? (await fetchFunctions()).map(({ name }) => name) : [];
  const naming = namespace ? umbrellaNamespace(namespace, names) : noNamespace();
  const workbook = excelWorkbook(naming, visibility);
  const checkExcel: CheckExcel = async (engine, task) => {
    const { runChecks } = await import(/* webpackChunkName: "checks" */ "./check/run-checks");
    const functions = await fetchFunctions();
    return runChecks({ workbook, engine, namespace: naming, functions }, task);
  };
  const pane = mountPane(element, { workbook, theme: officeTheme(), namespace, checkExcel });
  // Excel has no event for a change of theme.
  addEventListener("focus", () => pane.setTheme(officeTheme()));
}

/** Judged by the background, the one sign that every Excel with a theme gives. */
function officeTheme(): ThemeName | undefined {
  const background: string | undefined = Office.context.officeTheme?.bodyBackgroundColor;
  const channels = background?.match(/[0-9a-f]{2}/gi)?.map((hex) => parseInt(hex, 16));
  if (channels?.length !== 3) return undefined;
  return Math.max(...channels) < 128 ? "dark" : "light";
}

const element = document.getElementById("pane") as HTMLElement;
start(element).catch((error: unknown) => {
  (element.firstElementChild as HTMLElement).textContent = errorText(error);
});
