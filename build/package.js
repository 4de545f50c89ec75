// Builds what the installed package runs: the command, and the library with its types.
const { readFileSync, rmSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { referenceEntries } = require("./reference-entries");

const ROOT = path.resolve(__dirname, "..");

/** What package.json lists as dependencies is installed beside the package; the rest is bundled. */
function bundle(entry, outfile, options) {
  const { dependencies } = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8"));
  return require("esbuild").build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    external: Object.keys(dependencies),
    logLevel: "warning",
    ...options,
  });
}

function buildCommand(folder) {
  const banner = { js: "#!/usr/bin/env node" };
  return bundle("src/hosts/cli/main.ts", path.join(folder, "solvent.js"), { banner });
}

function writeTypes(folder) {
  const ts = require("typescript");
  const { config } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const program = ts.createProgram([path.join(ROOT, "src/index.ts")], {
    ...options,
    types: [],
    noEmit: false,
    // `npm run typecheck` checks them; here they are only written.
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: path.join(ROOT, "src"),
    outDir: folder,
  });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }
}

/**
 * A declaration's help is a string, which types do not keep. This puts it above each function and
 * input in index.d.ts, where an editor finds it.
 */
function addHelp(file) {
  const ts = require("typescript");
  const entries = referenceEntries();
  const source = ts.createSourceFile(
    file,
    readFileSync(file, "utf8"),
    ts.ScriptTarget.Latest,
    true,
  );
  const document = (node, help) =>
    ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, `* ${help} `, true);
  const membersOf = (node) => node.type.typeArguments[0].members;
  for (const statement of source.statements.filter(ts.isVariableStatement)) {
    const [prefix] = statement.declarationList.declarations;
    for (const member of membersOf(prefix)) {
      const { description, parameters } = entries.find(
        (entry) => entry.prefix === prefix.name.text && entry.key === member.name.text,
      );
      document(member, description);
      for (const input of membersOf(member))
        document(input, parameters.find(({ name }) => name === input.name.text).help);
    }
  }
  writeFileSync(file, ts.createPrinter().printFile(source));
}

/** One CommonJS file serves `import` too, so that a program has only one InputError. */
async function buildLibrary(folder) {
  await bundle("src/index.ts", path.join(folder, "index.js"));
  writeTypes(folder);
  addHelp(path.join(folder, "index.d.ts"));
}

async function buildPackage(out = path.join(ROOT, "out")) {
  for (const [name, build] of Object.entries({ cli: buildCommand, lib: buildLibrary })) {
    const folder = path.join(out, name);
    rmSync(folder, { recursive: true, force: true });
    await build(folder);
  }
}

buildPackage(process.argv[2]);
