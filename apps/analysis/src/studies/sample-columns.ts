import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { argument, note, phrase, warning } from '@undula/linalg-core/internal/notices';
import { timesInNames } from '@undula/tables/internal';
import { usageError } from '../errors/usage-error.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { Sheet } from '../screen/read-sheet.js';
import { namesNoTime } from '../screen/screen-clock.js';

/** A column of a genes × samples table. */
export interface Sample {
  readonly name: string;
  readonly group: string;
  readonly time: number;
}

const LABEL_EACH = { option: 'groups', when: 'To give a label for each column' };

/** A label as a word of a name, with the separator before it. */
const asWord = (label: string) =>
  new RegExp(
    `(?:^|[^\\p{L}\\p{N}])${label.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}(?![\\p{L}\\p{N}])`,
    'iu',
  );

/** The group and time of each column that is in a group. `labels` are one a column, or words in their names. */
export function sampleColumns(
  { samples: names, times, groups: known }: Sheet,
  given: readonly string[] | undefined,
  notices: DatedNotice[],
): Sample[] {
  const labels = given ?? known;
  if (!labels)
    throw usageError('The sheet of samples does not say which column has the groups.', {
      option: 'group',
      when: 'To name it',
    });
  if (times && times.length !== names.length)
    throw usageError(
      phrase`${argument('times')} has ${times.length} times, but there are ${names.length} columns.`,
    );
  const listed = !known && new Set(labels).size < labels.length;
  if (listed && labels.length !== names.length)
    throw usageError(
      phrase`${argument('groups')} has ${labels.length} labels, but there are ${names.length} columns.`,
    );
  const groups = known
    ? known.map((group) => (labels.includes(group) ? group : undefined))
    : listed
      ? labels
      : names.map((name) => findGroup(name, labels));
  const others = names.filter((_, j) => groups[j] === undefined);
  const samples = [...new Set(labels)].flatMap((group) => {
    const own = names.flatMap((name, j) => (groups[j] === group ? { name, j } : []));
    if (own.length === 0 && known)
      throw usageError(
        `The sheet of samples has no group ${describe(group)}. It has ${listNames([...new Set(known)])}.`,
      );
    if (own.length === 0)
      throw usageError(
        `No column has ${describe(group)} as a word of its name. The columns are ${listNames(names)}.`,
        LABEL_EACH,
      );
    // Without its group, WT_6 names a time.
    const bare = own.map(({ name }) => name.replace(asWord(group), '').replace(/^[ _.-]/, ''));
    const named = timesInNames(
      (listed || known) && /^\d/.test(group) ? own.map(({ name }) => name) : bare,
    );
    return own.map(({ name, j }, k) => {
      const time = times?.[j] ?? named[k];
      if (time !== undefined) return { name, group, time };
      throw namesNoTime(name);
    });
  });
  if (others.length > 0)
    notices.push(
      (known ? note : warning)(
        'UNUSED_COLUMN',
        `Left out the columns in no group: ${listNames(others)}.`,
      ),
    );
  return samples;
}

function findGroup(name: string, labels: readonly string[]): string | undefined {
  const found = labels.filter((label) => asWord(label).test(name));
  if (found.length <= 1) return found.at(0);
  throw usageError(
    `The column ${describe(name)} could be in any of ${listNames(found)}. `,
    LABEL_EACH,
  );
}
