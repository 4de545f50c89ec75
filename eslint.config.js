const fs = require("node:fs");
const js = require("@eslint/js");
const reactHooks = require("eslint-plugin-react-hooks");
const globals = require("globals");
const typescript = require("typescript-eslint");
const noImportCircle = require("./build/no-import-circle");

const LAYERS = ["math", "models", "table", "jobs", "migrate", "functions", "taskpane", "hosts"];
const TABLE_STAGES = ["text", "shape", "bind", "read"];
const JOB_PARTS = ["frame", "layout", "shared"];
const JOBS = fs
  .readdirSync(`${__dirname}/src/jobs`)
  .filter((name) => !name.endsWith(".ts") && !JOB_PARTS.includes(name));
const OFFICE = ["Office", "Excel", "OfficeExtension", "OfficeRuntime"];
const NODE = ["process", "Buffer", "require", "__dirname"];
const DOM = ["window", "document", "navigator", "self", "fetch", "localStorage", "Worker"];

/** What each layer's own platform leaves out. */
function foreignGlobals(layer) {
  if (layer === "taskpane") return [...OFFICE, ...NODE, "CustomFunctions"];
  return [...OFFICE, ...NODE, ...DOM, ...(layer === "functions" ? [] : ["CustomFunctions"])];
}

/** The imports that a layer may not have: later layers, and what its platform leaves out. */
function foreignImports(layer) {
  const index = LAYERS.indexOf(layer);
  return [
    {
      regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join("|")})/`,
      message: `${layer} may import only from ${LAYERS.slice(0, index + 1).join(", ")}.`,
    },
    { regex: "^node:", message: "Only hosts may use Node." },
    ...(layer === "taskpane"
      ? []
      : [{ regex: "^(react|@fluentui)", message: "Only the pane has a user interface." }]),
  ];
}

/** ESLint keeps only the last setting of a rule, so a further pattern comes with the layer's own. */
function restrictImports(layer, ...patterns) {
  return {
    "no-restricted-imports": ["error", { patterns: [...foreignImports(layer), ...patterns] }],
  };
}

/** A layer may import only from those before it. */
const layering = LAYERS.slice(0, -1).map((layer) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-globals": ["error", ...foreignGlobals(layer)],
    ...restrictImports(layer),
  },
}));

/** A stage imports only earlier stages and the shared files. Only read-inputs.ts sees them all. */
const tableStages = ["*.ts", ...TABLE_STAGES.map((stage) => `${stage}/**`)].map((files, index) => ({
  files: [`src/table/${files}`],
  ignores: ["src/table/read-inputs.ts"],
  rules: restrictImports("table", {
    regex: `^\\.(.*/)(${[...TABLE_STAGES.slice(index).map((stage) => `${stage}/`), "read-inputs$"].join("|")})`,
    message: `Imports run one way: shared files, ${TABLE_STAGES.join(", ")}, read-inputs.`,
  }),
}));

/** No job imports another, and what they share imports only the parts before it. */
const jobFolders = [...JOB_PARTS, ...JOBS].map((folder, index) => ({
  files: [`src/jobs/${folder}/**`],
  rules: restrictImports("jobs", {
    regex: `^(\\.\\./)+(${[...JOB_PARTS.slice(index + 1), ...JOBS].join("/|")}/|catalog$)`,
    message: `Imports run one way: ${JOB_PARTS.join(", ")}, then each job on its own.`,
  }),
}));

module.exports = typescript.config(
  { ignores: ["dist", "out", "test-results"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "always", { null: "ignore" }] } },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  { files: ["**/*.{ts,tsx}"], extends: [typescript.configs.strict] },
  {
    files: ["test/**/*.{ts,tsx}"],
    rules: {
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-non-null-assertion": "off",
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: {
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  layering,
  tableStages,
  jobFolders,
  { plugins: { solvent: { rules: { "no-import-circle": noImportCircle } } } },
  {
    files: ["src/{table,jobs}/**", "src/taskpane/*.tsx"],
    rules: { "solvent/no-import-circle": "error" },
  },
);
