import { WAVE_NAMES } from '../waves/marks.js';
import type { Beat } from './beat.js';

/**
 * A beat as a row of a table: `beat`, `time` (R's peak), the intervals, `R2` and `flags`; then for
 * each wave `P_onset`, `P_peak`, `P_offset`, `P_alpha`, `P_omega`, `P_height`, `P_A` and `P_beta`.
 * With several leads, the last three come for each lead, as in `P_height_V1`. `kind` is last.
 * What is absent is null.
 */
export type BeatRow = Readonly<Record<string, number | string | null>>;

export function toRows(beats: readonly Beat[], leads: readonly string[], first = 0): BeatRow[] {
  const cell = (value?: number) => (value === undefined || Number.isNaN(value) ? null : value);
  return beats.map(({ waves, intervals, R2, kind, flags }, beat) => {
    const row: Record<string, number | string | null> = { beat: first + beat, time: waves.R.peak };
    for (const name of ['RR', 'PR', 'QRS', 'QT', 'QTc'] as const) row[name] = cell(intervals[name]);
    row.R2 = cell(R2);
    row.flags = flags.join('; ') || null;
    for (const name of WAVE_NAMES) {
      for (const key of ['onset', 'peak', 'offset', 'alpha', 'omega'] as const)
        row[`${name}_${key}`] = cell(waves[name]?.[key]);
      for (const [c, lead] of leads.entries())
        for (const key of ['height', 'A', 'beta'] as const)
          row[`${name}_${key}${leads.length > 1 ? `_${lead}` : ''}`] = cell(
            waves[name]?.leads[c][key],
          );
    }
    row.kind = kind;
    return row;
  });
}
