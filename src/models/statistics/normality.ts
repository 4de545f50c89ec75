import { normalCdf, normalQuantile } from "../../math/normal";
import { correlation, extent, mean, sorted, standardised } from "../../math/summary";
import { chiSquareTail } from "../../math/tails";
import { dot } from "../../math/vectors";
import { InputError } from "../errors";

/** The sample sizes for which Royston (1993) fitted the p-value. */
const [MIN_SIZE, MAX_SIZE] = [5, 5000];

export interface NormalityTest {
  readonly statistic: number;
  readonly p: number;
  readonly observations: number;
}

function refuseConstant(values: ArrayLike<number>): ArrayLike<number> {
  const { min, max } = extent(values);
  if (min < max) return values;
  throw new InputError("The values are all the same; a normality test needs some that differ");
}

/** Jarque and Bera's (1980) test of skewness and kurtosis: chi-square with 2 degrees of freedom. */
export function jarqueBera(values: ArrayLike<number>): NormalityTest {
  const observations = values.length;
  if (observations < 3) {
    throw new InputError(`Jarque-Bera needs at least 3 values, but there are ${observations}`);
  }
  const z = standardised(refuseConstant(values));
  const squares = z.map((value) => value * value);
  const variance = mean(squares);
  const skewness = dot(squares, z) / observations / variance ** 1.5;
  const kurtosis = dot(squares, squares) / observations / variance ** 2;
  const statistic = (observations / 6) * (skewness ** 2 + (kurtosis - 3) ** 2 / 4);
  return { statistic, p: chiSquareTail(statistic, 2), observations };
}

/** Blom's (1958) estimate of where each of `count` ordered normal draws is expected to lie. */
export function normalScores(count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) =>
    normalQuantile((i + 0.625) / (count + 0.25)),
  );
}

/** Shapiro and Francia's (1972) W′, the squared correlation of a Q-Q plot, with Royston's p-value. */
export function shapiroFrancia(values: ArrayLike<number>): NormalityTest {
  const observations = values.length;
  if (observations < MIN_SIZE || observations > MAX_SIZE) {
    throw new InputError(
      `Shapiro-Francia needs ${MIN_SIZE} to ${MAX_SIZE} values, but there are ${observations}`,
    );
  }
  const statistic = correlation(sorted(refuseConstant(values)), normalScores(observations)) ** 2;
  const u = Math.log(observations);
  const v = Math.log(u);
  const centre = -1.2725 + 1.0521 * (v - u);
  const spread = 1.0308 - 0.26758 * (v + 2 / u);
  return { statistic, p: normalCdf((centre - Math.log1p(-statistic)) / spread), observations };
}
