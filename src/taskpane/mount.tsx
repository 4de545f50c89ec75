import { createRoot } from "react-dom/client";
import { App, type PaneOptions } from "./app";
import { Engine } from "./engine/engine";
import { startWorker } from "./engine/start-worker";
import type { ThemeName } from "./theme";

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
