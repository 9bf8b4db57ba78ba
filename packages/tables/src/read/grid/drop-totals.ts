import { monthNumber } from '@undula/calendar/internal';
import { note, type Notify } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { classify } from '../cells/classify.js';
import type { Grid, Rows } from './grid.js';

/** From the longest to the shortest. */
const FREQUENCIES = [
  ['years', /^[12]\d{3}$/],
  ['halves', /^[12]\d{3}[- ]?[HS][12]$/i],
  ['quarters', /^([12]\d{3}[-/ ]?Q[1-4]|Q[1-4][-/ ]?[12]\d{3})$/i],
  [
    'months',
    /^([12]\d{3}([-/]|[- ]?M)(0?[1-9]|1[0-2])|[12]\d{3}[-/ ]\p{L}{3,9}|\p{L}{3,9}[- ][12]\d{3})$/iu,
  ],
  ['days', /^\d{4}-\d\d-\d\d$/],
] as const;
const TOTAL =
  /(^|\s)((sub|grand )?-?totals?|totale|totaal|sum|summe|gesamt|ergebnis|annual|average|mean)(:|\s|$)|^M13$/i;
/** The times stand in one of the first columns. */
const COLUMNS_TRIED = 4;
const [FIRST_TRIED, SPREAD_TRIED] = [400, 200];

const findFrequency = (text: string) =>
  TOTAL.test(text) ? -1 : FREQUENCIES.findIndex(([, pattern]) => pattern.test(text));

const isTime = (text: string) =>
  classify(text) === 'date' || /^M\d\d$/.test(text) || monthNumber(text) !== undefined;

/** For a column of times, the test of the rows that sum others, if a sample of its cells has any. */
function findTotals(sample: readonly string[]) {
  const others = sample.filter((text) => !TOTAL.test(text));
  const found = [...new Set(others.map(findFrequency))].sort();
  const finest = found[found.length - 1];
  const share = (test: (text: string) => boolean) => others.filter(test).length / sample.length;
  // One lone year among months is more likely a slip than a total.
  const isMixed =
    found.length > 1 &&
    found[0] >= 0 &&
    share((text) => findFrequency(text) < finest) * sample.length > 1;
  if (isMixed && share((text) => findFrequency(text) === finest) > 1 / 4)
    return {
      what: found
        .slice(0, -1)
        .map((k) => FREQUENCIES[k][0])
        .join(' and '),
      kept: ` among the ${FREQUENCIES[finest][0]}`,
      test: (text: string) => TOTAL.test(text) || found.slice(0, -1).includes(findFrequency(text)),
    };
  if (others.length === sample.length || share(isTime) < 1 / 2) return undefined;
  return { what: 'totals', kept: '', test: (text: string) => TOTAL.test(text) };
}

/** The rows without those whose time is a total, or a longer period than the others'. */
export function dropTotals(grid: Grid, rows: Rows, notify: Notify): Rows {
  const stride = Math.ceil(rows.length / SPREAD_TRIED);
  const tried = [...rows.subarray(0, FIRST_TRIED)];
  for (let k = FIRST_TRIED; k < rows.length; k += stride) tried.push(rows[k]);
  for (let j = 0; j < COLUMNS_TRIED; j++) {
    const textAt = (i: number) => String(grid.cellAt(i, j) ?? '');
    const totals = findTotals(tried.map(textAt).filter(Boolean));
    if (!totals) continue;
    const dropped = rows.filter((i) => totals.test(textAt(i)));
    notify(
      note(
        'SKIPPED_ROWS',
        `Skipped ${counted(dropped.length, 'row')} of ${totals.what}${totals.kept}, from row ${grid.lineAt(dropped[0])}.`,
      ),
    );
    return rows.filter((i) => !totals.test(textAt(i)));
  }
  return rows;
}
