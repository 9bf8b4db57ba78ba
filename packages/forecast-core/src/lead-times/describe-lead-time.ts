import { counted, formatNumber, formatTable } from '@undula/linalg-core/internal/results';
import type { LeadTimeRow } from './lead-time-row.js';
import type { LeadTime } from './periods.js';

interface Described {
  readonly leadTime: LeadTime;
  readonly data: readonly LeadTimeRow[];
  readonly predCred: number;
  readonly serviceLevel?: number;
  readonly threshold?: number;
}

/** A probability that was asked for, with all its digits. */
const percent = (p: number) => `${Number((100 * p).toPrecision(12))}%`;

/** A share of the paths, which can show nothing to be certain. */
const chance = (p: number) =>
  p < 0.01 ? 'under 1%' : p > 0.99 ? 'over 99%' : `${Math.round(100 * p)}%`;

/** Rounded up, so that the printed stock meets the total too. */
function roundStock(stock: number): number {
  if (stock === 0 || Number.isInteger(stock) || !Number.isFinite(stock)) return stock;
  const scale = 10 ** Math.max(0, 3 - Math.floor(Math.log10(Math.abs(stock))));
  return Math.ceil(stock * scale) / scale;
}

function describeRow(row: LeadTimeRow, { predCred, serviceLevel, threshold }: Described): string {
  const { series, time, through, steps, stock, totalAbove, anyStepAbove } = row;
  const [total, lower, upper] = [row.prediction, row.lower, row.upper].map((x) => formatNumber(x));
  const span = steps === 1 ? time : `${time} to ${through}`;
  const sentences = [
    `The total of ${series} over ${counted(steps, 'step')} (${span}) is expected to be ${total}, with a ${percent(predCred)} interval of ${lower} to ${upper}.`,
  ];
  if (stock !== undefined && serviceLevel !== undefined)
    sentences.push(
      `A stock of ${formatNumber(roundStock(stock))} meets it with a probability of ${percent(serviceLevel)}.`,
    );
  if (totalAbove !== undefined && anyStepAbove !== undefined)
    sentences.push(
      `The chance that it is above ${String(threshold)} is ${chance(totalAbove)}${steps === 1 ? '' : `, and that any one step is, ${chance(anyStepAbove)}`}.`,
    );
  return sentences.join(' ');
}

/** A heading, a table, and a sentence on each series' first whole period, or else on its first. */
export function describeLeadTime(result: Described) {
  const { leadTime, data, predCred, threshold } = result;
  const names = [...new Set(data.map(({ series }) => series))];
  const hasParts = data.some(({ complete }) => !complete);
  const what =
    typeof leadTime === 'number'
      ? `Total over a lead time of ${counted(leadTime, 'step')}`
      : `Total of each ${leadTime}`;
  const heading = `${what}, with ${percent(predCred)} intervals`;
  const leading = names.map((name) => {
    const own = data.filter(({ series }) => series === name);
    return own.find(({ complete }) => complete) ?? own[0];
  });
  const sentences = leading.map((row) => describeRow(row, result));
  const table = data.map((row) => ({
    from: String(row.time),
    through: String(row.through),
    ...(names.length > 1 && { series: row.series }),
    steps: row.steps,
    ...(hasParts && { complete: row.complete ? 'yes' : 'no' }),
    total: row.prediction,
    lower: row.lower,
    upper: row.upper,
    ...(row.stock !== undefined && { stock: roundStock(row.stock) }),
    ...(row.totalAbove !== undefined &&
      row.anyStepAbove !== undefined && {
        [`total > ${String(threshold)}`]: chance(row.totalAbove),
        [`any step > ${String(threshold)}`]: chance(row.anyStepAbove),
      }),
  }));
  const lines = formatTable(Object.keys(table[0]), table.map(Object.values));
  return { heading, sentences, table, leading, text: [heading, lines, ...sentences].join('\n') };
}
