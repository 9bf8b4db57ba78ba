import type { Notice } from '@undula/linalg-core';
import { listNames } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { IRREGULAR, measureIrregularity } from '../kinds/timing.js';
import { median } from '../signal/quantile.js';
import type { ECGRecord } from '../stretches/join.js';
import type { BeatFlag } from '../stretches/read-stretch.js';
import type { Beat } from './beat.js';
import { measured } from './summary.js';

const CHECK_RATE = {
  remedy: { option: 'sampleRate', when: 'If the rate of the samples is wrong' },
};

export function delineationNotices(
  { flat, leads, unread, isMigrated }: ECGRecord,
  beats: readonly Beat[],
): Notice[] {
  const notices: Notice[] = [];
  const warn = (...given: Parameters<typeof warning>) => notices.push(warning(...given));
  if (flat.length > 0)
    warn('FLAT_LEAD', `Leads that are flat or empty were left out: ${listNames(flat)}.`, {
      series: flat,
    });
  if (beats.length === 0) {
    warn(
      'NO_BEATS',
      'No heartbeats were found: nothing repeats and stands out from the noise. Check that this is an electrocardiogram.',
      CHECK_RATE,
    );
    return notices;
  }

  for (const [reason, words] of [
    ['gap', 'The signal is missing'],
    ['noise', 'No beats could be told from the noise'],
  ]) {
    const spans = unread.filter((span) => span.reason === reason);
    if (spans.length === 0) continue;
    const seconds = formatNumber(sum(spans.map(({ from, to }) => to - from)), 3);
    warn(
      'UNREAD_SPAN',
      `${words} for ${seconds} s, in ${counted(spans.length, 'span')} from ${spans[0].from.toFixed(1)} s on. Beats there are not counted.`,
    );
  }
  const lacking = leads.filter((_, c) => beats.some(({ M }) => Number.isNaN(M[c])));
  if (lacking.length > 0)
    warn(
      'GAP_IN_LEAD',
      `Some beats fall in a gap of ${listNames(lacking)}, and have no amplitudes there.`,
      { series: lacking },
    );

  const among = (count: number) => `In ${count} of ${counted(beats.length, 'beat')}`;
  const flagged = (flag: BeatFlag) => beats.filter(({ flags }) => flags.includes(flag)).length;
  const [poor, unusual] = [flagged('poor fit'), flagged('unusual shape')];
  if (poor > 0)
    warn(
      'POOR_BEATS',
      `${among(poor)} the waves fit poorly. Those beats are flagged, and their marks may be wrong.`,
    );
  if (unusual > 0)
    warn(
      'UNUSUAL_BEATS',
      `${among(unusual)} the QRS complex has an unusual shape. Those beats are flagged: they may be ectopic, or artefacts.`,
    );

  const early = beats.filter(({ kind }) => kind === 'supraventricular').length;
  if (early > 0)
    notices.push(
      note(
        'EARLY_BEATS',
        `${among(early)} the complex is premature, without a ventricular shape. Their kind is supraventricular.`,
      ),
    );
  if (isMigrated)
    notices.push(
      (unusual > 0 ? warning : note)(
        'SAVED_KINDS',
        'This result was saved without kinds, so they come from its intervals and flags alone, and no beat is called ventricular. Delineate the recording again to tell them.',
      ),
    );

  const isSound = ({ kind, flags }: Beat) => kind === 'normal' && flags.length === 0;
  const sound = beats.filter(isSound);
  for (const name of ['P', 'T'] as const) {
    const absent = sound.filter(({ waves }) => !waves[name]).length;
    if (absent <= 0.2 * sound.length) continue;
    warn(
      'ABSENT_WAVE',
      `${among(beats.filter(({ waves }) => !waves[name]).length)} no ${name} wave was found. ${name === 'P' ? explainAbsentP(beats) : 'It may be flat in this lead, or lost in noise'}.`,
    );
  }

  const [rate, width] = [60 / median(measured(beats, 'RR')), median(measured(beats, 'QRS'))];
  if (rate < 35 || rate > 180)
    warn(
      'UNLIKELY_HEART',
      `The heart rate is ${Math.round(rate)} a minute, and the marks are made for 35 to 180.`,
      CHECK_RATE,
    );
  else if (width < 0.05 || width > 0.22)
    warn(
      'UNLIKELY_HEART',
      `The QRS complex lasts ${Math.round(1000 * width)} ms, which is unlike a human heart's.`,
      CHECK_RATE,
    );
  return notices;
}

function explainAbsentP(beats: readonly Beat[]): string {
  const intervals = beats.map(({ waves, intervals, kind }, k) =>
    !waves.P && kind !== 'ventricular' && beats[k - 1]?.kind !== 'ventricular'
      ? (intervals.RR ?? NaN)
      : NaN,
  );
  return measureIrregularity(intervals) > IRREGULAR
    ? 'Their intervals are irregular too, as in atrial fibrillation'
    : 'Their intervals are regular, so P may be small or hidden in this lead. Flutter, heart block and a junctional rhythm also have none';
}
