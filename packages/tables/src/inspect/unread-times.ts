import { mentionsTime, monthNumber, partNamed } from '@undula/calendar/internal';
import type { Notice, Remedy } from '@undula/linalg-core';
import { describe, failure } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import type { DataTable } from '../data-table.js';
import { holdsNumbers, presentIn } from '../roles/column-kinds.js';

const SAMPLE = 500;
const YEAR = /(?<![\d_])(?:18|19|20)\d\d(?!\d)/;

/** The year, the month and the other numbers of a text, which put most spellings of times in order. */
function toSortKey(text: string): number[] {
  const year = Number(YEAR.exec(text)?.[0] ?? 0);
  const month =
    text
      .match(/\p{L}{3,}/gu)
      ?.map(monthNumber)
      .find(Boolean) ?? 0;
  return [year, month, ...(text.replace(YEAR, ' ').match(/\d+/g) ?? []).map(Number)];
}

function looksLikeTimes(name: string, texts: readonly string[]): boolean {
  const isNamed = mentionsTime(name) || partNamed(name) !== undefined;
  const isTime = (text: string) => {
    const [year, month, ...numbers] = toSortKey(text);
    const isShort = text.length < 50;
    return (
      isShort &&
      (isNamed
        ? year + month + numbers.length > 0
        : month > 0 || (year > 0 && numbers.length > 0 && !/^\p{L}+[-_]/u.test(text)))
    );
  };
  return new Set(texts).size > 3 && texts.filter(isTime).length >= 0.8 * texts.length;
}

/** Whether more than a quarter of the steps between these keys go back. */
export function isOutOfOrder(keys: readonly (readonly number[])[]): boolean {
  const signs = keys
    .slice(1)
    .flatMap((key, i) => key.map((part, k) => part - keys[i][k]).find(Boolean) ?? []);
  return signs.filter((sign) => sign < 0).length > signs.length / 4;
}

export const ROW_ORDER: Remedy = {
  option: 'rowOrder',
  value: true,
  when: 'If the rows are in order, one a step',
};

/**
 * The doubt about taking a table's rows in order, where a column looks like times that cannot be
 * read. If they seem to run in another order, it is refused.
 */
export function checkUnreadTimes(table: DataTable, free: readonly string[]): Notice[] {
  for (const name of free.filter((each) => !holdsNumbers(table[each]))) {
    const texts = presentIn(table[name], SAMPLE).map(String);
    if (!looksLikeTimes(name, texts)) continue;
    const problem = `${describe(name)} looks like times, but those such as ${describe(texts[0])} cannot be read`;
    if (isOutOfOrder(texts.map(toSortKey)))
      throw failure(
        'AMBIGUOUS_FILE',
        `${problem}, and the rows seem not to follow them. Write them as 2024-01-31.`,
        ROW_ORDER,
      );
    return [
      warning('UNREAD_TIMES', `${problem}, so the rows are taken in order.`, { remedy: ROW_ORDER }),
    ];
  }
  return [];
}
