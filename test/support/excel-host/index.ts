import { JSDOM, ResourceLoader, VirtualConsole } from "jsdom";
import { prepareOfficeJs, externalOf } from "./external";
import { ExcelHost } from "./host";
import type { ExcelSpec } from "./spec";
import { OFFICE_CDN, officeFile } from "./office-files";

export { type BookSpec, type CellSpec, type ExcelSpec, LOCALES, type SheetSpec } from "./spec";

const GLOBALS = ["Office", "Excel", "OfficeExtension"];

class OfficeFiles extends ResourceLoader {
  fetch(url: string) {
    return Object.assign(Promise.resolve(Buffer.from(officeFile(url))), { abort() {} });
  }
}

/**
 * Runs office.js on a test host for the tests of one file, with Office and Excel as globals. Each
 * test begins with an empty workbook; `open` replaces it. `script` is run after office.js.
 */
export function useExcelHost(script: () => string = () => "", excel: ExcelSpec = {}): ExcelHost {
  const host = new ExcelHost({ excel });
  const pageErrors: unknown[] = [];
  let window: JSDOM["window"];
  // office.js tidies up after Excel.run has returned, which may be after the last test.
  let isClosed = false;
  const inNewTask = (work: () => void) => setImmediate(() => isClosed || work());

  beforeAll(async () => {
    const page = `<script src="${OFFICE_CDN}office.js"></script>`;
    ({ window } = new JSDOM(page, {
      url: "https://localhost:3000/taskpane.html",
      runScripts: "dangerously",
      resources: new OfficeFiles(),
      virtualConsole: new VirtualConsole().on("jsdomError", (error) => pageErrors.push(error)),
      beforeParse(window) {
        const value = externalOf(host, inNewTask, () => prepareOfficeJs(window));
        Object.defineProperty(window, "external", { value });
      },
    }));
    await new Promise((loaded) =>
      window.document.querySelector("script")!.addEventListener("load", loaded),
    );
    window.eval(script());
    await window.Office.onReady();
    for (const name of GLOBALS) globalThis[name] = window[name];
  });
  beforeEach(() => host.open({ excel }));
  afterEach(() => expect([...host.notPlayed.splice(0), ...pageErrors.splice(0)]).toEqual([]));
  afterAll(() => {
    isClosed = true;
    host.receive = undefined;
    for (const name of GLOBALS) Reflect.deleteProperty(globalThis, name);
    window.close();
  });
  return host;
}
