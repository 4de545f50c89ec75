import { column, refusal, worksheetFunction } from "../support/functions";

const jumpputDiffusion = worksheetFunction("JUMPPUT.DIFFUSION");
const jumpputJumpSize = worksheetFunction("JUMPPUT.JUMPSIZE");
const jumpputPremium = worksheetFunction("JUMPPUT.PREMIUM");

const ranges = (args: unknown[]) =>
  args.map((value) => (Array.isArray(value) || value === undefined ? value : [[value]]));
const premium = (...args: unknown[]) =>
  jumpputPremium(...(ranges(args) as Parameters<typeof jumpputPremium>));
const diffusion = (...args: unknown[]) =>
  jumpputDiffusion(...(ranges(args) as Parameters<typeof jumpputDiffusion>));
// From mpmath.
const MERTON = expect.closeTo(0.00113813742340717, 14);

test("with no options the premium is Merton's, a bank a row", async () => {
  expect(await premium(column([100, null, -1]), 0.05, 95, 0.03)).toEqual([
    [MERTON],
    [""],
    [refusal("assets is -1")],
  ]);
});

test("the arguments keep their order", async () => {
  expect(await premium(100, 0.05, 95, 0.03, 1, 3, 0.04, 0.06, 0.1, 2)).toEqual([
    [expect.closeTo(0.00102133246221419, 14)],
  ]);
  expect(await diffusion(100, 0.05, 95, 0.03, 1, 0.5, 0.04, 0.06)).toEqual([
    [expect.closeTo(0.0065091912996821, 14)],
  ]);
});

test("maxJumps of 0 counts only the chance of no jump", async () => {
  const [[cut]] = await premium(100, 0.05, 95, 0.03, 1, 2, 0, 0.06, 0, 0);
  expect((cut as number) * Math.exp(2)).toEqual(MERTON);
});

test.each([
  [[1, -1], "jumpRate is -1"],
  [[1, 1, 4], "Did you mean 4%?"],
  [[1, 1, 1], "jumpLoss is 1"],
  [[1, 1, 0, -0.1], "jumpVol is -0.1"],
  [[1, 1, 0, 0, 10], "coinsurance is 10"],
  [[1, 1, 0, 0, 0, 1.5], "maxJumps is 1.5"],
])("%j is refused", async (options, text) => {
  expect(await premium(100, 0.05, 95, 0.03, ...options)).toEqual([[refusal(text)]]);
});

test("the diffusion's jumps are not optional", async () => {
  expect(await diffusion(100, 0.05, 95, 0.03, 1, undefined, 0, 0)).toEqual([
    [refusal("jumpRate is blank")],
  ]);
});

test("the jump size is the ratio's deviation, or half its range, over its mean", () => {
  const [deposits, assets] = [column([80, 180, 82, null]), column([100, 200, 100, null])];
  expect(jumpputJumpSize(deposits, assets)).toEqual([
    [expect.closeTo(Math.sqrt(0.0028) / 0.84, 12)],
  ]);
  expect(jumpputJumpSize(deposits, assets, "Range")).toEqual([[expect.closeTo(0.05 / 0.84, 12)]]);
  expect(jumpputJumpSize(deposits, assets, "sd")).toEqual([[refusal("method")]]);
  expect(jumpputJumpSize([[80]], [[100]])).toEqual([[refusal("two dates")]]);
});
