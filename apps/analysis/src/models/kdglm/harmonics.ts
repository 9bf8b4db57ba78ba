import type { Harmonic, HarmonicRow } from '@undula/kdglm';
import type { Estimate } from '@undula/linalg-core';
import { formatNumber } from '@undula/linalg-core/internal/results';

const withInterval = ({ estimate, lower, upper }: Estimate) =>
  `${formatNumber(estimate, 3)} (${formatNumber(lower, 3)} to ${formatNumber(upper, 3)})`;

const describeRow = ({ amplitude, peak }: HarmonicRow) =>
  peak ? `amplitude ${withInterval(amplitude)}, peak at ${withInterval(peak)}` : 'no clear wave';

/** A sentence for each harmonic: how it stood after the first cycle and at the last time. `name` gives a row's time in the user's terms, and `start` is where cycles begin. */
export function describeHarmonics(
  harmonics: readonly Harmonic[],
  name: (time: number) => string,
  start: string,
): string[] {
  if (harmonics.length === 0) return [];
  const several = harmonics.some(({ series }) => series !== harmonics[0].series);
  const sentences = harmonics.map(({ series, period, harmonic, scale, data }) => {
    // A discount leaves the first cycle nearly as vague as the prior.
    const first = data[Math.floor(Math.min(period, data.length / 2))];
    const last = data[data.length - 1];
    const drift =
      describeRow(first) === describeRow(last)
        ? `${describeRow(last)} throughout`
        : `${describeRow(first)} at ${name(first.time)}; ${describeRow(last)} at ${name(last.time)}`;
    return `${several ? `${series}. ` : ''}Harmonic ${harmonic} of period ${formatNumber(period, 6)}${scale ? `, on the ${scale} scale` : ''}: ${drift}.`;
  });
  return [
    ...sentences,
    `A peak is counted in steps from the start of its cycle, and the first cycle starts at ${start}.`,
  ];
}
