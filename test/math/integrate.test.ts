import { integrate } from "../../src/math/integrate";
import { expectClose } from "../support/close";

test("a smooth function is integrated to its own size, however small", () => {
  expectClose(
    integrate((x) => 1e-250 * Math.sin(x), [0, 1, Math.PI], 1e-12),
    2e-250,
  );
});

test("a step just inside a cut is found", () => {
  expectClose(
    integrate((x) => Number(x < 1.001), [0, 1, 2], 1e-12),
    1.001,
    1e-10,
  );
});

test("an integral that does not settle is NaN", () => {
  expect(integrate((x) => Math.sin(1e9 * x * x), [0, 1], 1e-12)).toBeNaN();
  expect(integrate(() => NaN, [0, 1], 1e-12)).toBeNaN();
});
