/** Of the indexes below `length`: how many score above zero, and the `limit` highest, highest first. */
export function highest(
  length: number,
  limit: number,
  scoreOf: (index: number) => number,
): { kept: number[]; count: number } {
  const best: { index: number; score: number }[] = [];
  let count = 0;
  for (let index = 0; index < length; index++) {
    const score = scoreOf(index);
    if (!(score > 0)) continue;
    count++;
    if (best.length === limit && score <= best[limit - 1].score) continue;
    const after = best.findIndex((other) => other.score < score);
    best.splice(after < 0 ? best.length : after, 0, { index, score });
    if (best.length > limit) best.pop();
  }
  return { kept: best.map(({ index }) => index), count };
}
