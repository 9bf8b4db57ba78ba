import type { Notice } from '@undula/linalg-core';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { observed, sum } from '@undula/linalg-core/internal/statistics';
import { median } from '../signal/quantile.js';
import { BANDS, LEAST_COVER, NEARLY, STANDARD } from './band-power.js';
import { measureDepartures } from './departures.js';
import { listChanges, type VariabilityMeasures } from './measures.js';
import type { Tachogram } from './tachogram.js';

/** An interval is odd if it departs from its neighbours by this share, and by this many times the median departure. */
const [ODD_SHARE, ODD_TIMES] = [0.2, 8];
/** Odd intervals matter once RMSSD is this many times what it is without them. */
const INFLATED = 1.1;
/** The median change between intervals, as a share of one, that breathing hardly reaches and fibrillation mostly does. */
const IRREGULAR = 0.12;

function checkLength({ NN, RR }: Tachogram, { LF }: VariabilityMeasures): Notice[] {
  const [normal, all] = [NN, RR].map((intervals) => sum(observed(intervals)));
  const lasts = `The intervals last ${formatNumber(all, 3)} s`;
  if (all < NEARLY * BANDS.LF.seconds)
    return [
      warning(
        'SHORT_TACHOGRAM',
        `${lasts}, which is too short for heart rate variability. HF power needs one minute and LF power two; the standard is five, and SDNN grows with the length.`,
      ),
    ];
  if (normal < LEAST_COVER * all || LF === undefined)
    return [
      warning(
        'FEW_NORMAL_BEATS',
        `Normal intervals cover only ${formatNumber(normal, 3)} s${LF === undefined ? ', with too many breaks for a spectrum' : ` of ${formatNumber(all, 3)}`}. The variability may not stand for the whole record.`,
      ),
    ];
  return all < NEARLY * STANDARD
    ? [
        note(
          'SHORT_TACHOGRAM',
          `${lasts}, and the standard is five minutes. Compare SDNN, SD2 and LF power only between records of one length.`,
        ),
      ]
    : [];
}

function checkRhythm({ NN }: Tachogram, { RMSSD = NaN }: VariabilityMeasures): Notice[] {
  const changes = listChanges(NN).map(Math.abs);
  if (changes.length >= 30 && median(changes) > IRREGULAR * median(NN))
    return [
      warning(
        'IRREGULAR_RHYTHM',
        'The intervals change so much from beat to beat that this may not be sinus rhythm, for which alone the measures of variability are meant.',
      ),
    ];
  const departures = measureDepartures(NN);
  const bound = Math.max(ODD_SHARE, ODD_TIMES * median(departures));
  const rest = listChanges(NN.map((value, k) => (departures[k] > bound ? NaN : value)));
  const without = Math.sqrt(sum(rest.map((change) => change * change)) / rest.length);
  if (!(RMSSD > INFLATED * without)) return [];
  const odd = departures.filter((departure) => departure > bound).length;
  return [
    warning(
      'ODD_INTERVALS',
      `RMSSD is ${Math.round(1000 * RMSSD)} ms, but ${Math.round(1000 * without)} ms without ${counted(odd, 'interval')} far from the ones nearby. A missed beat, an early beat or a pause does that.`,
      { remedy: { option: 'tolerance', value: ODD_SHARE, when: 'To leave such intervals out' } },
    ),
  ];
}

export function variabilityNotices(tachogram: Tachogram, whole: VariabilityMeasures): Notice[] {
  return [...checkLength(tachogram, whole), ...checkRhythm(tachogram, whole)];
}
