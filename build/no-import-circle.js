const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");

function resolve(from, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  const base = path.resolve(path.dirname(from), specifier);
  return [".ts", ".tsx", "/index.ts"].map((ending) => base + ending).find(fs.existsSync);
}

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(fs.readFileSync(file, "utf8"));
  return importedFiles.flatMap(({ fileName }) => resolve(file, fileName) ?? []);
}

/** The chain of imports that leads from `file` to `target`, if there is one. */
function chainTo(target, file, seen) {
  if (file === target) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const chain = chainTo(target, next, seen);
    if (chain) return [file, ...chain];
  }
  return undefined;
}

/** An ESLint rule: no file may import itself through others, not even for a type. */
module.exports = {
  meta: { type: "problem", messages: { circle: "Import circle: {{chain}}." } },
  create(context) {
    const seen = new Set();
    const check = (node) => {
      const file = node.source && resolve(context.filename, node.source.value);
      const chain = file && chainTo(context.filename, file, seen);
      if (!chain) return;
      const names = chain.map((link) => path.relative(context.cwd, link));
      context.report({ node, messageId: "circle", data: { chain: names.join(" → ") } });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
