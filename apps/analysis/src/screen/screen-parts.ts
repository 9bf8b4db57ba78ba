import type { RhythmScreen } from '@undula/fmm';
import type { PlotScreenOptions } from '@undula/plot';
import { type Part, tablePart } from '../output/part.js';
import type { Charts } from '../output/result.js';

const TESTS = {
  ranks:
    'Its p-value compares the ranks of its values with shuffled ones, so no single sample can make a rhythm.',
  normal: 'Its p-value compares its R² with that of normal noise.',
  moderated:
    'Its p-value is that of an F test of a cosine, with a variance that is drawn toward those of the other series.',
};

/** A screen's heat map, its times of peak, and its strongest rhythms. */
export function* screenParts(
  screen: RhythmScreen,
  plot: Charts,
  data: PlotScreenOptions,
): Iterable<Part> {
  const { fitted, skipped, rhythmic } = screen.summary();
  yield {
    sentences: [
      `${rhythmic} of ${fitted} series are rhythmic, at a false discovery rate of 5%.`,
      ...(skipped > 0 ? [`Another ${skipped} were left out; the CSV file says why.`] : []),
    ],
    figures: [plot.plotScreen(screen, data).figure],
  };
  if (rhythmic > 0) yield { figures: [plot.plotPeakTimes(screen).figure] };
  const rows = screen.rows
    .filter(({ status }) => status === 'fitted')
    .sort((a, b) => Number(a.pValue) - Number(b.pValue) || Number(b.R2) - Number(a.R2))
    .map(({ name, peak, A, acrophase, amplitude, period, R2, pValue, qValue }) => ({
      name,
      peak,
      A,
      acrophase,
      amplitude,
      period,
      'R²': R2,
      p: pValue,
      q: qValue,
    }));
  yield tablePart(
    'The series, strongest rhythm first',
    rows,
    'The wave has its peak and its amplitude A. A plain cosine has the acrophase, which is its peak, and the other amplitude.',
  );
  yield {
    heading: 'The model',
    sentences: [
      'Each series is fitted with one FMM wave, which may be skewed or narrow.',
      TESTS[screen.test ?? 'ranks'],
      `The q-values are Benjamini and Hochberg's. The seed was ${screen.seed}.`,
    ],
  };
}
