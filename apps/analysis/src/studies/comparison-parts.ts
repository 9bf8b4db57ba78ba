import type { ComparisonRow, ManyComparisons } from '@undula/fmm';
import { type Part, type Row, tablePart } from '../output/part.js';
import type { Charts } from '../output/result.js';

/** The kinds of a comparison of genes, its chart, and its clearest differences. */
export function* comparisonParts(found: ManyComparisons, plot: Charts): Iterable<Part> {
  const { compared, top } = found.summary();
  const rhythmic = found.rows.filter(({ kind }) => kind);
  const count = (kind: ComparisonRow['kind']) => rhythmic.filter((row) => row.kind === kind).length;
  const skipped = found.rows.length - compared;
  yield {
    sentences: [
      `${rhythmic.length} of ${compared} series have a rhythm in some group, at a false discovery rate of 5%.`,
      ...(rhythmic.length > 0
        ? [
            `Compared with ${top[0].groups[0].group}, ${count('gain')} gain a rhythm, ${count('loss')} lose it, and ${count('change')} change its amplitude or peak time. In ${count('same')} no difference was found.`,
          ]
        : []),
      ...(skipped > 0 ? [`Another ${skipped} were left out; the CSV file says why.`] : []),
    ],
    figures: [plot.plotComparison(found).figure],
  };
  const byEvidence = (a: ComparisonRow, b: ComparisonRow) =>
    Number(a.kindQValue) - Number(b.kindQValue) ||
    Number(a.pValues?.rhythm) - Number(b.pValues?.rhythm);
  if (rhythmic.length > 0)
    yield tablePart(
      'The rhythmic series, clearest difference first',
      rhythmic.toSorted(byEvidence).map(toLine),
    );
  yield {
    heading: 'The model',
    sentences: [
      'Each series is fitted with a cosinor in each group.',
      'The series with a rhythm in some group are found first. Among those, the difference between the cosines is tested.',
      "The q-values are Benjamini and Hochberg's.",
    ],
  };
}

function toLine({ name, kind, kindQValue, groups }: ComparisonRow): Row {
  const own = groups.flatMap(({ group, amplitude, acrophase }) => [
    [`amplitude in ${group}`, amplitude] as const,
    [`peak in ${group}`, acrophase] as const,
  ]);
  return { name, kind, q: kindQValue, ...Object.fromEntries(own) };
}
