// The built functions, called as Excel calls them, beside their peers.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const { runPeer } = require("./peers");
const { bankRows, equitySeries, memberRows, panelRows } = require("./rows");

const WARM_UP_RUNS = 5;
const TIMED_RUNS = 15;
const SERIES_TARGETS = { ITERATE: ["iterative", 17], MLE: ["mle", 40] };

function loadFunctions(dist) {
  const functions = {};
  globalThis.CustomFunctions = {
    associate: (id, call) => (functions[id] = call),
    ErrorCode: {},
    // A failure must not pass for a fast answer.
    Error: function (_, message) {
      console.error(message);
      process.exit(1);
    },
  };
  vm.runInThisContext(fs.readFileSync(path.join(dist, "functions.js"), "utf8"));
  return functions;
}

/** Seconds for the first call and for the median of later ones, and the result. */
async function time(work) {
  const seconds = [];
  let result;
  for (let run = 0; run < WARM_UP_RUNS + TIMED_RUNS; run++) {
    const began = performance.now();
    result = await work();
    seconds.push((performance.now() - began) / 1000);
  }
  const timed = seconds.slice(WARM_UP_RUNS).sort((a, b) => a - b);
  return { first: seconds[0], seconds: timed[TIMED_RUNS >> 1], result };
}

const columnsOf = (rows, from, to = from + 1) => rows.map((row) => row.slice(from, to));
const figure = (value) => Number(value.toPrecision(3));

function compare(peer, seconds, answers, target) {
  if (!peer) return;
  const gap = answers.reduce(
    (most, ours, i) => Math.max(most, Math.abs(peer.answers[i] / ours - 1)),
    0,
  );
  console.log(
    `  ${peer.label}: ${figure(peer.seconds * 1000)} ms in all. Solvent is ${figure(peer.seconds / seconds)} times as fast` +
      ` (target ${target}); answers differ by at most ${gap.toExponential(0)}`,
  );
}

/** Resolves to the seconds that fsolve takes for a row, if it is installed. */
async function benchSolve(functions) {
  const rows = bankRows(100_000);
  const args = [0, 1, 2, 3].map((index) => columnsOf(rows, index));
  const { first, seconds, result } = await time(() => functions.MERTON_SOLVE(...args));
  const perRow = (total) => `${figure((total * 1e6) / rows.length)} µs`;
  console.log(`MERTON.SOLVE, 100,000 rows: ${perRow(seconds)} a row (first call ${perRow(first)})`);
  const peer = runPeer("scipy", rows);
  compare(
    peer,
    seconds,
    result.map((row) => row[3]),
    25,
  );
  return peer && peer.seconds / rows.length;
}

async function benchSeries(functions, fsolveRow) {
  const series = equitySeries(100);
  const ranges = series.map((equity) => equity.map((value) => [value]));
  for (const [name, [method, target]] of Object.entries(SERIES_TARGETS)) {
    const fit = (equity) =>
      functions[`MERTON_${name}`](equity, [[100]], [[0.03]], [[252]], null, null, "assetVol");
    const { seconds, result } = await time(() => Promise.all(ranges.map(fit)));
    const each = seconds / series.length;
    console.log(`MERTON.${name}, 252 days: ${figure(each * 1000)} ms a fit`);
    if (fsolveRow)
      console.log(`  as long as ${figure(each / fsolveRow)} fsolve rows (target under ${target})`);
    compare(runPeer("DtD", series, method), seconds, result.flat(2), 10);
  }
}

async function benchPanel(functions, banks, dates, withPeer) {
  const rows = panelRows(banks, dates);
  const args = [columnsOf(rows, 2), columnsOf(rows, 3, 6), columnsOf(rows, 0)];
  const { first, seconds, result } = await time(() => functions.PANEL_FIT(...args));
  console.log(
    `PANEL.FIT, ${banks} banks × ${dates} dates: ${figure(seconds * 1000)} ms (first call ${figure(first * 1000)} ms)`,
  );
  if (withPeer)
    compare(
      runPeer("plm", rows),
      seconds,
      result.slice(2).map((row) => row[1]),
      5,
    );
}

async function benchFund(functions) {
  const [lossRate, correlation, confidence] = [0.26, 0.25, 0.999];
  const timed = (id, rows) => {
    const rest = [lossRate, correlation, confidence].map((value) => [[value]]);
    return time(() => functions[id](columnsOf(rows, 0), columnsOf(rows, 1), ...rest));
  };
  const rows = memberRows(7000);
  const { first, seconds, result } = await timed("FUND_LOSS", rows);
  console.log(
    `FUND.LOSS, 7,000 banks: ${figure(seconds * 1000)} ms (first call ${figure(first * 1000)} ms)`,
  );
  const losses = rows.map(([pd, deposits]) => [pd, deposits * lossRate]);
  compare(
    runPeer("numpy", losses, correlation, confidence),
    seconds,
    [result[1][1], result[2][1]],
    50,
  );
  for (const [label, id, banks, target] of [
    ["FUND.SHARES, 7,000 banks", "FUND_SHARES", rows, 3],
    ["FUND.LOSS, 70,000 banks", "FUND_LOSS", memberRows(70_000), 10],
  ]) {
    const other = (await timed(id, banks)).seconds;
    console.log(
      `${label}: ${figure(other * 1000)} ms, ${figure(other / seconds)} times as long (target at most ${target})`,
    );
  }
}

async function benchFunctions(dist) {
  const functions = loadFunctions(dist);
  await benchSeries(functions, await benchSolve(functions));
  await benchPanel(functions, 2500, 40, true);
  await benchPanel(functions, 10_000, 40, false);
  await benchFund(functions);
}

module.exports = { benchFunctions };
