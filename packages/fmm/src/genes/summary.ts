import { formatTable, printsAs } from '@undula/linalg-core/internal/results';
import type { GroupTests } from '../studies/contrasts.js';
import { type ComparisonRow, type RhythmKind, TESTS } from './rows.js';

/** Many comparisons in brief. */
export interface ManyComparisonsSummary {
  /** The number of series that were compared. */
  readonly compared: number;
  /** The number of each kind. */
  readonly kinds?: Readonly<Record<RhythmKind, number>>;
  /** For each test, the number with a q-value below 0.05. */
  readonly differing: GroupTests;
  /** The ten whose rhythms differ most clearly. */
  readonly top: readonly ComparisonRow[];
  /** The summary as aligned tables. */
  toString(): string;
}

const KINDS = ['gain', 'loss', 'change', 'same'] as const;

export function summarize(rows: readonly ComparisonRow[]): ManyComparisonsSummary {
  const compared = rows.filter(({ pValues }) => pValues !== null);
  const [mesor, rhythm, amplitude, acrophase, shapes] = TESTS.map(
    (test) => compared.filter(({ qValues }) => (qValues?.[test] ?? 1) < 0.05).length,
  );
  const shape = compared.some(({ qValues }) => qValues?.shape != null) ? shapes : null;
  const differing = { mesor, rhythm, amplitude, acrophase, shape };
  const top = compared
    .toSorted((a, b) => Number(a.pValues?.rhythm) - Number(b.pValues?.rhythm))
    .slice(0, 10);
  const counts = KINDS.map((kind) => compared.filter((row) => row.kind === kind).length);
  const [gain, loss, change, same] = counts;
  const kinds = { gain, loss, change, same };
  const reference = compared.at(0)?.groups[0].group ?? 'the reference';
  return printsAs({ compared: compared.length, kinds, differing, top }, () =>
    [
      `Comparison of rhythms: ${compared.length} of ${rows.length} series compared`,
      `Series with a rhythm in some group, compared with ${reference}, at q < 0.05\n${formatTable(KINDS, [counts])}`,
      `Of all series, those that differ at q < 0.05\n${formatTable(TESTS, [TESTS.map((test) => differing[test])])}`,
      `The q-values of the clearest differences in rhythm\n${formatTable(
        ['name', 'kind', ...TESTS],
        top.map(({ name, kind, qValues }) => [
          name,
          kind ?? '',
          ...TESTS.map((test) => qValues?.[test]),
        ]),
      )}`,
    ].join('\n\n'),
  );
}
