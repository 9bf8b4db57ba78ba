import type { Beat, Delineation } from '@undula/ecg';
import { PAUSE } from '@undula/ecg/internal';
import { extent } from '@undula/linalg-core/internal/statistics';
import { COLOURS, INK, type Layer, type Point } from '../figure.js';

const MOST_RULES = 300;
/** With more abnormal beats than these in view, they lose their letters. */
const MOST_LETTERED = 30;

/** The waves have most of the colours, so each kind has a letter too. */
const KINDS = [
  { kind: 'ventricular', letter: 'V', colour: COLOURS[3] },
  { kind: 'supraventricular', letter: 'SV', colour: COLOURS[4] },
  { kind: 'other', letter: '?', colour: INK },
] as const;

/** The layers that go behind a trace: its pauses, its noise, and its abnormal and flagged beats. */
export function markRhythm(
  { beats, unread }: Delineation,
  trace: readonly Point[],
  [from, to]: readonly [number, number],
): Layer[] {
  const [low, high] = extent(trace.map(({ y }) => y).filter((y) => !Number.isNaN(y)));
  const shade = (
    spans: readonly { from: number; to: number }[],
    colour: string,
    label: string,
  ): Layer => ({
    kind: 'band',
    points: spans
      .filter((span) => span.to > from && span.from < to)
      .flatMap((span) => [
        { x: Math.max(from, span.from), y: low, to: high },
        { x: Math.min(to, span.to), y: low, to: high },
        { x: Math.min(to, span.to), y: NaN, to: NaN },
      ]),
    colour,
    opacity: 0.2,
    label,
  });
  const rule = (marked: readonly Beat[], colour: string, label: string): Layer => ({
    kind: 'rules',
    points: marked
      .filter((_, k) => k % Math.ceil(marked.length / MOST_RULES) === 0)
      .map(({ waves }) => ({ x: waves.R.peak, y: NaN })),
    colour,
    dashed: true,
    label,
  });

  const pauses = beats.flatMap(({ waves: { R }, intervals: { RR = 0 } }) =>
    RR > PAUSE ? { from: R.peak - RR, to: R.peak } : [],
  );
  const shown = beats.filter(({ waves }) => waves.R.peak >= from && waves.R.peak <= to);
  const abnormal = shown.filter(({ kind }) => kind !== 'normal');
  const flagged = shown.filter(({ kind, flags }) => kind === 'normal' && flags.length > 0);
  const layers = [
    shade(pauses, COLOURS[1], 'pause'),
    shade(
      unread.filter(({ reason }) => reason === 'noise'),
      COLOURS[6],
      'noise',
    ),
    rule(flagged, COLOURS[6], 'flagged beat'),
    ...KINDS.flatMap(({ kind, letter, colour }): Layer[] => {
      const own = abnormal.filter((beat) => beat.kind === kind);
      const lettered = abnormal.length <= MOST_LETTERED ? own : [];
      const y = high + 0.25 * (high - low);
      const points = lettered.map(({ waves }) => ({ x: waves.R.peak, y, text: letter }));
      return [
        rule(own, colour, `${kind} (${letter})`),
        { kind: 'marks', points, colour, below: true },
      ];
    }),
  ];
  return layers.filter(({ points }) => points.length > 0);
}
