import { yieldThread } from "../../jobs/frame/yield-thread";
import type { Grid } from "../../table/grid";
import type { Task } from "../workbook";
import type { Calls, JobDescription, Reply, Request, StartWorker, WorkerPort } from "./protocol";
import { assembler, packetsOf } from "./slices";

/** The longest that sending may keep the pane from drawing. */
const BURST_MS = 20;

const CRASHED =
  "The calculation stopped: its code could not be loaded, or it ran out of memory. Nothing was written.";

interface CallOptions extends Task {
  readonly grids?: readonly Grid[];
}

/** Has a worker do the reading and the jobs, one call at a time. */
export class Engine {
  private port?: WorkerPort;
  /** The grids that the worker has, which need not be sent again. */
  private held: readonly Grid[] = [];
  private jobs?: JobDescription[];
  private onReply?: (reply: Reply) => void;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly startWorker: StartWorker) {}

  /** A job cannot be interrupted, so aborting ends the worker; the next call starts another. */
  call<Name extends keyof Calls>(
    call: Name,
    input: Calls[Name][0],
    options: CallOptions = {},
  ): Promise<Calls[Name][1]> {
    const output = this.queue.then(() => this.exchange({ call, input }, options));
    this.queue = output.catch(() => undefined);
    return output as Promise<Calls[Name][1]>;
  }

  /** Kept, so that the list of jobs need not wait behind a slow reading. */
  readonly catalog = async (): Promise<JobDescription[]> =>
    (this.jobs ??= await this.call("catalog", null));

  stop(): void {
    this.port?.terminate();
    this.port = undefined;
    this.held = [];
  }

  private async exchange(
    request: Request,
    { grids, signal, progress }: CallOptions,
  ): Promise<unknown> {
    if (signal?.aborted) throw signal.reason;
    const finished = new AbortController();
    try {
      return await new Promise((resolve, reject) => {
        const fail = (reason: unknown): void => {
          this.stop();
          reject(reason);
        };
        signal?.addEventListener("abort", () => fail(signal.reason), { signal: finished.signal });
        this.onReply = (reply) => {
          if (reply.kind === "progress") progress?.(reply.done);
          else if (reply.kind === "output") resolve(reply.output);
          else reject(new Error(reply.text));
        };
        this.send(request, grids).catch(fail);
      });
    } finally {
      finished.abort();
      this.onReply = undefined;
    }
  }

  private async send(request: Request, grids: readonly Grid[] | undefined): Promise<void> {
    const port = (this.port ??= this.connect());
    const wanted = grids?.map((grid) => (this.held.includes(grid) ? grid.name : grid));
    this.held = grids ?? this.held;
    let burstStart = performance.now();
    for (const packet of packetsOf({ ...request, grids: wanted })) {
      if (performance.now() - burstStart > BURST_MS) {
        await yieldThread();
        if (this.port !== port) return;
        burstStart = performance.now();
      }
      port.post(packet);
    }
  }

  private connect(): WorkerPort {
    const port: WorkerPort = this.startWorker(
      assembler<Reply>((reply) => this.port === port && this.onReply?.(reply)),
      () => {
        if (this.port !== port) return;
        this.stop();
        this.onReply?.({ kind: "error", text: CRASHED });
      },
    );
    return port;
  }
}
