import { normalCdf } from "../../../src/math/normal";
import { stressedRisk } from "../../../src/models/merton/stress";
import { termsOf } from "../../../src/models/merton/terms";
import { callValue } from "../../support/simulated-banks";

test.each([
  [104, 0.05],
  [104, 0.08],
  [115, 0.05],
])("the shocks that lead from assets of 110 at 5%% to %s at %s are undone", (assets, assetVol) => {
  const equity = callValue(110, 0.05, 100, 0.03);
  const equityVol = (110 * 0.05 * normalCdf((Math.log(1.1) + 0.03) / 0.05 + 0.025)) / equity;
  const shocks = {
    equityShock: callValue(assets, assetVol, 100, 0.03) / equity - 1,
    volShock: assetVol / 0.05 - 1,
  };
  const dd = (Math.log(assets / 100) + 0.03) / assetVol - assetVol / 2;
  expect(stressedRisk(equity, equityVol, termsOf(100, 0.03), shocks)).toEqual({
    assets: expect.closeTo(assets, 8),
    assetVol: expect.closeTo(assetVol, 10),
    dd: expect.closeTo(dd, 8),
    pd: expect.closeTo(normalCdf(-dd), 9),
  });
});
