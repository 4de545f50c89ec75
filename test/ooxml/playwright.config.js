const browserTests = require("../../playwright.config");

module.exports = { ...browserTests, testDir: __dirname, workers: 2, fullyParallel: true };
