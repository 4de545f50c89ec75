const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const python = (module) => ({
  programs: [process.env.PYTHON, "/usr/bin/python3", "python3", "python"],
  probe: ["-c", `import ${module}; print(${module}.__version__)`],
});
const r = (name) => ({
  programs: ["Rscript"],
  probe: ["-e", `cat(format(packageVersion("${name}")))`],
});
const PEERS = {
  scipy: { ...python("scipy"), script: "fsolve.py" },
  numpy: { ...python("numpy"), script: "draws.py" },
  plm: { ...r("plm"), script: "plm.R" },
  DtD: { ...r("DtD"), script: "dtd.R" },
};

/** Runs a peer on the rows. Undefined, with a line that says so, if it is not installed. */
function runPeer(name, rows, ...args) {
  const { programs, probe, script } = PEERS[name];
  const run = (program, list) => spawnSync(program, list, { encoding: "utf8", maxBuffer: 2 ** 28 });
  const program = programs.find((candidate) => candidate && run(candidate, probe).status === 0);
  if (!program) {
    console.log(`  ${name} is not installed: skipped`);
    return undefined;
  }
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "solvent-bench-"));
  const file = path.join(folder, "rows.csv");
  fs.writeFileSync(file, `${rows.join("\n")}\n`);
  const { status, stdout, stderr } = run(program, [
    path.join(__dirname, "peers", script),
    file,
    ...args,
  ]);
  fs.rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
  const [seconds, ...answers] = stdout.trim().split(/\s+/).map(Number);
  return { label: `${name} ${run(program, probe).stdout.trim()}`, seconds, answers };
}

module.exports = { runPeer };
