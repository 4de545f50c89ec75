const path = require("node:path");
const browserTests = require("../../playwright.config");

module.exports = {
  ...browserTests,
  testDir: __dirname,
  // Its own, since each run empties this folder and the browser tests may be running too.
  outputDir: path.join(__dirname, "../../out/ooxml"),
  workers: 2,
  fullyParallel: true,
};
