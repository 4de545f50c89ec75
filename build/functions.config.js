// Builds functions.js, functions.json, reference.json and help.html.
// Options: --env out=DIR, --env url=https://host/path
const path = require("node:path");
const CustomFunctionsMetadataPlugin = require("custom-functions-metadata-plugin");
const { Compilation, sources } = require("webpack");
const { browserBundle } = require("./browser-bundle");
const { writeFunctionStatements } = require("./function-statements");
const { finishMetadata } = require("./functions-metadata");
const { referenceHtml, referenceJson } = require("./reference");

const root = path.join(__dirname, "..");

function finishMetadataPlugin(url) {
  const name = "FinishMetadata";
  const stage = Compilation.PROCESS_ASSETS_STAGE_ADDITIONS;
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(name, (compilation) =>
      compilation.hooks.processAssets.tap({ name, stage }, (assets) => {
        // It is missing when the generator has already reported an error.
        if (!assets["functions.json"]) return;
        const metadata = finishMetadata(JSON.parse(assets["functions.json"].source()), url);
        compilation.updateAsset(
          "functions.json",
          new sources.RawSource(JSON.stringify(metadata, null, 1)),
        );
        compilation.emitAsset("reference.json", new sources.RawSource(referenceJson(metadata)));
        compilation.emitAsset("help.html", new sources.RawSource(referenceHtml()));
      }),
    );
}

module.exports = ({ out = path.join(root, "dist"), url = "https://localhost:3000" } = {}) => {
  const statements = writeFunctionStatements();
  return {
    ...browserBundle,
    name: "functions",
    entry: { functions: statements },
    output: { path: path.resolve(out), filename: "[name].js", asyncChunks: false },
    performance: { hints: "error", maxAssetSize: 300_000, maxEntrypointSize: 300_000 },
    plugins: [
      new CustomFunctionsMetadataPlugin({ input: statements, output: "functions.json" }),
      finishMetadataPlugin(url.replace(/\/+$/, "")),
    ],
  };
};
