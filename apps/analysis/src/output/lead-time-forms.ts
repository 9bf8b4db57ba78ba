import type { TimeAxis } from '@undula/calendar';
import { type Forecaster, forecastLeadTime } from '@undula/forecast-core';
import { describeLeadTime, LEAD_TIME_CODES } from '@undula/forecast-core/internal';
import { usageError } from '../errors/usage-error.js';
import { type DatedNotice, dateNotices } from '../notices/dated-notice.js';
import type { LeadTimeFlags } from '../options/flags.js';
import { type Row, tablePart } from './part.js';

export interface LeadTimeSetting {
  /** The flags of the run, which may ask for the totals over a lead time. */
  readonly flags?: LeadTimeFlags;
  /** What a forecast of so many steps is told of the future. */
  readonly future?: (steps: number) => object | undefined;
  readonly axis?: TimeAxis | null;
  readonly predCred?: number;
  /** What to call a lone series. */
  readonly name?: string;
}

/** The totals over a lead time, if they are asked for, in each form of a result. By default it is the whole forecast, of `steps` steps. */
export function leadTimeForms(
  fit: Forecaster,
  steps: number,
  { flags = {}, future, axis = null, predCred, name }: LeadTimeSetting,
  notices: DatedNotice[],
) {
  const { leadTime, serviceLevel, threshold } = flags;
  if ((leadTime ?? serviceLevel ?? threshold) === undefined) return undefined;
  if (steps === 0)
    throw usageError('There is no forecast to take a total of.', {
      option: leadTime === undefined ? 'leadTime' : 'steps',
      when: 'To say how far to go',
    });
  const told = future?.(typeof leadTime === 'number' ? leadTime : steps);
  const options = { steps, future: told, axis, predCred, serviceLevel, threshold };
  const result = forecastLeadTime(fit, leadTime ?? steps, options);
  // The forecast has given the others already.
  const own = result.notices.filter(({ code }) => LEAD_TIME_CODES.includes(code));
  notices.push(...dateNotices(own, axis));

  const data = result.data.map((row) => ({ ...row, series: name ?? row.series }));
  const { heading, sentences, table, leading, text } = describeLeadTime({ ...result, data });
  const [{ prediction, stock, totalAbove }] = leading;
  return {
    text,
    json: {
      over: result.leadTime,
      serviceLevel,
      threshold,
      nsim: result.nsim,
      seed: result.seed,
      totals: data,
    },
    brief: {
      'lead-time total': prediction,
      ...(stock !== undefined && { stock }),
      ...(totalAbove !== undefined && { [`chance above ${String(threshold)}`]: totalAbove }),
    },
    part: () => tablePart(heading, table, ...sentences),
    rows: data.map((row): Row => ({ kind: 'leadTime', ...row })),
  };
}
