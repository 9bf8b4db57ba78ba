import { UndulaError } from '@undula/linalg-core';
import {
  describe,
  invalidArgument,
  isList,
  isRecord,
  listNames,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { note, type Notify } from '@undula/linalg-core/internal/notices';
import { extent, observed } from '@undula/linalg-core/internal/statistics';
import type { Span } from './find-span.js';

/** A control must be known at this share of the times before the change, and of those after it. */
const LEAST_KNOWN = 0.5;

/** A series that the change did not touch. NaN is missing. */
export interface Control {
  readonly name: string;
  readonly values: Float64Array;
}

export function readControls(given: unknown, length: number): Control[] {
  if (given == null) return [];
  if (!isRecord(given) || isList(given))
    throw invalidArgument('controls', 'an object with a series for each name', given);
  return Object.entries(given).map(([name, cells]) => {
    const subject = `The control ${describe(name)}`;
    const values = toSeries(subject, cells, { booleans: true, min: -1e100, max: 1e100 });
    if (values.length === length) return { name, values };
    throw new UndulaError(
      'INVALID_DATA',
      `${subject} has ${values.length} values, but the series has ${length}. Give it one for each time, with null for a gap.`,
    );
  });
}

function findFault({ values }: Control, y: Float64Array, { from, end }: Span): string | undefined {
  const isSparse = (first: number, last: number) => {
    const own = values.subarray(first, last).filter((_, i) => !Number.isNaN(y[first + i]));
    return observed(own).length < LEAST_KNOWN * own.length;
  };
  if (isSparse(0, from)) return 'most values before the change are missing';
  if (isSparse(from, end)) return 'most values after the change are missing';
  const [least, most] = extent(observed(values.subarray(0, from)));
  if (!(most > least)) return 'the values before the change never vary';
  if (values.subarray(0, from).every((value, t) => !(Math.abs(value - y[t]) > 0)))
    if (values.subarray(from, end).every((value, t) => !(Math.abs(value - y[from + t]) > 0)))
      return 'the values are those of the series itself';
  return undefined;
}

/** The controls that can be used, up to the end of the span. */
export function keepUsable(
  controls: readonly Control[],
  y: Float64Array,
  span: Span,
  notify: Notify,
): Control[] {
  const faults = controls.map((control) => findFault(control, y, span));
  for (const fault of new Set(faults)) {
    const series = controls.filter((_, j) => faults[j] === fault).map(({ name }) => name);
    if (fault)
      notify(note('UNUSABLE_CONTROL', `Left out ${listNames(series)}: ${fault}.`, { series }));
  }
  return controls
    .filter((_, j) => !faults[j])
    .map(({ name, values }) => ({ name, values: values.slice(0, span.end) }));
}
