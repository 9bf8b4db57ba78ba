/** The mean of |y_t − y_{t−season}|, or of one step's change if the values are too few. It is MASE's scale. */
export function naiveError(y: ArrayLike<number>, season: number): number {
  const meanChange = (steps: number) => {
    let [total, count] = [0, 0];
    for (let t = steps; t < y.length; t++) {
      const change = Math.abs(y[t] - y[t - steps]);
      if (Number.isNaN(change)) continue;
      total += change;
      count++;
    }
    return count > 0 ? total / count : undefined;
  };
  return meanChange(season) ?? meanChange(1) ?? 0;
}

/** A ratio of errors, in which no error at all counts as 0. */
export const errorRatio = (error: number, scale: number): number =>
  error === 0 ? 0 : error / scale;
