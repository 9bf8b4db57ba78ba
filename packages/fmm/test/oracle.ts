// The model's definitions, written the slow and obvious way.
export const TWO_PI = 2 * Math.PI;

export const evenTimes = (n, period = TWO_PI) =>
  Array.from({ length: n }, (_, i) => (period * i) / n);

export function valueAt({ M, A, alpha, beta, omega }, t) {
  const wave = (j) =>
    A[j] * Math.cos(beta[j] + 2 * Math.atan(omega[j] * Math.tan((t - alpha[j]) / 2)));
  return A.reduce((total, _, j) => total + wave(j), M);
}

/** The signed gap between two times on a circle. */
export function circularGap(a, b, period = TWO_PI) {
  return a - b - period * Math.round((a - b) / period);
}

export function isStable(fit) {
  const data = [...fit.summarizedData].filter(Number.isFinite);
  const [low, high] = [Math.min(...data), Math.max(...data)];
  const range = high - low;
  const extremes = fit.alpha.flatMap((alpha, j) => {
    const [sin, cos] = [Math.sin(fit.beta[j] / 2), Math.cos(fit.beta[j] / 2)];
    return [
      alpha + 2 * Math.atan2(-sin / fit.omega[j], cos),
      alpha + 2 * Math.atan2(cos / fit.omega[j], sin),
    ];
  });
  const values = [...evenTimes(20 * data.length), ...extremes].map((t) => valueAt(fit, t));
  return (
    fit.A.every((A) => A > 0 && A <= 2 * range) &&
    values.every((value) => value >= low - range / 4 && value <= high + range / 4)
  );
}
