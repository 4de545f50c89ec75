import { createRoot } from "react-dom/client";
import { App, type PaneOptions } from "./app";
import { Engine } from "./engine/engine";
import type { StartWorker } from "./engine/protocol";
import type { Packet } from "./engine/slices";
import type { ThemeName } from "./theme";

export interface MountedPane {
  setTheme(theme: ThemeName | undefined): void;
  unmount(): void;
}

const startWorker: StartWorker = (receive, crash) => {
  const worker = new Worker(
    /* webpackChunkName: "worker" */ new URL("./engine/worker.ts", import.meta.url),
  );
  worker.onmessage = (event: MessageEvent<Packet>) => receive(event.data);
  worker.onerror = worker.onmessageerror = crash;
  return { post: (packet) => worker.postMessage(packet), terminate: () => worker.terminate() };
};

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
