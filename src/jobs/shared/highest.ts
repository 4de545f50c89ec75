/** Of the places below `length` that score above zero: how many, and the best `limit`, best first. */
export function highest(
  length: number,
  limit: number,
  scoreOf: (place: number) => number,
): { kept: number[]; count: number } {
  const best: { place: number; score: number }[] = [];
  let count = 0;
  for (let place = 0; place < length; place++) {
    const score = scoreOf(place);
    if (!(score > 0)) continue;
    count++;
    if (best.length === limit && score <= best[limit - 1].score) continue;
    const after = best.findIndex((other) => other.score < score);
    best.splice(after < 0 ? best.length : after, 0, { place, score });
    if (best.length > limit) best.pop();
  }
  return { kept: best.map(({ place }) => place), count };
}
