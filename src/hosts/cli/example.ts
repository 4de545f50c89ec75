import type { Job } from "../../jobs/frame/job";
import { bindingText } from "./bindings";
import { deliver } from "./deliver";
import { flagWith } from "./job-flags";
import { quoteArgument } from "./quote-argument";
import type { Terminal } from "./terminal";

/** Prints or writes the job's example table, and gives the command that runs the job on it. */
export async function giveExample(
  job: Job,
  out: string | undefined,
  terminal: Terminal,
): Promise<void> {
  const { sheet, setup, options = {} } = job.example();
  await deliver({ out, inputs: [], table: sheet.tables[0], sheets: [sheet] }, terminal);

  const file = out ?? "FILE";
  const { bindings = {}, answers = {} } = setup?.(sheet.name) ?? {};
  const flags = [
    ...Object.entries(bindings).map(([key, binding]) =>
      flagWith(key, bindingText(binding) ?? file),
    ),
    ...Object.entries(options).map(([key, value]) => flagWith(key, value)),
    ...Object.entries(answers).map(([id, value]) => flagWith("read", `${id}=${value}`)),
  ];
  terminal.tell(`Run it with: ${["solvent", job.id, quoteArgument(file), ...flags].join(" ")}`);
}
