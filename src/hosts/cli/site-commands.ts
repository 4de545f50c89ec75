// The commands that serve or write the built add-in: deploy and try.

import { type Command, InvalidArgumentError } from "commander";
import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { join, resolve, sep } from "node:path";
import { InputError } from "../../models/errors";
import { addressManifest, addressMetadata, type Deployment } from "../excel/deployment";
import { asArgument, explained, explaining } from "./errors";
import { namespaceFlag } from "./flags";
import { partialPath } from "./output-file";
import { serveFolder, type StaticServer } from "./static-server";
import type { Terminal } from "./terminal";

const USUAL_PORT = 4974;
/** The files that name the site's address, each with the function that writes it in. */
const ADDRESSED = { "manifest.xml": addressManifest, "functions.json": addressMetadata };

/** A folder that the build writes, known by one file in it. */
function builtFolder(root: string, folder: string, file: string): string {
  const path = join(root, folder);
  if (fs.existsSync(join(path, file))) return path;
  throw new InputError(`${join(path, file)} has not been built. Run "npm run build" in ${root}`);
}

function advice(out: string, url: string): string {
  return `Wrote the add-in's site and manifest.xml to ${out}.

1. Put the folder's files at ${url}, served over HTTPS with no sign-in.
2. The host's headers:
     Access-Control-Allow-Origin: *   on functions.json, which Excel on the web reads from another site
     Cache-Control                    must let the icons be cached: neither no-cache nor no-store
     X-Frame-Options                  must not be sent, nor a frame-ancestors policy that shuts out
                                      Office: Excel on the web shows the pane in a frame
3. Upload manifest.xml in the Microsoft 365 admin center, under Integrated apps.`;
}

/** The folder appears whole or not at all, and nothing that is there already is replaced. */
function writeSite(site: string, out: string, files: readonly (readonly [string, string])[]): void {
  const target = fs.existsSync(out) ? fs.realpathSync(out) : resolve(out);
  if (fs.existsSync(target) && fs.readdirSync(target).length > 0) {
    throw new InputError(`${out} is not empty. Give --out a new or empty folder`);
  }
  if (target.startsWith(site + sep))
    throw new InputError(`${out} is inside the site that it is to hold`);
  const partial = partialPath(target);
  try {
    fs.cpSync(site, partial, { recursive: true });
    for (const [name, text] of files) fs.writeFileSync(join(partial, name), text);
    if (fs.existsSync(target)) fs.rmdirSync(target);
    fs.renameSync(partial, target);
  } finally {
    fs.rmSync(partial, { recursive: true, force: true });
  }
}

export function addDeployCommand(program: Command, terminal: Terminal, root: string): void {
  program
    .command("deploy")
    .summary("Write the add-in's site and manifest for your own host")
    .description(
      "Writes the add-in as static files, with a manifest for the address that will serve them.",
    )
    .requiredOption("--url <address>", "Where the files will be served, beginning with https://.")
    .requiredOption("-o, --out <folder>", "A new or empty folder.")
    .addOption(namespaceFlag("One umbrella name for all the functions, as in CREDIT.MERTON.PD."))
    .action(({ out, ...deployment }: Deployment & { out: string }) => {
      const site = builtFolder(root, "dist", "manifest.xml");
      const files = Object.entries(ADDRESSED).map(([name, address]) => {
        const text = explaining(`read ${name}`, () => fs.readFileSync(join(site, name), "utf8"));
        return [name, asArgument(() => address(text, deployment))] as const;
      });
      explaining(`write ${out}`, () => writeSite(site, out, files));
      return terminal.print([`${advice(out, deployment.url)}\n`]);
    });
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("It must be a whole number up to 65535.");
}

async function serve(folder: string, port: number | undefined): Promise<StaticServer> {
  try {
    return await serveFolder(folder, port ?? USUAL_PORT);
  } catch (error) {
    if (port === undefined) return serve(folder, 0);
    throw explained(`serve on port ${port}`, error);
  }
}

function openBrowser(url: string, failed: () => void): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [program, ...args] = openers[process.platform] ?? ["xdg-open"];
  spawn(program, [...args, url], { stdio: "ignore", detached: true })
    .on("error", failed)
    .on("exit", (code) => code !== 0 && failed())
    .unref();
}

export function addTryCommand(program: Command, terminal: Terminal, root: string): void {
  program
    .command("try")
    .summary("Open the add-in in a browser, without Excel")
    .description(
      "Serves a spreadsheet with Solvent's functions and task pane, to this machine only.",
    )
    .option(
      "--port <number>",
      `The port to serve on. Default: ${USUAL_PORT}, or any free one.`,
      parsePort,
    )
    .option("--no-open", "Only prints the address.")
    .action(async ({ port, open }: { port?: number; open: boolean }) => {
      const { url } = await serve(builtFolder(root, "out/playground", "index.html"), port);
      await terminal.print([`${url}\n`]);
      terminal.tell("Solvent is running at that address, on this machine only. Ctrl+C stops it.");
      if (open)
        openBrowser(url, () =>
          terminal.tell("No browser could be opened. Paste the address into one."),
        );
    });
}
