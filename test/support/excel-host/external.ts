import type { ExcelHost } from "./host";

/** The oldest Excel that the add-in supports. */
const REQUIREMENT_SETS = {
  excelapi: "1.12",
  sharedruntime: "1.1",
  customfunctions: "1.9",
  customfunctionsruntime: "1.3",
  delayforcelledit: "1.1",
};
const WITH_DATA_TYPES = { ...REQUIREMENT_SETS, excelapi: "1.16", customfunctionsruntime: "1.4" };
const THEMES = {
  light: { bodyBackgroundColor: 0xffffff, bodyForegroundColor: 0x242424 },
  dark: { bodyBackgroundColor: 0x262626, bodyForegroundColor: 0xffffff },
};
const RICH_API_REQUEST = 93;
const RICH_API_MESSAGE = 33;
const [SUCCESS, NOT_SUPPORTED] = [0, 5001];

type Callback = (result: { toArray(): unknown[] }) => void;

const safeArray = (...items: unknown[]) => ({ toArray: () => items });

/** The `window.external` through which office.js talks to Excel for Windows. */
export function externalOf(
  host: ExcelHost,
  inNewTask: (work: () => void) => void,
  onRequest: () => void,
) {
  return {
    // The last field turns on the shared runtime and custom functions.
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
    GetContext: () => ({
      GetAppType: () => 1,
      GetSolutionRef: () => "solvent",
      GetAppVersionMajor: () => 16,
      GetAppVersionMinor: () => 1,
      GetHostFullVersion: () => "16.0.14332.20000",
      GetAppUILocale: () => "en-US",
      GetAppDataLocale: () => "en-US",
      GetDocUrl: () => "Book1.xlsx",
      GetAppCapabilities: () => 0,
      GetActivationMode: () => 1,
      GetControlIntegrationLevel: () => 0,
      GetSolutionToken: () => "",
      GetSettings: () => ({ Read: () => undefined, Write: () => undefined }),
      GetSupportedMatrix: () =>
        JSON.stringify(host.book.excel.dataTypes ? WITH_DATA_TYPES : REQUIREMENT_SETS),
      GetInitialDisplayMode: () => (host.book.spec.paneHidden ? 1 : 2),
      GetOfficeThemeInfo: () => JSON.stringify(THEMES[host.book.spec.theme ?? "light"]),
    }),
    /** Excel is another process, so a request and its answer are each a task of their own. */
    Execute(id: number, [message]: any[][], callback: Callback) {
      if (id !== RICH_API_REQUEST) return callback(safeArray(NOT_SUPPORTED));
      onRequest();
      inNewTask(async () => {
        const response = await host.answer(message[4], message[6]);
        inNewTask(() => callback(safeArray(SUCCESS, [200, [], response])));
      });
    },
    RegisterEvent(id: number, _target: string, handler: any, callback: Callback) {
      if (id === RICH_API_MESSAGE) host.receive = (entry) => handler(id, safeArray(entry));
      inNewTask(() => callback(safeArray(SUCCESS)));
    },
    UnregisterEvent(_id: number, _target: string, callback: Callback) {
      inNewTask(() => callback(safeArray(SUCCESS)));
    },
  };
}

/**
 * Makes office.js refuse any call that is newer than the host's requirement sets. The published
 * copy is older than Range.valuesAsJson, so that one setter is added, in the manner of its others.
 */
export function prepareOfficeJs({ OfficeExtension, Excel }: any) {
  OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
  if ("valuesAsJson" in Excel.Range.prototype) return;
  Object.defineProperty(Excel.Range.prototype, "valuesAsJson", {
    set(values) {
      OfficeExtension.Utility.throwIfApiNotSupported(
        "Range.valuesAsJson",
        "ExcelApi",
        "1.16",
        "Excel",
      );
      OfficeExtension.BatchApiHelper.invokeSetProperty(this, "ValuesAsJson", values, 0);
    },
  });
}
