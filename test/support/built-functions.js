const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const root = path.join(__dirname, "../..");

/** Builds functions.js and functions.json from the source into a new folder, which it returns. */
function buildFunctions() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "solvent-functions-"));
  const webpack = require.resolve("webpack/bin/webpack.js");
  const args = [webpack, "-c", "build/functions.config.js", "--env", `out=${folder}`];
  execFileSync(process.execPath, args, { cwd: root, stdio: "inherit" });
  return folder;
}

/** The built script, with functions.json and reference.json. */
function builtFiles() {
  const folder = buildFunctions();
  const [bundle, metadata, reference] = ["functions.js", "functions.json", "reference.json"].map(
    (name) => fs.readFileSync(path.join(folder, name), "utf8"),
  );
  fs.rmSync(folder, { recursive: true });
  return { bundle, metadata: JSON.parse(metadata), reference: JSON.parse(reference) };
}

module.exports = { buildFunctions, builtFiles };
