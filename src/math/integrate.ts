const MAX_PIECES = 2000;
/** Errors this small are the rounding of numbers that are about to underflow. */
const UNDERFLOW = 1e-315;
const INNER_NODE = Math.sqrt(3 / 7);

interface Piece {
  readonly from: number;
  readonly to: number;
  readonly halves: readonly [number, number];
  /** How far the two halves are from one rule over the whole piece. */
  readonly error: number;
}

/**
 * The integral of f from the first of `cuts` to the last, to within a share `tolerance` of itself;
 * NaN if it does not settle. The piece with the largest error is halved until the total is small
 * enough. The cuts must be close enough that no peak lies unseen between two of them.
 */
export function integrate(
  f: (x: number) => number,
  cuts: readonly number[],
  tolerance: number,
): number {
  const pieceOf = (from: number, to: number, whole = lobatto(f, from, to)): Piece => {
    const middle = (from + to) / 2;
    const halves = [lobatto(f, from, middle), lobatto(f, middle, to)] as const;
    return { from, to, halves, error: Math.abs(halves[0] + halves[1] - whole) };
  };
  const pieces = cuts.slice(1).map((to, i) => pieceOf(cuts[i], to));
  while (pieces.length < MAX_PIECES) {
    let [total, error, worst] = [0, 0, 0];
    pieces.forEach((piece, i) => {
      total += piece.halves[0] + piece.halves[1];
      error += piece.error;
      if (piece.error > pieces[worst].error) worst = i;
    });
    if (!(error > tolerance * Math.abs(total) + UNDERFLOW)) return total;
    const { from, to, halves } = pieces[worst];
    const middle = (from + to) / 2;
    pieces.splice(worst, 1, pieceOf(from, middle, halves[0]), pieceOf(middle, to, halves[1]));
  }
  return NaN;
}

/** Lobatto's five-point rule. Unlike Gauss's it includes the ends, so it sees a step beside one. */
function lobatto(f: (x: number) => number, from: number, to: number): number {
  const [middle, radius] = [(from + to) / 2, (to - from) / 2];
  const inner = f(middle - INNER_NODE * radius) + f(middle + INNER_NODE * radius);
  return (radius * (9 * (f(from) + f(to)) + 49 * inner + 64 * f(middle))) / 90;
}
