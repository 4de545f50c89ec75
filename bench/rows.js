// Synthetic inputs for the benchmark, the same in every run.
const path = require("node:path");
const { requireTypeScript } = require("../build/require-typescript");

const { seededRandom } = requireTypeScript(path.join(__dirname, "../src/math/random.ts"));

/** Rows of equity, equityVol, debt and rate: equity 2% to 20% of debt, volatility 15% to 120%. */
function bankRows(count) {
  const { uniform } = seededRandom(1);
  const logUniform = (low, high) => low * (high / low) ** uniform();
  return Array.from({ length: count }, () => {
    const debt = logUniform(1e3, 1e6);
    return [debt * logUniform(0.02, 0.2), logUniform(0.15, 1.2), debt, 0.06 * uniform()];
  });
}

/** A year of daily equity for each bank, against a debt of 100. Every other bank is in distress. */
function equitySeries(count) {
  const { normal } = seededRandom(2);
  return Array.from({ length: count }, (_, bank) => {
    const [start, vol] = bank % 2 === 0 ? [10, 0.3] : [2, 1];
    let equity = start;
    return Array.from(
      { length: 252 },
      () => (equity *= Math.exp((vol * normal()) / Math.sqrt(252))),
    );
  });
}

/** Rows of bank, date, y and three regressors. */
function panelRows(banks, dates) {
  const { normal } = seededRandom(3);
  return Array.from({ length: banks }, (_, bank) => {
    const effect = normal();
    return Array.from({ length: dates }, (_, date) => {
      const x = [normal() + effect, normal(), normal()];
      return [bank + 1, date + 1, effect + x[0] - 2 * x[1] + 0.5 * x[2] + normal(), ...x];
    });
  }).flat();
}

/** Rows of PD and deposits, spread about as widely as those of US banks. */
function memberRows(count) {
  const { normal } = seededRandom(4);
  return Array.from({ length: count }, () => [
    Math.max(0.0001, 1 / (1 + Math.exp(8.5 - 2.5 * normal()))),
    Math.round(Math.exp(12 + 1.4 * normal())),
  ]);
}

module.exports = { bankRows, equitySeries, memberRows, panelRows };
