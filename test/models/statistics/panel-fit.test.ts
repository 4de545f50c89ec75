import fc from "fast-check";
import { PANEL_ERRORS } from "../../../src/models/statistics/panel-errors";
import {
  bankEffects,
  fitEstimable,
  fitPanel,
  type PanelFit,
  withinResiduals,
} from "../../../src/models/statistics/panel-fit";
import { PANEL_MODELS } from "../../../src/models/statistics/panel-models";
import { rSquared } from "../../../src/models/statistics/panel-fit";
import { expectClose } from "../../support/close";
import { expectAllClose, panelFrom, panelRows } from "../../support/studies";

// Expected values are from R's plm 2.6.2 on the same rows, unless a test says otherwise.

const rows = panelRows();
const panel = panelFrom(rows);
const figures = (fit: PanelFit, key: "coefficient" | "stdError" | "statistic" | "p") =>
  [fit.intercept, ...fit.slopes].map((term) => term[key]);

describe.each([
  {
    model: "pooled" as const,
    coefficients: [5.09391019195, 0.396036035264, -0.299020014235],
    classic: [1.48802214833, 0.150339676582, 0.139818924324],
    p: [0.0120298195009, 0.0387857509003],
    cluster: [0.166455830426, 0.180232818738],
    joint: [5.60651837041, 0.00724166348204],
    r2: 0.223309273221,
  },
  {
    model: "fixed" as const,
    coefficients: [3.16871930591, 0.529154854051, -0.145030136984],
    classic: [1.30596078929, 0.135027868844, 0.133935020783],
    p: [0.000457492446584, 0.287230670329],
    cluster: [0.138098001492, 0.130919647276],
    joint: [7.95693887953, 0.00162530776422],
    r2: 0.339214716822,
  },
  {
    model: "random" as const,
    coefficients: [3.60584600371, 0.490464538818, -0.201577191805],
    classic: [1.44681945348, 0.130819853803, 0.127749826852],
    p: [0.000177427996256, 0.114587254031],
    cluster: [0.138196089629, 0.135158273849],
    joint: [15.6596576718, 0.000397693545331],
    r2: 0.276751476248,
  },
])(
  "$model, unbalanced and with a bank of one row",
  ({ model, coefficients, classic, p, cluster, joint, r2 }) => {
    const fit = fitPanel(panel, model);
    test("estimates", () => {
      expectAllClose(figures(fit, "coefficient"), coefficients);
      expectAllClose(figures(fit, "stdError"), classic);
      expectAllClose(figures(fit, "p").slice(1), p);
    });
    test("clustered errors", () => {
      expectAllClose(figures(fitPanel(panel, model, "cluster"), "stdError").slice(1), cluster);
    });
    test("joint test and R²", () => {
      expectAllClose(
        [fit.joint.statistic, fit.joint.p, rSquared(panel, fit).model],
        [...joint, r2],
      );
    });
  },
);

test("a clustered p is from t on banks − 1", () => {
  expectAllClose(
    figures(fitPanel(panel, "fixed", "cluster"), "p").slice(1),
    [0.00500557155427, 0.300148766516],
  );
});

// From R's lm with a dummy for each bank. The intercept is the dummies' mean, weighted by the banks'
// rows, and its error is that combination's under vcov, or under the sandwich on all the columns.
describe.each([
  {
    model: "fixed" as const,
    coefficients: [3.16871930591, 0.529154854051, -0.145030136984],
    classic: [1.30596078929, 0.135027868844, 0.133935020783],
    cluster: [1.39942683848, 0.138098001492, 0.130919647276],
    pcse: [1.34785892406, 0.127715602848, 0.12922518826],
  },
  {
    model: "weighted" as const,
    coefficients: [3.48112914584, 0.556862152234, -0.235227597753],
    classic: [1.048642464, 0.101083502985, 0.101080197792],
    cluster: [0.992935790485, 0.0722991232161, 0.118750727038],
    pcse: [1.02115407117, 0.0978812284632, 0.0973387893416],
  },
])("$model effects, with their intercept, are a regression on bank dummies", (expected) => {
  test.each(PANEL_ERRORS)("with %s errors", (errors) => {
    const fit = fitPanel(panel, expected.model, errors);
    expectAllClose(figures(fit, "coefficient"), expected.coefficients);
    expectAllClose(figures(fit, "stdError"), expected[errors]);
  });
});

test("panel-corrected errors are the sandwich formula, worked in R", () => {
  expectAllClose(
    figures(fitPanel(panel, "pooled", "pcse"), "stdError"),
    [1.45788038192, 0.14862517387, 0.142055925363],
  );
});

test("bank effects are fixef's distances from the mean, and ranef's predictions", () => {
  expectAllClose(
    bankEffects(panel, fitPanel(panel, "fixed")).slice(0, 3),
    [1.26936256835, -1.33426844215, -1.73567088414],
  );
  expectAllClose(
    bankEffects(panel, fitPanel(panel, "random")).slice(0, 3),
    [1.19851516451, -0.878464532739, -0.757999490433],
  );
});

test("the overall R² leaves the bank effects out", () => {
  expectClose(rSquared(panel, fitPanel(panel, "fixed")).overall, 0.188790578646, 1e-9);
});

