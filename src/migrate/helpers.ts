/** Whether `a` is within a relative tolerance of `b`. */
export function isAbout(a: number, b: number, tolerance = 1e-3): boolean {
  return Math.abs(a / b - 1) <= tolerance;
}
