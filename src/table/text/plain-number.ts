const PLAIN_NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([+-]?\d{1,4}))?\s*(%?)$/i;

/** A number as a program writes it, or a percentage: "3", "1e-4", " 80% ". NaN for anything else. */
export function parsePlainNumber(text: string): number {
  const match = PLAIN_NUMBER.exec(text.trim());
  if (!match) return NaN;
  // Moving the exponent, rather than dividing, makes "0.7%" exactly 0.007.
  const value = Number(`${match[1]}e${Number(match[2] ?? 0) - (match[3] ? 2 : 0)}`);
  return Number.isFinite(value) ? value : NaN;
}