test("a weighted fit's intercept, effects, slopes and residuals add up to y", () => {
  const fit = fitPanel(panel, "weighted");
  const [effects, residuals] = [bankEffects(panel, fit), withinResiduals(panel, fit)];
  const [intercept, b1, b2] = figures(fit, "coefficient");
  rows.forEach(({ x1, x2, y }, row) => {
    expect(intercept + effects[panel.bankOf[row]] + b1 * x1 + b2 * x2 + residuals[row]).toBeCloseTo(
      y,
      10,
    );
  });
});

test("a regressor that never varies within a bank stays under random effects, and is named under fixed", () => {
  const wider = panelFrom(rows, ["x1", "z", "x2"]);
  const random = fitPanel(wider, "random");
  expectAllClose(
    figures(random, "coefficient"),
    [6.90725203901, 0.422287680914, -1.89727567582, -0.255127297346],
  );
  expectAllClose(
    figures(random, "stdError"),
    [1.37952324863, 0.12552804304, 0.500834467727, 0.118379223077],
  );
  expect(() => fitPanel(wider, "fixed")).toThrow("z never varies within a bank");
  expect(fitEstimable(wider, "weighted", "classic").omitted.map(({ term }) => term)).toEqual(["z"]);
});

test("a negative variance of the bank effects gives the pooled model", () => {
  const weak = panelFrom(panelRows(0.5));
  const random = fitPanel(weak, "random");
  expect(random.components?.bank).toBeLessThan(0);
  expectAllClose(figures(random, "coefficient"), figures(fitPanel(weak, "pooled"), "coefficient"));
});

describe.each(PANEL_MODELS)("%s", (model) => {
  const expected = fitPanel(panel, model, "cluster");

  test("money in trillions, on a level a thousand times higher still, costs no accuracy", () => {
    const money = rows.map((row) => ({ ...row, x1: 1e15 + 1e12 * row.x1, y: 1e12 * row.y }));
    const fit = fitPanel(panelFrom(money), model, "cluster");
    expectAllClose(
      figures(fit, "statistic").slice(1),
      figures(expected, "statistic").slice(1),
      1e-11,
    );
  });

  test("the order of the rows does not matter", () => {
    const shuffles = fc.shuffledSubarray(rows, { minLength: rows.length });
    const property = fc.property(shuffles, (shuffled) => {
      expectAllClose(
        figures(fitPanel(panelFrom(shuffled), model, "cluster"), "statistic"),
        figures(expected, "statistic"),
      );
    });
    fc.assert(property, { seed: 5, numRuns: 10 });
  });

  test("a collinear or constant column is named", () => {
    const more = rows.map((row) => ({ ...row, both: 0.1 * row.x1 - row.x2 / 3, flat: 0.1 }));
    expect(() => fitPanel(panelFrom(more, ["x1", "x2", "both"]), model)).toThrow(
      "both is collinear",
    );
    expect(() => fitPanel(panelFrom(more, ["flat", "x1"]), model)).toThrow(
      "flat has the same value in every row",
    );
  });
});

test("rounding in the last digit is not variation within a bank", () => {
  const noisy = rows.map((row, i) => ({ ...row, z: (row.z + 1) * (i % 2 ? 0.1 + 0.2 : 0.3) }));
  expect(() => fitPanel(panelFrom(noisy, ["x1", "z"]), "fixed")).toThrow("z never varies");
});

test("rows with a missing value are dropped and counted", () => {
  const holed = panelFrom([
    { ...rows[0], x2: NaN },
    ...rows,
    { ...rows[9], y: NaN },
    { ...rows[1], bank: "" },
  ]);
  expect([holed.dropped, holed.rows.length, holed.rows[0]]).toEqual([3, 42, 1]);
  expectClose(fitPanel(holed, "fixed").slopes[0].coefficient, 0.529154854051, 1e-9);
});

test("a perfect fit has coefficients, but no errors made of rounding", () => {
  const exact = panelFrom(
    rows.map((row) => ({ ...row, y: row.z / 3 + 0.1 * row.x1 - 0.7 * row.x2 })),
  );
  const fit = fitPanel(exact, "fixed");
  expectAllClose(figures(fit, "coefficient").slice(1), [0.1, -0.7]);
  expect(fit.slopes[0]).toMatchObject({ stdError: 0, statistic: NaN, p: NaN });
  expect(() => fitPanel(exact, "weighted")).toThrow("fits y exactly");
  expect(() => fitPanel(exact, "random")).toThrow("fits y exactly");
});

test("what cannot be estimated is refused with its cause", () => {
  const still = { bank: "Still", x1: 1, x2: 1, y: 1 };
  const of = (...banks: string[]) => panelFrom(rows.filter(({ bank }) => banks.includes(bank)));
  expect(() => fitPanel(panelFrom([...rows, still, still]), "weighted")).toThrow(
    "Still is fitted exactly",
  );
  expect(() => fitPanel(of("B7"), "fixed")).toThrow("too few");
  expect(() => fitPanel(of("B1", "B2", "B4"), "random")).toThrow("more banks than coefficients");
  expect(() => fitPanel(of("B1", "B3"), "fixed", "cluster")).toThrow("at least two banks");
  expect(() => panelFrom(rows.map((row) => ({ ...row, y: row.y * 1e-170 })))).toThrow("rescale");
});
