import { VERSION } from "../../../jobs/frame/version";
import type { CheckReport } from "../../../taskpane/excel-check/report";
import type { Namespace } from "../namespace";
import { separatorsOf } from "../separators";

const REQUIREMENT_SETS = [
  "ExcelApi",
  "ExcelApiDesktop",
  "ExcelApiOnline",
  "CustomFunctionsRuntime",
  "SharedRuntime",
];
/** Well past any that Microsoft has published. */
const LAST_MINOR_VERSION = 40;

/** Which Excel this is, and how it is set. */
export async function describeExcel(
  namespace: Namespace,
  isManual: boolean,
): Promise<CheckReport["environment"]> {
  const { diagnostics, displayLanguage } = Office.context;
  const settings = await Excel.run(regionalSettings).catch(() => "Excel did not say");
  return [
    ["Solvent", `${VERSION}, with functions named as ${namespace.add("MERTON.PD()")}`],
    ["Excel build", diagnostics.version],
    ["Platform", String(diagnostics.platform)],
    ["Web view", navigator.userAgent],
    ["Language", displayLanguage],
    ["Locale", settings],
    ["Calculation", isManual ? "manual" : "automatic"],
    ["Requirement sets", REQUIREMENT_SETS.flatMap(newestVersion).join(", ")],
  ];
}

async function regionalSettings(context: Excel.RequestContext): Promise<string> {
  const culture = context.application.cultureInfo.load("name");
  const { decimal, thousands } = await separatorsOf(context);
  return `${culture.name}, numbers as 1${thousands}234${decimal}5`;
}

function newestVersion(set: string): string[] {
  for (let minor = LAST_MINOR_VERSION; minor > 0; minor--) {
    if (Office.context.requirements.isSetSupported(set, `1.${minor}`)) return [`${set} 1.${minor}`];
  }
  return [];
}
