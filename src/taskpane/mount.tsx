import { createRoot } from "react-dom/client";
import { App } from "./app";
import { Engine } from "./engine/engine";
import { startWorker } from "./engine/start-worker";
import type { CheckExcel } from "./excel-check/report";
import type { ThemeName } from "./theme";
import type { Workbook } from "./workbook";

/** What a host knows and the pane does not. */
export interface PaneOptions {
  readonly workbook: Workbook;
  /** Without one the pane follows the system. It always follows forced colours. */
  readonly theme?: ThemeName;
  /** The build's umbrella namespace, to show in function names. The workbook adds it to formulas. */
  readonly namespace?: string;
  readonly checkExcel?: CheckExcel;
}

export interface MountedPane {
  setTheme(theme: ThemeName | undefined): void;
  unmount(): void;
}

/** The pane fills the element and scrolls inside it, so the element needs a height. */
export function mountPane(element: HTMLElement, options: PaneOptions): MountedPane {
  const root = createRoot(element);
  const engine = new Engine(startWorker);
  const setTheme = (theme: ThemeName | undefined): void =>
    root.render(<App {...options} theme={theme} engine={engine} />);
  setTheme(options.theme);
  return {
    setTheme,
    unmount() {
      root.unmount();
      engine.stop();
    },
  };
}
