import { seededRandom } from "../../math/random";
import type { Example } from "../frame/job";
import { exampleOf, SYNTHETIC_BANKS } from "../frame/tables";

const OWNERS = ["Private", "State", "Foreign"];
const [BANKS, YEARS, FIRST_YEAR] = [36, 10, 2015];

/** PDs that are lowest at an income focus of 0.5, and rise with bad loans and a thin buffer. */
export function regressExample(): Example {
  const random = seededRandom(2017);
  const rounded = (value: number): number => Number(value.toFixed(4));
  const rows = Array.from({ length: BANKS }, (_, bank) => {
    const owner = bank % OWNERS.length;
    const effect = 0.006 * random.normal() - (OWNERS[owner] === "State" ? 0.01 : 0);
    const usualFocus = 0.35 + 0.35 * random.uniform();
    return Array.from({ length: YEARS }, (_, year) => {
      const focus = rounded(usualFocus + 0.26 * (random.uniform() - 0.5));
      const npl = rounded(0.01 + 0.05 * random.uniform());
      const buffer = rounded(0.02 + 0.1 * random.uniform());
      const pd =
        0.045 +
        0.3 * (focus - 0.5) ** 2 +
        0.4 * npl -
        0.12 * buffer +
        effect +
        0.004 * random.normal();
      const figures = [rounded(pd), focus, npl, buffer];
      return [`Bank ${bank + 1}`, FIRST_YEAR + year, OWNERS[owner], ...figures];
    });
  });
  const formats = {
    bank: "text",
    year: "general",
    ownership: "text",
    pd: "percent",
    focus: "decimal",
    npl: "percent",
    buffer: "percent",
  } as const;
  return {
    ...exampleOf("Example panel", SYNTHETIC_BANKS, formats, rows.flat()),
    setup: (table) => ({
      bindings: {
        regressors: { kind: "columns", table, columns: ["focus", "npl", "buffer"] },
        squares: { kind: "columns", table, columns: ["focus"] },
        dummies: { kind: "columns", table, columns: ["ownership"] },
      },
      answers: {},
    }),
  };
}
