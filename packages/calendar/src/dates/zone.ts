import { describe, failure, invalidArgument } from '@undula/linalg-core/internal/checks';
import { HOUR } from './dates.js';
import { DAY } from './gregorian.js';

/** A time zone's clock. */
export class Zone {
  private readonly format: Intl.DateTimeFormat;
  /** The offset at the start of each day that has been asked about. */
  private readonly byDay = new Map<number, number>();

  private constructor(timeZone: string) {
    try {
      this.format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    } catch {
      throw invalidArgument('timeZone', 'a zone such as Europe/Berlin or UTC', timeZone);
    }
  }

  private static readonly known = new Map<string, Zone>();

  static named(name: string): Zone {
    const zone = Zone.known.get(name) ?? new Zone(name);
    Zone.known.set(name, zone);
    return zone;
  }

  /** How far the clock is ahead of UTC at an instant. */
  offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const [before, after] = [this.offsetOnDay(day), this.offsetOnDay(day + 1)];
    return before === after ? before : this.lookUp(instant);
  }

  /** The instants at which the clock shows this time: none when it jumps over it, and two when it goes back. */
  findInstants(clock: number): number[] {
    const offsets = new Set([this.offsetAt(clock - DAY), this.offsetAt(clock + DAY)]);
    return Array.from(offsets, (offset) => clock - offset).filter(
      (instant) => instant + this.offsetAt(instant) === clock,
    );
  }

  private offsetOnDay(day: number): number {
    const offset = this.byDay.get(day) ?? this.lookUp(day * DAY);
    this.byDay.set(day, offset);
    return offset;
  }

  private lookUp(instant: number): number {
    const [, sign, hours = 0, minutes = 0] =
      /GMT([-+−])(\d\d):(\d\d)/.exec(this.format.format(instant)) ?? [];
    return (sign === '+' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * 60_000) || 0;
  }
}

const SHARED_ABBREVIATIONS = new Map([
  ['BST', ['Europe/London', 'Asia/Dhaka']],
  ['IST', ['Asia/Kolkata', 'Europe/Dublin', 'Asia/Jerusalem']],
  ['CST', ['America/Chicago', 'Asia/Shanghai']],
  ['AST', ['America/Halifax', 'Asia/Riyadh']],
  ['NST', ['America/St_Johns', 'Pacific/Auckland']],
  ['SST', ['Asia/Singapore', 'Pacific/Pago_Pago']],
  ['ACT', ['Australia/Sydney', 'America/Rio_Branco']],
  ['ART', ['America/Argentina/Buenos_Aires', 'Africa/Cairo']],
  ['ECT', ['America/Guayaquil', 'Europe/Paris']],
]);

/** Refuses an abbreviation that stands for several zones, of which `Intl` would pick one unasked. */
export function checkZone(name: string | undefined): void {
  const choices = SHARED_ABBREVIATIONS.get(String(name).toUpperCase());
  if (choices)
    throw failure('INVALID_ARGUMENT', `${describe(name)} stands for several time zones.`, {
      option: 'timeZone',
      choices,
    });
}
