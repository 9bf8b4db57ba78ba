import { listNames } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { usageError } from '../errors/usage-error.js';
import { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { RecordingFlags } from './recording.js';
import { findVoltage } from './units.js';

interface Candidate {
  readonly name: string;
  readonly unit?: string;
  readonly sampleRate?: number;
}

/** The names of leads: of the twelve, of Frank's three, and of monitors. */
const LEAD =
  /(?<![a-z])e[ck]g|electrocardio|^lead|^((ml|d)?(i{1,3})|av[rlf]|v[1-9]?r?|v[xyz]|(ml|mcl|cm|cc|cs|mv|d)[1-6]|mcl)(?![a-z\d])/i;
/** What is recorded beside an electrocardiogram, or computed from one. */
const OTHER =
  /^(ppg|pleth\w*|bvp|pulse|rsp|resp\w*|breath\w*|\w*flow|thor(ax)?|abdo\w*|snore|eda|gsr|scr|scl|eeg|emg|eog|acc[xyz]?|accel\w*|gyro\w*|[ans]?i?bp|art|cvp|pap|icp|pressure|s[ap]o|temp|temperature|hr|bpm|rate|rr|ibi|quality|peaks?|onsets?|offsets?|phase|markers?|events?|trigger|status|labels?|battery|photosensor|timestamp|time)$/;

const isOther = (name: string) =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .some((word) => OTHER.test(word)) || /^s[ap]o2/i.test(name);

/** Those that pass a test, or all if none does. */
const prefer = <T>(all: readonly T[], test: (one: T) => unknown) =>
  all.some(test) ? all.filter(test) : all;

/** Chooses the leads among a file's signals: those that are asked for, or else those that its names and units suggest. */
export function pickLeads({ leads }: RecordingFlags, notices: DatedNotice[]) {
  return (all: readonly Candidate[]): string[] => {
    const names = all.map(({ name }) => name);
    if (leads) return leads.map((name) => new Source({}, names).resolve(name));
    const possible = all.filter(({ name }) => !isOther(name));
    if (possible.length === 0)
      throw usageError(
        `No signal is named like a lead of an electrocardiogram. There are ${listNames(names)}.`,
        {
          option: 'leads',
          when: 'If one of them is a lead',
        },
      );
    const fast = prefer(possible, ({ sampleRate = Infinity }) => sampleRate >= 100);
    const named = prefer(fast, ({ name }) => LEAD.test(name));
    // A column's unit is seldom known, so only one that is no voltage speaks against it.
    const chosen = prefer(named, ({ unit }) => !unit || findVoltage(unit)).map(({ name }) => name);
    const series = names.filter((name) => !chosen.includes(name));
    if (series.length > 0)
      notices.push(
        note(
          'NOT_A_LEAD',
          `These do not seem to be leads, and were left out: ${listNames(series)}.`,
          {
            series,
            remedy: { option: 'leads', when: 'To choose the leads' },
          },
        ),
      );
    return chosen;
  };
}
