// Mutation testing of what makes a figure. docs/testing.md says how to run it.
export default {
  testRunner: "jest",
  jest: {
    configFile: "jest.config.js",
    // With it on, tests that reach a file only through other modules were missed.
    enableFindRelatedTests: false,
    config: { testMatch: ["**/test/{jobs,models,functions}/**/*.test.ts"] },
  },
  mutate: ["src/{jobs,models}/**/*.ts", "!src/jobs/*/example.ts", "!src/jobs/layout/**"],
  mutator: {
    // These mostly change wording and guards. Arithmetic, signs, and min against max remain.
    excludedMutations: [
      "ArrayDeclaration",
      "ArrowFunction",
      "BlockStatement",
      "BooleanLiteral",
      "ConditionalExpression",
      "EqualityOperator",
      "LogicalOperator",
      "ObjectLiteral",
      "OptionalChaining",
      "Regex",
      "StringLiteral",
      "UpdateOperator",
    ],
  },
  // Each result is written as it comes, so a run that is stopped early loses nothing.
  reporters: ["clear-text", "progress-append-only", "event-recorder"],
  eventReporter: { baseDir: "test-results/mutation" },
  tempDirName: "test-results/stryker",
};
