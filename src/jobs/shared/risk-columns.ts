import type { DefaultRisk } from "../../models/merton/default-risk";
import { blankNumbers } from "../frame/tables";

/** A result's four figures, by row; NaN where a row has none. */
export class RiskColumns {
  readonly assets: Float64Array;
  readonly assetVol: Float64Array;
  readonly dd: Float64Array;
  readonly pd: Float64Array;

  constructor(rowCount: number) {
    this.assets = blankNumbers(rowCount);
    this.assetVol = blankNumbers(rowCount);
    this.dd = blankNumbers(rowCount);
    this.pd = blankNumbers(rowCount);
  }

  set(row: number, { assets, assetVol, dd, pd }: DefaultRisk): void {
    this.assets[row] = assets;
    this.assetVol[row] = assetVol;
    this.dd[row] = dd;
    this.pd[row] = pd;
  }
}
