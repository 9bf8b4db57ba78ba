import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { labelTime } from '../inputs/calendar.js';
import { type AlarmKind, isWithinDay, type Verdict, type Watch } from './detector.js';

/** Something that went wrong, from its alarm until the values were as usual again. */
export interface Incident {
  /** What it is, as far as is known. A `spike` or a `dip` that lasts becomes a `level`, a `spread`, `flat` or `stopped`. */
  readonly kind: AlarmKind;
  /** The time of its alarm, counted from 0. */
  readonly time: number;
  /** The last time that was odd. */
  readonly end: number;
  /** The value that lay furthest from what was expected, or null if all were missing. */
  readonly value: number | null;
  /** What was expected in its place. */
  readonly expected: number;
  /** The sum of its values less what was expected of them. For an outbreak, these are the excess cases. */
  readonly excess: number;
  /** All that in a sentence. */
  readonly message: string;
}

/** An incident that may go on. */
export interface OpenIncident extends Omit<Incident, 'message'> {
  /** The last time that was enough for an alarm. */
  readonly lastSignal: number;
  /** How many of its values were odd, on each side. */
  readonly above: number;
  readonly below: number;
}

/** So many odd values make an incident more than a spike. */
const LASTING = 4;

/** After the values were usual again, one that is this many times as far out is a new incident. */
const GRAVER = 3;

/** An incident ends after so many steps that are not enough for an alarm. */
export const countQuietSteps = ({ calendar, watchFor }: Watch): number =>
  isWithinDay(calendar) && watchFor === 'anything' ? 60 : 3;

function reclassify(
  { kind, above, below, time, end }: OpenIncident,
  signal: AlarmKind | undefined,
): AlarmKind {
  if (signal === 'flat' || signal === 'stopped') return signal;
  if (kind !== 'spike' && kind !== 'dip' && kind !== 'level') return kind;
  if (Math.min(above, below) >= LASTING / 2 && Math.min(above, below) > (above + below) / 5)
    return 'spread';
  return Math.max(above, below) >= Math.max(LASTING, (end - time) / 2) ? 'level' : kind;
}

/** The incident after a further value: the same, one that has grown, a new one, or none. */
export function followIncident(
  open: OpenIncident | null,
  time: number,
  value: number,
  verdict: Verdict,
  watch: Watch,
): OpenIncident | null {
  const { kind, expected, isOdd, earlierExcess = 0 } = verdict;
  const error = value - expected || 0;
  const distance = Math.abs((open?.value ?? NaN) - Number(open?.expected)) || 0;
  const isGraver =
    kind !== undefined &&
    open !== null &&
    time > open.end + 2 &&
    Math.abs(error) > GRAVER * distance;
  // Values that are still odd keep it going, for a while.
  const last =
    open &&
    (open.end - open.lastSignal < 100 && open.end >= time - 3
      ? Math.max(open.end, open.lastSignal)
      : open.lastSignal);
  const goesOn = last !== null && time - last <= countQuietSteps(watch) && !isGraver;
  if (!kind && (!goesOn || !isOdd)) return goesOn ? open : null;
  const before: OpenIncident =
    open && goesOn
      ? open
      : {
          kind: kind ?? 'spike',
          time,
          end: time,
          value: null,
          expected,
          excess: earlierExcess,
          lastSignal: time,
          above: 0,
          below: 0,
        };
  const grown = {
    ...before,
    ...(!Number.isNaN(value) &&
      (before.value === null || Math.abs(error) > distance) && { value, expected }),
    end: isOdd || kind === 'flat' || kind === 'stopped' ? time : before.end,
    excess: before.excess + error,
    lastSignal: kind ? time : before.lastSignal,
    above: before.above + Number(isOdd && error > 0),
    below: before.below + Number(isOdd && error < 0),
  };
  return { ...grown, kind: reclassify(grown, kind) };
}

export function describeIncident(
  { kind, time, end, value, expected, excess }: OpenIncident,
  { name, calendar }: Watch,
): Incident {
  const at = labelTime(calendar, time);
  const size =
    value === null ? '' : `${formatNumber(value)} where ${formatNumber(expected, 3)} was expected`;
  const messages: Record<AlarmKind, string> = {
    spike: `A spike of ${name} at ${at}: ${size}.`,
    dip: `A dip of ${name} at ${at}: ${size}.`,
    level: `A new, ${excess > 0 ? 'higher' : 'lower'} level of ${name}, seen at ${at}: ${size}.`,
    spread: `A change in the spread of ${name}, seen at ${at}.`,
    flat: `A flat line in ${name}, seen at ${at}: its value has stopped changing.`,
    stopped: `The data of ${name} stopped, as seen at ${at}: its values are ${value === null ? 'missing' : 'missing or 0'}.`,
    outbreak: `An outbreak of ${name} at ${at}: ${size}, and ${counted(Math.round(excess), 'excess case')} in ${counted(end - time + 1, 'step')}.`,
  };
  return Object.freeze({ kind, time, end, value, expected, excess, message: messages[kind] });
}
