import type { Writable } from "node:stream";
import type { Progress } from "../../jobs/frame/job";
import { explained } from "./errors";

/** A run that ends sooner than this shows no progress. */
const QUIET_MS = 1000;
const REDRAW_MS = 100;
const LOG_MS = 5000;
// eslint-disable-next-line no-control-regex -- a file's text must not steer the terminal
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g;

type Stream = Writable & { readonly isTTY?: boolean };

/** The command's streams. Tables go to standard output and all else to standard error. */
export class Terminal {
  private drawn = 0;

  constructor(
    readonly input: () => AsyncIterable<Uint8Array>,
    private readonly output: Stream,
    private readonly errors: Stream,
  ) {
    // `print` learns of a failure from its callback, and there is nowhere to report one of `tell`.
    for (const stream of [output, errors]) stream.on("error", () => undefined);
  }

  /** Stops quietly when the reader has gone, as `head` does. */
  async print(chunks: Iterable<string>): Promise<void> {
    this.clear();
    for (const chunk of chunks) {
      const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
        this.output.write(chunk, done),
      );
      if (error?.code === "EPIPE") return;
      if (error) throw explained("write the output", error);
    }
  }

  tell(text: string): void {
    this.clear();
    this.errors.write(`${text.replace(CONTROLS, "\uFFFD")}\n`);
  }

  /** One line that is redrawn on a terminal, or a line now and then in a log. */
  progress(label: string): Progress {
    let due = Date.now() + QUIET_MS;
    return (done) => {
      if (done < 0.01 || Date.now() < due) return;
      const text = `${label}: ${Math.floor(done * 100)}%`;
      due = Date.now() + (this.errors.isTTY ? REDRAW_MS : LOG_MS);
      if (!this.errors.isTTY) return this.tell(text);
      this.errors.write(`\r${text}`);
      this.drawn = text.length;
    };
  }

  private clear(): void {
    if (this.drawn > 0) this.errors.write(`\r${" ".repeat(this.drawn)}\r`);
    this.drawn = 0;
  }
}
