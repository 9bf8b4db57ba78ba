import { UndulaError } from '@undula/linalg-core';
import { describe, didYouMean, listNames } from '@undula/linalg-core/internal/checks';
import { isWarning, note } from '@undula/linalg-core/internal/notices';
import { usageError } from '../errors/usage-error.js';
import { readyAll } from '../groups/forecast-series.js';
import { signalColumns } from '../input/series.js';
import { hasTimesInHeader } from '../input/split-series.js';
import type { Found } from '../models/forecast/roles.js';
import type { ReadySeries } from '../models/forecast/series.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { EffectFlags } from './flags.js';

/** The series that was changed, and its controls at the same times. */
export interface Chosen {
  readonly name: string;
  readonly series: ReadySeries;
  readonly controls: Record<string, Float64Array>;
}

const isWide = ({ roles }: Found) => roles.groups.length === 0 && !hasTimesInHeader(roles);

function findSeries(found: Found, names: readonly string[], typed: string): string {
  const name = isWide(found) ? found.source.resolve(typed) : typed;
  if (names.includes(name)) return name;
  throw usageError(
    `There is no series ${describe(typed)}.${didYouMean(typed, names)} The series are ${listNames(names)}.`,
  );
}

/** In a table with a column for each series, the columns that the flags name are series too. */
function addColumns(found: Found, { series, controls = [] }: EffectFlags): Found {
  if (!isWide(found)) return found;
  const { source, roles } = found;
  const taken = [...roles.time, ...roles.covariates];
  const named = [
    ...(series === undefined ? [] : [series]),
    ...(controls === true ? signalColumns(source, taken) : controls),
  ].map((name) => source.resolve(name));
  const twice = named.filter((name) => taken.includes(name));
  if (twice.length > 0)
    throw usageError(`${listNames(twice)} cannot be a series and have another role too.`);
  return { ...found, roles: { ...roles, values: [...new Set([...roles.values, ...named])] } };
}

/** A control's values at the times of the series, or the reason why it has none. */
function alignControl(control: ReadySeries | UndulaError, { y, context }: ReadySeries) {
  if (control instanceof UndulaError) return control;
  if (JSON.stringify(control.context.axis) !== JSON.stringify(context.axis))
    return new UndulaError('INVALID_DATA', 'Its times are not those of the series.');
  return y.map((_, t) => control.y[t] ?? NaN);
}

export function chooseSeries(found: Found, flags: EffectFlags, notices: DatedNotice[]): Chosen {
  const all = readyAll(addColumns(found, flags), flags, notices);
  const names = [...all.keys()];
  const { controls: asked = [] } = flags;
  const named = asked === true ? [] : asked.map((typed) => findSeries(found, names, typed));
  const possible =
    flags.series === undefined
      ? (isWide(found) ? found.roles.values : names).filter((name) => !named.includes(name))
      : [findSeries(found, names, flags.series)];
  if (possible.length !== 1)
    throw usageError(
      `It is not plain which series was changed. The series are ${listNames(names)}.`,
      { option: isWide(found) ? 'y' : 'series', when: 'To name it' },
    );
  const [name] = possible;
  if (named.includes(name)) throw usageError(`${describe(name)} cannot be its own control.`);
  const series = all.get(name) as ReadySeries | UndulaError;
  if (series instanceof UndulaError) throw series;
  notices.push(...series.notices);

  const controls: [string, Float64Array][] = [];
  for (const [other, control] of all) {
    if (other === name || (asked !== true && !named.includes(other))) continue;
    const values = alignControl(control, series);
    const before = `The control ${describe(other)}`;
    if (values instanceof UndulaError) {
      const message = `${before} cannot be used. ${values.message}`;
      if (asked !== true) throw usageError(message, values.remedy);
      notices.push(note('UNUSABLE_CONTROL', message, { series: [other] }));
      continue;
    }
    controls.push([other, values]);
    for (const notice of (control as ReadySeries).notices.filter(isWarning))
      if (!series.notices.some(({ message }) => message === notice.message))
        notices.push({ ...notice, message: `${before}: ${notice.message}`, phrase: undefined });
  }
  return { name, series, controls: Object.fromEntries(controls) };
}
