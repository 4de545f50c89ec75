module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.{ts,tsx,js}"],
  testTimeout: 60_000,
  // The default leaves one core idle, which on two cores doubles the time.
  maxWorkers: "100%",
  // Through the sandbox, each use of these is several times slower than in the product.
  sandboxInjectedGlobals: ["Math", "Number", "Float64Array"],
  transform: {
    "\\.tsx?$": [
      "@swc/jest",
      { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } },
    ],
  },
};
