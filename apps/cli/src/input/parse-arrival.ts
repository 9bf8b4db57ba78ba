import type { Arrival, MonitorFlags } from '@undula/analysis/monitor';
import { UndulaError } from '@undula/linalg-core';
import { describe, failure, isRecord } from '@undula/linalg-core/internal/checks';

const VALUE_NAMES = ['value', 'y'];
const TIME_NAMES = ['time', 'timestamp', 'date'];
const SERIES_NAMES = ['series', 'id'];

/** A line of a stream: a number, or an object with a value and perhaps a time and a series. */
export function parseArrival(
  line: string,
  { y, time, by }: MonitorFlags,
  onlySeries: string,
): Arrival {
  let parsed: unknown;
  try {
    parsed = JSON.parse(line);
  } catch (cause) {
    throw new UndulaError('INVALID_FILE', 'The line is not JSON.', { cause });
  }
  const fields = isRecord(parsed) ? parsed : { [y ?? 'value']: parsed };
  const pick = (named: string | undefined, usual: readonly string[]) => {
    const name = named ?? usual.find((each) => Object.hasOwn(fields, each));
    if (named !== undefined && !Object.hasOwn(fields, named))
      throw failure('INVALID_DATA', `The line has no ${describe(named)}.`);
    return name === undefined ? undefined : fields[name];
  };
  const [value, when, series] = [
    pick(y, VALUE_NAMES),
    pick(time, TIME_NAMES),
    pick(by, SERIES_NAMES),
  ];
  if (value !== null && typeof value !== 'number')
    throw failure(
      'INVALID_DATA',
      `The line's value must be a number or null, but is ${describe(value)}.`,
      { option: 'y', when: 'To name its field' },
    );
  if (when !== undefined && typeof when !== 'string' && typeof when !== 'number')
    throw failure('INVALID_DATA', `The line's time is ${describe(when)}.`);
  return {
    value,
    time: when,
    series: typeof series === 'string' || typeof series === 'number' ? String(series) : onlySeries,
  };
}
